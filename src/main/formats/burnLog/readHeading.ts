/**
 * What a column holds, told from its heading and failing that from its cells. A heading is read
 * only if every word of it is understood, since the unknown word may be a time zone or a unit.
 */
import type { DateOrder } from '../../../shared/operations'
import { splitUnit, UNIT_PATTERN, UNIT_SYMBOLS, unitNamed, type SpeedUnit } from './speedUnits'
import {
  OFFSET_PATTERN,
  SCALE_PATTERN,
  TIME_SYSTEM_ADVICE,
  timeSystemNamed,
  type TimeSystem,
} from './timeSystems'
import { squash, wordsOf } from './words'

const PLAIN_ROLES = {
  id: /^(id|burn|(burn|maneuver|manoeuvre)id)$/,
  status: /^(burn)?(status|result|outcome)$/,
  operator: /^(operator|by)$/,
  reason: /^(reason|notes?|comments?|remarks?)$/,
  unit: /^(deltav|dv)?(units?|uom)(of)?(deltav|dv|measure)?$/,
  timeSystem: /^((time|epoch)(zone|scale|system|standard)|zone|tz|(utc|gmt|tz)offset)$/,
  frame: /^(deltav|dv|ref|reference)?frame$/,
  durationS: /^(actual|burn)*(duration|length)(s|secs?|seconds)$/,
}
const AXES = { r: 'r|radial', t: 't|transverse', n: 'n|normal', x: 'x', y: 'y', z: 'z' }

/** `size` is the magnitude of the Δv, and an axis is one of its components. */
export type ColumnRole =
  keyof typeof PLAIN_ROLES | keyof typeof AXES | keyof typeof TIME_ROLES | 'size'

export interface ColumnMeaning {
  /** Null for a column that is not read. */
  readonly role: ColumnRole | null
  /** The heading says that this is what was flown, where another column may hold what was planned. */
  readonly isAchieved?: boolean
  readonly unit?: SpeedUnit
  readonly system?: TimeSystem
  readonly dateOrder?: DateOrder
  /** Why a column that seems to bear on the burn's time or Δv cannot be read. */
  readonly doubt?: { readonly about: 'time' | 'Δv'; readonly message: string }
}

const ACHIEVED =
  'achieved|actual|executed|flown|measured|observed|delivered|reconstructed|calibrated|reali[sz]ed'
/** Words that mark a time or a speed as the plan's or the paperwork's, and not the burn's as flown. */
const UNFLOWN = anyOf(
  'plan(ned)?|scheduled|nominal|predicted|expected|target|commanded|requested|due|window|' +
    'logged|entered|created|updated|modified|approved|uploaded',
)
const OTHER_QUANTITY = anyOf(
  'error|sigma|uncertainty|residual|difference|ratio|efficiency|remaining|cumulative|budget|' +
    'duration|propellant|fuel|mass|kg|thrust|isp|pressure|temperature',
)

const SPEED_WORD = `(?:${ACHIEVED}|as|burn|total|magnitude|mag|size|deltav|dv)`
const SPEED_HEADING = new RegExp(
  `^${SPEED_WORD}*(?<axis>${Object.values(AXES).join('|')})?${SPEED_WORD}*` +
    `(?:in)?(?<unit>${UNIT_PATTERN})?(?:${ACHIEVED})?$`,
)
const SPEED_HINT = new RegExp(
  `\\b(delta ?v|d ?v|magnitude|velocity|speed|[mck]?m(ps| s)|${ACHIEVED})\\b`,
)

/** In order of precedence: "ignition time" is an ignition. */
const TIME_ROLES = {
  ignition: 'ignition|ign|tig|start(?:ed)?|begin',
  cutoff: 'cutoff|end(?:ed)?|stop|burnout|shutdown',
  centre: 'epoch|mid(?:point|dle)?|centroid|cent(?:re|er)',
  time: 'timestamp|time|when|at|on',
  date: 'date|day',
}
const TIME_WORD = new RegExp(
  [
    ...Object.values(TIME_ROLES),
    ACHIEVED,
    'burn|maneuver|manoeuvre|mnvr|execution|exec|firing|fired|thrust|event|of|and|in|as',
    SCALE_PATTERN,
  ].join('|'),
  'g',
)
const TIME_HINT =
  /time|epoch|\b(date|day|doy|year|month|week|hour|clock|m?jd|unix|utc|gmt|tai|local|ignition|tig)\b/
/** Such as "YYYY-MM-DD hh:mm:ss" or "ISO 8601". */
const FORMAT_HINT =
  /\biso[ -]?(8601)?|\b(yy(yy)?|dd|mm)([/.-](yy(yy)?|ddd?|mmm?)){1,2}|(\b|t)hh:mm(:ss(\.[sf]+)?)?/gi
const DATE_ORDERS = { dmy: /\bdd[/.-]mm[/.-]yy/i, mdy: /\bmm[/.-]dd[/.-]yy/i }
const DATE_OR_CLOCK = /\d:\d\d|\b\d{1,4}([/.-])(\d\d?|[a-z]{3})\1\d{2,4}\b|^\d{4}-\d{3}$|^\d{8}T\d/i

