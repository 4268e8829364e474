/** Two-line element sets, with or without a name above each. */
import { alpha5ToNumber } from 'satellite.js'
import { DAY_S, formatDate, fromUnixMs, later, type Instant } from '../../astro/time/Instant'
import { fullYear, prnIn, toDesignator } from '../../planning/tracking/aliases'
import type { OrbitFormat, OrbitRecord, ParseResult } from './ParseResult'

const ELEMENT_LINE = /^([12]) [ \dA-Za-z][ \d]{3}\d[A-Za-z ] /
const CHECKED_LENGTH = 69

export const TLE: OrbitFormat = {
  name: 'TLE',
  standards: ['TLE'],
  accepts: (head) =>
    /^\s*"?1\s[\s\dA-Za-z]{5}.*\n\s*"?2\s/m.test(head) ||
    /^\s*[12] [ \dA-Z]{5}[A-Z ] .{40}/m.test(head),
  read: readTle,
}

function readTle(text: string, result: ParseResult): void {
  const lines = text
    .replaceAll('\u00a0', ' ')
    .split('\n')
    .map((line, index) => ({ text: line.trim().replace(/^"(.*)"$/, '$1'), number: index + 1 }))
    .filter((line) => line.text !== '' && !line.text.startsWith('#'))
  const kindOf = (index: number): string | undefined => {
    const line = lines.at(index)?.text ?? ''
    return (ELEMENT_LINE.exec(line) ?? /^([12]) .{40}/.exec(line))?.[1]
  }

  for (let at = 0; at < lines.length; at++) {
    const { text: line, number } = lines[at]
    if (kindOf(at) === '1' && kindOf(at + 1) === '2') {
      const name =
        at > 0 && kindOf(at - 1) === undefined ? lines[at - 1].text.replace(/^0 +/, '') : undefined
      const second = lines[++at]
      const fault = [{ text: line, number }, second].find((each) => faultOf(each.text))
      if (fault) result.refuse(fault.number, faultOf(fault.text) ?? '')
      else result.add(number, () => toRecord(name, line, second.text, result))
    } else if (kindOf(at) === '1') {
      result.refuse(number, 'line 1 of an element set has no line 2 after it')
    } else if (kindOf(at) === '2') {
      result.refuse(number, 'line 2 of an element set has no line 1 before it')
    } else if (kindOf(at + 1) === undefined) {
      result.refuse(number, 'this is neither a line of an element set nor the name above one')
    }
  }
}

/** The checksum is the sum of a line's digits, with 1 for each minus sign, modulo 10. */
function faultOf(line: string): string | null {
  // Some sources leave the checksum off.
  if (line.length < CHECKED_LENGTH - 1)
    return `the line has ${line.length} characters, not ${CHECKED_LENGTH}; it is cut short, or has lost spaces`
  if (line.length === CHECKED_LENGTH - 1)
    return /^1.{22}\.|^2.{10}\..{42}\./.test(line) ? null : 'the line has lost a character'
  let sum = 0
  for (const character of line.slice(0, CHECKED_LENGTH - 1))
    sum += character === '-' ? 1 : Number(character) || 0
  return line[CHECKED_LENGTH - 1] === String(sum % 10)
    ? null
    : `the checksum is ${line[CHECKED_LENGTH - 1]}, but the line adds up to ${sum % 10}`
}

function toRecord(
  name: string | undefined,
  first: string,
  second: string,
  result: ParseResult,
): OrbitRecord {
  const [catalogNumber, other] = [first, second].map((line) =>
    alpha5ToNumber(line.slice(2, 7).toUpperCase()),
  )
  if (!Number.isInteger(catalogNumber))
    throw new RangeError(`${JSON.stringify(first.slice(2, 7))} is not a catalogue number`)
  if (catalogNumber !== other)
    throw new RangeError(`line 1 is of object ${catalogNumber}, and line 2 of ${other}`)
  if (first[62] === '4') throw new RangeError('these are SGP4-XP elements, which SGP4 cannot fly')

  const designator = toDesignator(first.slice(9, 17))
  return {
    aliases: { name, catalogNumber, designator, prn: prnIn(name ?? '') },
    observation: {
      epoch: readEpoch(first, result),
      meanMotionRevPerDay: numberIn(second.slice(52, 63), 'mean motion'),
      eccentricity: numberIn(`.${second.slice(26, 33).replaceAll(' ', '0')}`, 'eccentricity'),
      inclinationDeg: numberIn(second.slice(8, 16), 'inclination'),
      raanDeg: numberIn(second.slice(17, 25), 'node'),
      argumentOfPerigeeDeg: numberIn(second.slice(34, 42), 'argument of perigee'),
      meanAnomalyDeg: numberIn(second.slice(43, 51), 'mean anomaly'),
      bstar: readBstar(first, result),
    },
  }
}

/** Around New Year some producers count on from the old year, or back from the new one. */
function readEpoch(first: string, result: ParseResult): Instant {
  const year = fullYear(numberIn(first.slice(18, 20), 'year'))
  const day = numberIn(first.slice(20, 32), 'day of the year')
  const wholeDay = Math.floor(day)
  const isInYear = (each: number): boolean =>
    new Date(Date.UTC(year, 0, each)).getUTCFullYear() === year
  if (![-1, 0, 1].some((step) => isInYear(wholeDay + step)))
    throw new RangeError(`${year} has no day ${wholeDay}`)
  const midnight = fromUnixMs(Date.UTC(year, 0, wholeDay))
  if (!isInYear(wholeDay))
    result.tally(`Day ${wholeDay} of ${year} is read as ${formatDate(midnight)}`)
  return later(midnight, (day % 1) * DAY_S)
}

/** ` 46500-5` is 0.46500e-5. An exponent of two digits pushes the rest a column to the left. */
function readBstar(first: string, result: ParseResult): number {
  const isShifted = /^[ +-]\d{5}[+-]\d\d$/.test(first.slice(52, 61))
  if (isShifted) result.tally('B* has an exponent of two digits: 87000-10 is read as 0.87e-10')
  const field = first.slice(isShifted ? 52 : 53, 61)
  return numberIn(
    `${field[0]}.${field.slice(1, 6).replaceAll(' ', '0')}e${field.slice(6).trim() || '0'}`,
    'drag term',
  )
}

function numberIn(columns: string, name: string): number {
  const value = columns.trim() === '' ? NaN : Number(columns)
  if (Number.isFinite(value)) return value
  throw new RangeError(`the ${name} is ${JSON.stringify(columns)}, which is not a number`)
}
