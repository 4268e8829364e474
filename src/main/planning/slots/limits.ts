import { BOX_FIELDS, type BoxQuantity, type Limit } from '../../../shared/box'
import type { Box } from '../../../shared/scenario'
import { EARTH } from '../../astro/environment/earth'
import { degrees } from '../../astro/math/angles'
import type { Slot } from './Slot'

const MINUTES_PER_DEG = 4

/** A geostationary satellite's track and place are its longitude, and its inclination is its greatest latitude. */
const GEOSTATIONARY: Partial<Record<BoxQuantity, BoxQuantity>> = {
  track: 'longitude',
  alongTrack: 'longitude',
  inclination: 'latitude',
}

/** The tightest limit that a slot's box puts on each quantity. An equatorial orbit has no Ω to limit. */
export function limitsOf(slot: Slot): Limit[] {
  const { box, elements, longitudeRad, isEquatorial } = slot
  const degreesPer: Partial<Record<keyof Box, number>> = {
    trackKm: degrees(1 / EARTH.radiusKm),
    alongTrackKm: degrees(1 / elements.semiMajorAxisKm),
    localTimeMinutes: 1 / MINUTES_PER_DEG,
  }
  const limits = (Object.keys(BOX_FIELDS) as (keyof Box)[]).flatMap((field): Limit[] => {
    const [given, { quantity }] = [box[field], BOX_FIELDS[field]]
    if (given === undefined || (isEquatorial && quantity === 'raan')) return []
    const isRenamed =
      longitudeRad !== null && (quantity !== 'inclination' || elements.inclinationRad === 0)
    return [
      {
        quantity: (isRenamed ? GEOSTATIONARY[quantity] : undefined) ?? quantity,
        limitDeg: given * (degreesPer[field] ?? 1),
        field,
        given,
      },
    ]
  })
  const loosestFirst = limits.sort((a, b) => b.limitDeg - a.limitDeg)
  return [...new Map(loosestFirst.map((limit) => [limit.quantity, limit])).values()]
}

/** Infinite if the box puts none on it. */
export function limitDegOf(slot: Slot, quantity: BoxQuantity): number {
  return limitsOf(slot).find((limit) => limit.quantity === quantity)?.limitDeg ?? Infinity
}
