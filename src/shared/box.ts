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

/** Such as `±1 km ground track`. */
export function describeLimit({ field, given }: Limit): string {
  const { unit, title } = BOX_FIELDS[field]
  return `±${given}${unit} ${title}`
}
