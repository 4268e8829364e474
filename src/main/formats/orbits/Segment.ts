/** One object's part of a CCSDS orbit message, whichever way it was written down. */
import { InputError } from '../../../shared/InputError'
import type { Instant } from '../../astro/time/Instant'
import { provenDateOrder, readCell, readNumber, readTime } from '../text/cells'
import type { MessageType } from './messageTypes'

interface ValueWithUnit {
  readonly value: string
  readonly unit?: string
}

const TIME_SCALES = ['UTC', 'TAI', 'TT', 'GPS']
/** What to multiply by, to get the standard's own unit. */
const FACTORS: Readonly<Record<string, Partial<Record<string, number>>>> = {
  km: { km: 1, m: 1e-3 },
  'km/s': { 'km/s': 1, 'm/s': 1e-3 },
  deg: { deg: 1, degrees: 1, '°': 1, rad: 180 / Math.PI, radians: 180 / Math.PI },
  'rev/day': { 'rev/day': 1, 'rev/d': 1, 'revs/day': 1, 'revs per day': 1 },
}

export class Segment {
  /** An ephemeris's states, each with the fields of a state vector. */
  readonly states: Segment[] = []
  private readonly fields = new Map<string, ValueWithUnit>()
  private readonly repeated = new Set<string>()

  constructor(
    readonly type: MessageType,
    readonly line: number,
  ) {}

  set(key: string, field: ValueWithUnit): void {
    const name = key.trim().toUpperCase()
    if (this.fields.has(name)) this.repeated.add(name)
    else this.fields.set(name, field)
  }

  has(key: string): boolean {
    return this.optional(key) !== undefined
  }

  optional(key: string): string | undefined {
    const text = this.fields.get(key)?.value.trim()
    return text === '' ? undefined : text
  }

  /** @throws InputError, as do the rest, if the field is missing, given twice or not of its kind. */
  text(key: string): string {
    const text = this.optional(key)
    if (text === undefined) throw InputError.at(key, 'is missing')
    if (this.repeated.has(key)) throw InputError.at(key, 'is given twice')
    return text
  }

  number(key: string, unit?: keyof typeof FACTORS): number {
    const value = readCell(key, this.text(key), readNumber)
    const given = this.fields.get(key)?.unit?.trim().toLowerCase()
    if (!unit || !given) return value
    const factor = Object.hasOwn(FACTORS[unit], given) ? FACTORS[unit][given] : undefined
    if (factor === undefined) throw InputError.at(key, `is in ${given}, and must be in ${unit}`)
    return value * factor
  }

  instant(key: string, scale: string): Instant {
    return readCell(key, this.text(key), (text) => {
      // A spreadsheet drops the seconds, and a satellite goes 200 km in a minute.
      if (!/\d:\d\d:\d\d/.test(text))
        throw new RangeError('has no seconds; if a spreadsheet saved this file, use the original')
      return readTime(
        scale === 'UTC' ? text : `${text.replace(/Z$/i, '')} ${scale}`,
        provenDateOrder([text]),
      ).epoch
    })
  }

  /** The time scale of a segment that is about the Earth. */
  timeScale(): string {
    const centre = this.optional('CENTER_NAME') ?? 'EARTH'
    if (centre.toUpperCase() !== 'EARTH')
      throw InputError.at(
        '',
        `the orbit is centred on ${centre}, and Trellis flies only orbits of the Earth`,
      )
    const scale = (
      this.type === 'OMM' ? (this.optional('TIME_SYSTEM') ?? 'UTC') : this.text('TIME_SYSTEM')
    ).toUpperCase()
    if (TIME_SCALES.includes(scale)) return scale
    throw InputError.at('', `the time system ${scale} is not supported; use UTC, TAI, TT or GPS`)
  }
}
