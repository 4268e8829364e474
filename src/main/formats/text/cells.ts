/** Numbers and times as people and spreadsheets write them. Each throws a RangeError with the cause. */
import { InputError } from '../../../shared/InputError'
import type { DateOrder } from '../../../shared/operations'
import { parseUtc, type Instant } from '../../astro/time/Instant'

export interface LoggedTime {
  readonly epoch: Instant
  /** False if only the date was given, and `epoch` is its midnight. */
  readonly hasClock: boolean
  /** Set for a burn's ignition that came with no cut-off or duration, so that its centre is unknown. */
  readonly isIgnition?: boolean
}

const DAY_AND_MONTH = /^(\d{1,2})([/.-])(\d{1,2})\2(\d{4}|\d\d)(?!\d)/
export const MONTHS = [
  'jan',
  'feb',
  'mar',
  'apr',
  'may',
  'jun',
  'jul',
  'aug',
  'sep',
  'oct',
  'nov',
  'dec',
]

/** Turns a reader's complaint into an InputError for `field`. */
export function readCell<T>(field: string, cell: string, read: (cell: string) => T): T {
  try {
    return read(cell)
  } catch (error) {
    if (!(error instanceof RangeError)) throw error
    throw InputError.at(field, `is ${JSON.stringify(cell)}, which ${error.message}`)
  }
}

/** A lone comma is a decimal mark: no Δv here runs to thousands without a fraction after it. */
export function readNumber(cell: string): number {
  const bare = cell.replace(/[\s']/g, '').replace('−', '-')
  const isCommaDecimal = bare.lastIndexOf(',') > bare.lastIndexOf('.')
  const text = isCommaDecimal
    ? bare.replace(/\.(?=\d{3}[.,])/g, '').replace(',', '.')
    : bare.replace(/,(?=\d{3}[.,])/g, '')
  if (/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text) && Number.isFinite(Number(text)))
    return Number(text)
  throw new RangeError('is not a number such as 159.28')
}

/** The order of day and month that some date in the file proves, if they all agree. */
export function provenDateOrder(cells: readonly string[]): DateOrder | undefined {
  const proofs = new Set(
    cells.flatMap((cell): DateOrder[] => {
      const [, first, , second] = (DAY_AND_MONTH.exec(cell) ?? []).map(Number)
      return first > 12 ? ['dmy'] : second > 12 ? ['mdy'] : []
    }),
  )
  return proofs.size === 1 ? [...proofs][0] : undefined
}

/** `suffix` names the time scale or the offset, as `parseUtc` takes it, of a cell that has none. */
export function readTime(cell: string, order: DateOrder | undefined, suffix = 'Z'): LoggedTime {
  const text = cell.normalize('NFKC').replace(/\s*(UTC|GMT)$/i, '')
  const [date, rest] = splitDate(text, order)
  const clock = toClock(rest.replace(/^(T|[\s,/_:-]+)/i, ''))
  const label = clock ? `${date}T${clock}${suffix === 'Z' ? '' : suffix}` : date
  return { epoch: parseUtc(label), hasClock: clock !== '' }
}

export function splitDate(
  text: string,
  order: DateOrder | undefined,
): [isoDate: string, rest: string] {
  const found = (
    [whole]: string[],
    year: string,
    ...rest: (string | number)[]
  ): [string, string] => [
    [year.padStart(4, '20'), ...rest.map((part) => String(part).padStart(2, '0'))].join('-'),
    text.slice(whole.length),
  ]
  const monthNamed = (name: string): number => MONTHS.indexOf(name.slice(0, 3).toLowerCase()) + 1

  let match = /^(\d{4})([/.-])(\d\d?)\2(\d\d?)(?!\d)/.exec(text)
  if (match) return found(match, match[1], match[3], match[4])

  if ((match = /^(\d{4})[/.: -](\d{3})(?!\d)/.exec(text))) {
    const date = new Date(Date.UTC(Number(match[1]), 0, Number(match[2])))
    if (String(date.getUTCFullYear()) !== match[1])
      throw new RangeError(`is not a day of ${match[1]}`)
    return found(match, match[1], date.getUTCMonth() + 1, date.getUTCDate())
  }
  if ((match = /^(\d\d?)[ -]([a-z]{3,9})\.?[ -](\d{4}|\d\d)(?!\d)/i.exec(text)))
    return found(match, match[3], monthNamed(match[2]), match[1])
  if ((match = /^([a-z]{3,9})\.? (\d\d?),? (\d{4})/i.exec(text)))
    return found(match, match[3], monthNamed(match[1]), match[2])
  if ((match = DAY_AND_MONTH.exec(text))) {
    const [, first, , second, year] = match
    if (!order && Number(first) !== Number(second)) {
      throw new RangeError(
        'is ambiguous; write it year first, or say whether the day or the month comes first (--date-order dmy or mdy)',
      )
    }
    return order === 'mdy' ? found(match, year, first, second) : found(match, year, second, first)
  }
  throw new RangeError('is not a time such as 2026-04-09T07:40:00Z or 2026-099T07:40:00')
}

/** Pads the hour, and turns a 12-hour clock into a 24-hour one. */
function toClock(text: string): string {
  const match = /^(\d\d?)(:.*?)\s*(?:([ap])\.?m\.?)?$/i.exec(text)
  if (!match) return text
  const [, hour, rest, half = ''] = match
  const hours =
    half && Number(hour) <= 12 ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour)
  return `${String(hours).padStart(2, '0')}${rest}`
}