export function isIdHeading(heading: string): boolean {
  return PLAIN_ROLES.id.test(squash(heading))
}

/** `cells` are the column's values, without the empty ones. */
export function readHeading(heading: string, cells: readonly string[]): ColumnMeaning {
  const squashed = squash(heading)
  const plain = keysOf(PLAIN_ROLES).find((role) => PLAIN_ROLES[role].test(squashed))
  if (plain) return { role: plain }
  const words = wordsOf(heading)
  const isAchieved = new RegExp(ACHIEVED).test(squashed)
  if (!isAchieved && words.some((word) => UNFLOWN.test(word))) return { role: null }

  // "Executed" alone may head either a Δv or a time.
  const holdsTimes = cells.some((cell) => DATE_OR_CLOCK.test(cell))
  if (!holdsTimes && words.some((word) => OTHER_QUANTITY.test(word))) return { role: null }
  const meaning =
    (holdsTimes ? null : readSpeedHeading(squashed)) ?? readTimeHeading(heading, cells)
  if (meaning) return { ...meaning, isAchieved }
  if (cells.length > 0 && cells.every((cell) => unitNamed(cell) && /\/|ps$/i.test(cell)))
    return { role: 'unit' }
  if (/^(scale|system|ref|reference|offset|)$/.test(squashed) && cells.some(timeSystemNamed))
    return { role: 'timeSystem' }
  return { role: null, isAchieved, doubt: doubtAbout(words.join(' '), cells) }
}

function readSpeedHeading(squashed: string): ColumnMeaning | null {
  const match = SPEED_HEADING.exec(squashed)
  if (!match || !new RegExp(`${ACHIEVED}|deltav|dv|mag|size`).test(squashed)) return null
  const { axis = '', unit = '' } = match.groups ?? {}
  const role = keysOf(AXES).find((each) => anyOf(AXES[each]).test(axis)) ?? 'size'
  return { role, unit: unitNamed(unit) }
}

function readTimeHeading(heading: string, cells: readonly string[]): ColumnMeaning | null {
  const bare = heading.normalize('NFKC').replace(FORMAT_HINT, ' ')
  const offset = new RegExp(OFFSET_PATTERN, 'i').exec(bare)?.[0] ?? ''
  const rest = squash(bare.replace(offset, ' '))
  const words = [...(rest.match(TIME_WORD) ?? [])]
  if (words.join('') !== rest) return null

  const has = (pattern: string): boolean => words.some((word) => anyOf(pattern).test(word))
  const names = [offset, ...words.filter((word) => anyOf(SCALE_PATTERN).test(word))].filter(Boolean)
  const system = timeSystemNamed(names.join(' '))
  if (names.length > 0 && !system) return null
  // Of the systems, only UTC and TAI name nothing else: "GPS" alone may be a fleet, and "Z" an axis.
  const isBareTime = has(ACHIEVED) || offset !== '' || has('utcg?|gmt|zulu|tai')
  const role = keysOf(TIME_ROLES).find((each) => has(TIME_ROLES[each]))
  if (!role && !isBareTime) return null

  const dateOrder = keysOf(DATE_ORDERS).find((order) => DATE_ORDERS[order].test(heading))
  const meaning = { system, dateOrder }
  // A "start date" with no clock times in it is a date, and a "date" with some is a time.
  const isDate = cells.length > 0 && !cells.some((cell) => /\d:\d/.test(cell))
  if (isDate && role !== 'cutoff' && has('date|day|epoch')) return { ...meaning, role: 'date' }
  return { ...meaning, role: role && role !== 'date' ? role : 'time' }
}

function doubtAbout(words: string, cells: readonly string[]): ColumnMeaning['doubt'] {
  if (cells.length === 0) return undefined
  const hasDigits = cells.some((cell) => /\d/.test(cell))
  // A remark may mention a time or a speed; a column of them opens each cell with a figure or a month.
  const figures = cells.filter((cell) => /^\W?\d|^[a-z]{3,9}\.? \d\d?,? \d{4}/i.test(cell))
  if ((hasDigits && TIME_HINT.test(words)) || figures.some((cell) => DATE_OR_CLOCK.test(cell))) {
    const cause = /\b(local|lt)\b/.test(words)
      ? 'is in local time, whose offset from UTC is not known'
      : 'looks like a time, but its heading does not say of what, or names a time system that is ambiguous or unknown'
    const message = `${cause}; if it is the burn's time, head it like "time (UTC)" and ${TIME_SYSTEM_ADVICE}`
    return { about: 'time', message }
  }
  if (
    (figures.length > 0 && SPEED_HINT.test(words)) ||
    figures.some((cell) => splitUnit(cell).unit)
  ) {
    const message = `looks like a Δv, but its heading is not understood; if it is what was flown, head it like "achieved Δv (m/s)", in one of ${UNIT_SYMBOLS}`
    return { about: 'Δv', message }
  }
  return undefined
}

function anyOf(pattern: string): RegExp {
  return new RegExp(`^(?:${pattern})$`)
}

function keysOf<Key extends string>(table: Record<Key, unknown>): Key[] {
  return Object.keys(table) as Key[]
}
