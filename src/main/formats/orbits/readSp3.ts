/** Precise orbits of navigation satellites: Earth-fixed positions, in a time scale that the header names. */
import { InputError } from '../../../shared/InputError'
import type { Aliases } from '../../../shared/tracking'
import type { Vector3 } from '../../astro/math/vector'
import { later, parseUtc, type Instant } from '../../astro/time/Instant'
import { toPrn } from '../../planning/tracking/aliases'
import { readCell } from '../text/cells'
import type { OrbitFormat, ParseResult } from './ParseResult'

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
/** Columns 79 and 80 of a position record. The `P` of column 76 is about the clock alone. */
const MANEUVER_FLAG_AT = 78
const PREDICTION_FLAG_AT = 79
const COORDINATE_WIDTH = 14
const STANDARD_DECIMALS = 6

export const SP3: OrbitFormat = {
  name: 'SP3',
  standards: ['SP3'],
  accepts: (head) => /^\s*#[a-d][PV] ?\d{4}/.test(head),
  read: readSp3,
}

function readSp3(text: string, result: ParseResult): void {
  const lines = text.split('\n').map((line) => line.trim())
  const header = lines.findIndex((line) => line.startsWith('%c'))
  const systemName = lines[header]?.slice(9, 12).toUpperCase() ?? ''
  const system = TIME_SYSTEMS[systemName]
  if (header === -1)
    throw InputError.inFile(
      result.fileName,
      'the SP3 header is cut short, and names no time system',
    )
  if (!system) {
    throw InputError.inFile(
      `${result.fileName}:${header + 1}`,
      `the time system ${JSON.stringify(systemName)} is not supported; use GPS, GAL, BDT, TAI or UTC`,
    )
  }

  let epoch: Instant | null = null
  const aliasesByPrn = new Map<string, Aliases>()
  // A flag on a row that is left out passes to the satellite's next position.
  const maneuvered = new Set<string>()
  for (const [index, line] of lines.entries()) {
    if (line.startsWith('*')) {
      epoch = null
      result.attempt(index + 1, () => (epoch = later(readEpoch(line, system[0]), system[1])))
    } else if (line.startsWith('P')) {
      const prn = toPrn(line.slice(1, 4).replace(/^ /, 'G')) ?? line.slice(1, 4).trim()
      const coordinates = [4, 18, 32].map((from) => line.slice(from, from + COORDINATE_WIDTH))
      if (line[PREDICTION_FLAG_AT] === 'P') {
        result.tally('Positions flagged P are predictions, not observations, and are left out')
        continue
      }
      if (line[MANEUVER_FLAG_AT] === 'M') {
        maneuvered.add(prn)
        result.tally(`${prn} is flagged as maneuvering, and no fit spans the flag`)
      }
      if (coordinates.every((columns) => /^ *-?0?\.0+$/.test(columns))) {
        result.tally('Positions of zero mean no data, and are left out')
        continue
      }
      result.add(index + 1, () => {
        if (epoch === null) throw new RangeError(`the position of ${prn} has no good time above it`)
        const positionKm = readPosition(prn, coordinates, result)
        const aliases = aliasesByPrn.get(prn) ?? { prn }
        aliasesByPrn.set(prn, aliases)
        const mark = maneuvered.delete(prn) && { isAfterBreak: true }
        return { aliases, observation: { epoch, frame: 'itrf', positionKm, ...mark } }
      })
    } else if (!/^($|[#+%V]|\/\*|E[PV]|EOF)/.test(line)) {
      result.refuse(index + 1, 'this is no SP3 record')
    }
  }
  if (!lines.includes('EOF')) result.note('It does not end in EOF, so it may be cut short')
}

/** Each number must end in its own last column. One with fewer decimals than the rest has slipped. */
function readPosition(prn: string, coordinates: readonly string[], result: ParseResult): Vector3 {
  const decimals = coordinates.map((columns) =>
    columns.length === COORDINATE_WIDTH ? (/^ *-?\d*\.(\d+)$/.exec(columns)?.[1].length ?? 0) : 0,
  )
  const [min, max] = [Math.min(...decimals), Math.max(...decimals)]
  if (min === 0 || (min < STANDARD_DECIMALS && min !== max))
    throw new RangeError(
      `the position of ${prn} is cut short, or is not three numbers in their columns`,
    )
  if (max !== STANDARD_DECIMALS)
    result.tally(`Positions have ${max} decimals where SP3 has six, and are read as written`)
  const [x, y, z] = coordinates.map(Number)
  return [x, y, z]
}

function readEpoch(line: string, scale: string): Instant {
  const match = /^\*\s+(\d{4})\s+(\d\d?)\s+(\d\d?)\s+(\d\d?)\s+(\d\d?)\s+(\d\d?)(\.\d+)$/.exec(line)
  if (!match) throw new RangeError('the time is not a year, month, day, hour, minute and second')
  const [year, month, day, hour, minute, second] = match.slice(1).map((at) => at.padStart(2, '0'))
  const label = `${year}-${month}-${day}T${hour}:${minute}:${second}${match[7]} ${scale}`
  return readCell('The time', label, parseUtc)
}
