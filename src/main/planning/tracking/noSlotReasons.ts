/** Why station-keeping cannot put a satellite in a slot. Each gives null if that is not so. */
import { grouped } from '../../../shared/fields'
import type { Scenario } from '../../../shared/scenario'
import { isLow } from '../../astro/environment/earth'
import { degrees, radians, TURN_RAD } from '../../astro/math/angles'
import { DAY_S } from '../../astro/time/Instant'
import { MAX_AXIS_OFFSET, MAX_ECCENTRICITY_OFFSET } from '../scenario/members'
import { limitDegOf } from '../slots/limits'
import type { Slot } from '../slots/Slot'
import { longitudeDriftRadPerS } from './observedTrend'
import { fittedDeviation } from './slotDeviation'
import {
  isChangingHeight,
  isDrifting,
  isFallingFast,
  isLoweredByBurns,
  isSeenToDecay,
} from './structure/standing'
import type { TrackedOrbit } from './trackOrbit'

/** These allow for years of drift with no correction, and only rule out another plane. */
const MAX_RAAN_OFFSET_RAD = radians(10)
const MAX_INCLINATION_OFFSET_RAD = radians(5)
/** As a fraction of a lattice's spacing of planes. */
const PLANE_REACH = 0.25
/** Beyond this many times its limit on latitude, a satellite's plane is no longer being kept. */
const LATITUDE_REACH = 3
/** As a fraction of the axis. It only chooses the wording: beyond it, the orbit is "another". */
const SAME_SHELL = { low: 0.15, high: 0.05 }
/** A low satellite this far from the slots' height passes them too fast to be near any. An osculating axis may be 10 km out. */
const PARKED_KM = { mean: 3, osculating: 15 }

/** Its size or its shape. */
export function whyOtherOrbit(
  orbit: TrackedOrbit,
  { elements, areElementsMean }: Slot,
): string | null {
  const { average, trend } = orbit
  const aboveKm = average.semiMajorAxisKm - elements.semiMajorAxisKm
  const part = Math.abs(aboveKm) / elements.semiMajorAxisKm
  if (Math.abs(average.eccentricity - elements.eccentricity) > MAX_ECCENTRICITY_OFFSET) {
    return `${average.eccentricity > elements.eccentricity ? 'Eccentric' : 'Rounder'} orbit: e is ${average.eccentricity.toFixed(3)}`
  }
  const isLowOrbit = isLow(elements.semiMajorAxisKm)
  const isParked =
    isLowOrbit && Math.abs(aboveKm) > PARKED_KM[areElementsMean ? 'mean' : 'osculating']
  if (part <= MAX_AXIS_OFFSET && !isParked) return null
  const where = `${grouped(Math.round(Math.abs(aboveKm)))} km ${aboveKm > 0 ? 'above' : 'below'} the slots`
  if (part > SAME_SHELL[isLowOrbit ? 'low' : 'high']) return `Another orbit: ${where}`
  if (isChangingHeight(orbit)) return `In transit: ${where}`
  if (aboveKm > 0) return `Retired or parked: ${where}`
  return `${isLowOrbit ? (trend ? 'Spare' : 'Spare or in transit') : 'Retired or in transit'}: ${where}`
}

export function whyUnreachable(orbit: TrackedOrbit, slot: Slot, scenario: Scenario): string | null {
  return whyOtherOrbit(orbit, slot) ?? whyOtherPlane(orbit, slot, scenario)
}

/** What its own motion says of a satellite that has no slot. One set cannot tell a free decay from the fall of a spare near `slot`. */
export function whyUnsettled(orbit: TrackedOrbit, slot: Slot | undefined): string | null {
  if (isDrifting(orbit)) {
    const eastRad = longitudeDriftRadPerS(orbit) * DAY_S
    return `In transit or retired: ${shown(eastRad)} a day ${eastRad > 0 ? 'east' : 'west'}`
  }
  const fall = `${grouped(Math.round(1000 * (orbit.decay?.fallKmPerDay ?? 0)))} m a day`
  if (isSeenToDecay(orbit)) {
    if (isLoweredByBurns(orbit)) return 'In transit: burns are lowering it'
    return `Decays freely${orbit.fit.dragSource ? `: ${fall}` : ''}`
  }
  if (isChangingHeight(orbit) && !slot) return 'In transit: its height is changing'
  const offRad = slot ? Math.abs(fittedDeviation(orbit, slot).inclinationRad) : Infinity
  return isFallingFast(orbit) && offRad > radians(1)
    ? `Decays freely: ${fall}, by its drag term`
    : null
}

function whyOtherPlane(orbit: TrackedOrbit, slot: Slot, { lattice }: Scenario): string | null {
  const { raanRad, inclinationRad } = fittedDeviation(orbit, slot)
  const keptRad = LATITUDE_REACH * radians(limitDegOf(slot, 'latitude'))
  // An equatorial slot's own inclination says nothing, since the Sun and Moon change it by degrees.
  const maxRad = slot.longitudeRad === null ? MAX_INCLINATION_OFFSET_RAD : keptRad
  if (Math.abs(inclinationRad) > maxRad)
    return `Another plane: ${shown(inclinationRad)} off in inclination`
  const maxRaanRad = Math.min(MAX_RAAN_OFFSET_RAD, (PLANE_REACH * TURN_RAD) / lattice.planes)
  return Math.abs(raanRad) > maxRaanRad ? `Another plane: ${shown(raanRad)} off in Ω` : null
}

export function shown(angleRad: number): string {
  return `${Math.abs(degrees(angleRad)).toFixed(1)}°`
}
