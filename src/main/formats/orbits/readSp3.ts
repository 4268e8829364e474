/** Precise orbits of navigation satellites: Earth-fixed positions, in a time scale that the header names. */
import { InputError } from '../../../shared/InputError'
import { later, parseUtc, type Instant } from '../../astro/time'
import { toPrn } from '../../planning/tracking/aliases'
import { readCell } from '../cells'
import type { Findings } from './Findings'

/** The scale to read a time in, and the seconds then to add. Older files leave the name as `ccc`. */
const TIME_SYSTEMS: Readonly<Partial<Record<string, [scale: string, behindS: number]>>> = {
  CCC: ['GPS', 0],
  GPS: ['GPS', 0],
  GAL: ['GST', 0],
  QZS: ['GPS', 0],
  IRN: ['GPS', 0],
  BDT: ['GPS', 14],
  TAI: ['TAI', 0],
  UTC: ['UTC', 0],
}
const MANEUVER_COLUMN = 78

export function isSp3(head: string): boolean {
  return /^\s*#[a-d][PV] ?\d{4}/.test(head)
}

export function readSp3(text: string, findings: Findings): void {
  const lines = text.split('\n').map((line) => line.trim())
  const header = lines.findIndex((line) => line.startsWith('%c'))
  const systemName = lines[header]?.slice(9, 12).toUpperCase() ?? ''
  const system = TIME_SYSTEMS[systemName]
  if (header === -1)
    throw InputError.inFile(
      findings.fileName,
      'the SP3 header is cut short, and names no time system',
    )
  if (!system) {
    throw InputError.inFile(
      `${findings.fileName}:${header + 1}`,
      `the time system ${JSON.stringify(systemName)} is not supported; use GPS, GAL, BDT, TAI or UTC`,
    )
  }

  let epoch: Instant | null = null
  let blanks = 0
  for (const [index, line] of lines.entries()) {
    if (line.startsWith('*')) {
      epoch = null
      findings.attempt(index + 1, () => (epoch = later(readEpoch(line, system[0]), system[1])))
    } else if (line.startsWith('P')) {
      const [x, y, z] = [4, 18, 32].map((from) => line.slice(from, from + 14))
      const isBlank = [x, y, z].every((columns) => /^ *0\.0+$/.test(columns))
      if (isBlank) blanks++
      else
        findings.add(index + 1, () => {
          const prn = toPrn(line.slice(1, 4).replace(/^ /, 'G')) ?? line.slice(1, 4).trim()
          if (epoch === null)
            throw new RangeError(`the position of ${prn} has no good time above it`)
          if (![x, y, z].every((columns) => /^ *-?\d*\.\d{6}$/.test(columns)))
            throw new RangeError(
              `the position of ${prn} is cut short, or is not three numbers in their columns`,
            )
          const mark = line[MANEUVER_COLUMN] === 'M' && { isAfterBreak: true }
          return {
            aliases: { prn },
            observation: {
              epoch,
              frame: 'itrf',
              positionKm: [Number(x), Number(y), Number(z)],
              ...mark,
            },
          }
        })
    } else if (!/^($|[#+%V]|\/\*|E[PV]|EOF)/.test(line)) {
      findings.refuse(index + 1, 'this is no SP3 record')
    }
  }
  if (blanks > 0) findings.notes.add(`${blanks} positions of zero mean no data, and are left out.`)
  if (!lines.includes('EOF')) findings.notes.add('It does not end in EOF, so it may be cut short.')
}

function readEpoch(line: string, scale: string): Instant {
  const match = /^\*\s+(\d{4})\s+(\d\d?)\s+(\d\d?)\s+(\d\d?)\s+(\d\d?)\s+(\d\d?)(\.\d+)$/.exec(line)
  if (!match) throw new RangeError('the time is not a year, month, day, hour, minute and second')
  const [year, month, day, hour, minute, second] = match
    .slice(1, 7)
    .map((part) => part.padStart(2, '0'))
  return readCell(
    'The time',
    `${year}-${month}-${day}T${hour}:${minute}:${second}${match[7]} ${scale}`,
    parseUtc,
  )
}
