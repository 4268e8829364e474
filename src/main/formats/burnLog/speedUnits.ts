/** The units in which a Δv may be given. */
import { InputError } from '../../../shared/InputError'
import { readCell, readNumber } from '../text/cells'
import { squash } from './words'

export interface SpeedUnit {
  readonly symbol: string
  readonly mps: number
}

const metres = (prefix: string): string => `${prefix}met(?:er|re)s?`
const perSecond = (length: string): string => `(?:${length})(?:p|per)?s(?:ec(?:ond)?)?1?`

/** Each spelling is a pattern for squashed text, in which "m/s" is `ms` and "m·s⁻¹" is `ms1`. */
const UNITS = [
  { symbol: 'm/s', mps: 1, spelling: perSecond(`m|${metres('')}`) },
  { symbol: 'mm/s', mps: 1e-3, spelling: perSecond(`mm|${metres('milli')}`) },
  { symbol: 'cm/s', mps: 1e-2, spelling: perSecond(`cm|${metres('centi')}`) },
  { symbol: 'km/s', mps: 1e3, spelling: perSecond(`km|${metres('kilo')}`) },
  { symbol: 'µm/s', mps: 1e-6, spelling: perSecond(`[uμ]m|${metres('micro')}`) },
  { symbol: 'ft/s', mps: 0.3048, spelling: perSecond('ft?|feet') },
]

export const METRES_PER_SECOND: SpeedUnit = UNITS[0]
export const UNIT_PATTERN = UNITS.map(({ spelling }) => spelling).join('|')
export const UNIT_SYMBOLS = UNITS.map(({ symbol }) => symbol).join(', ')

export function unitNamed(text: string): SpeedUnit | undefined {
  const squashed = squash(text)
  return UNITS.find(({ spelling }) => new RegExp(`^${spelling}$`).test(squashed))
}

/** @throws RangeError if the text names no unit of speed. */
export function readUnit(text: string): SpeedUnit {
  const unit = unitNamed(text)
  if (!unit) throw new RangeError(`is not a unit of Δv; use one of ${UNIT_SYMBOLS}`)
  return unit
}

/** "34 mm/s" as its number and its unit. Any other text is all number. */
export function splitUnit(cell: string): { number: string; unit?: SpeedUnit } {
  const [, number = cell, suffix = ''] = /^(.*?\d\.?)\s*([^\d\s.,eE'].*)$/.exec(cell) ?? []
  const unit = unitNamed(suffix)
  return unit ? { number, unit } : { number: cell }
}

/**
 * A cell's value in m/s. The cell may name its own unit; with none named anywhere, `fallback` holds.
 * @throws InputError if the units that are named differ.
 */
export function readSpeedMps(
  field: string,
  cell: string,
  stated: readonly (SpeedUnit | undefined)[],
  fallback: SpeedUnit | undefined,
): number {
  const { number, unit: own } = splitUnit(cell)
  const named = [...new Set([...stated, own])].filter((each) => each !== undefined)
  if (named.length > 1) {
    const symbols = named.map(({ symbol }) => symbol).join(' and in ')
    throw InputError.at(field, `is said to be both in ${symbols}; give one unit`)
  }
  const unit = named.at(0) ?? fallback
  if (!unit) throw InputError.at(field, 'has no unit in this row; fill in the unit column')
  // In m/s a lone comma is a decimal mark, but in a smaller unit an ordinary Δv runs to thousands.
  if (unit.mps < 1 && /^\D?[1-9]\d{0,2},\d{3}$/.test(number)) {
    const readings = `${number.replace(',', '')} or ${number.replace(',', '.')} ${unit.symbol}`
    throw InputError.at(field, `is "${cell}", which may be ${readings}; write one of those`)
  }
  return unit.mps * readCell(field, number, readNumber)
}
