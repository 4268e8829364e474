import type { Box } from './scenario'

/** What a box can limit. Each is an angle, the satellite's less the slot's. */
export type BoxQuantity = 'track' | 'alongTrack' | 'longitude' | 'latitude' | 'raan' | 'inclination'

interface BoxField {
  readonly quantity: BoxQuantity
  readonly title: string
  readonly unit: '°' | ' km' | ' min'
}

/** The mean Sun turns at a constant rate, so a local time is a limit on Ω. */
export const BOX_FIELDS: Readonly<Record<keyof Box, BoxField>> = {
  trackDeg: { quantity: 'track', title: 'ground track', unit: '°' },
  trackKm: { quantity: 'track', title: 'ground track', unit: ' km' },
  alongTrackDeg: { quantity: 'alongTrack', title: 'along-track', unit: '°' },
  alongTrackKm: { quantity: 'alongTrack', title: 'along-track', unit: ' km' },
  longitudeDeg: { quantity: 'longitude', title: 'longitude', unit: '°' },
  latitudeDeg: { quantity: 'latitude', title: 'latitude', unit: '°' },
  raanDeg: { quantity: 'raan', title: 'Ω', unit: '°' },
  inclinationDeg: { quantity: 'inclination', title: 'inclination', unit: '°' },
  localTimeMinutes: { quantity: 'raan', title: 'local time', unit: ' min' },
}

/** One side of a box, as an angle and as the scenario gave it. */
export interface Limit {
  readonly quantity: BoxQuantity
  readonly limitDeg: number
  readonly field: keyof Box
  /** In the field's unit. */
  readonly given: number
}

/** The deviations that are averaged over a revolution. */
export const MEAN_ANGLES = ['phaseDeg', 'raanDeg', 'inclinationDeg'] as const
export type MeanAngle = (typeof MEAN_ANGLES)[number]

/** What verification stores of each flight. Longitude and latitude are kept as each day's extremes. */
export const SERIES_NAMES = [
  'trackDeg',
  ...MEAN_ANGLES,
  'westDeg',
  'eastDeg',
  'southDeg',
  'northDeg',
  'eccentricityX',
  'eccentricityY',
] as const
export type SeriesName = (typeof SERIES_NAMES)[number]

export const SERIES_OF: Readonly<Record<BoxQuantity, readonly SeriesName[]>> = {
  track: ['trackDeg'],
  alongTrack: ['phaseDeg'],
  longitude: ['westDeg', 'eastDeg'],
  latitude: ['southDeg', 'northDeg'],
  raan: ['raanDeg'],
  inclination: ['inclinationDeg'],
}

/** Whatever field sets it, a limit on a geostationary slot goes by the name of what it limits. */
export function titleOf({ field, quantity }: Limit): string {
  return quantity === BOX_FIELDS[field].quantity ? BOX_FIELDS[field].title : quantity
}

/** Such as `±1 km ground track`. */
export function describeLimit(limit: Limit): string {
  return `±${limit.given}${BOX_FIELDS[limit.field].unit} ${titleOf(limit)}`
}

export function inUnitOf({ given, limitDeg }: Limit, valueDeg: number): number {
  return valueDeg * (given / limitDeg)
}

/** Such as `1.204 km`. */
export function describeDeviation(limit: Limit, valueDeg: number): string {
  return `${Number(inUnitOf(limit, valueDeg).toPrecision(4))}${BOX_FIELDS[limit.field].unit}`
}
