import type { Sketch } from '../../../shared/design'
import type { Scenario } from '../../../shared/scenario'
import { formatWalker } from '../../../shared/walker'
import { EARTH } from '../../astro/environment/earth'
import { toState } from '../../astro/orbits/elements'
import { parseUtc } from '../../astro/time/Instant'
import { stillEphemeris } from '../ephemerides/geometry'
import { toPoint } from '../ephemerides/latticePlots'
import { latticeSlots, placeOfSlot } from '../slots/lattice'
import { closestPair, collisionWarning } from './closestPair'

/** Flies nothing, and so keeps up with typing. */
export function sketchLattice(scenario: Scenario): Sketch {
  const { lattice, orbit } = scenario
  const slots = latticeSlots(scenario)
  const epoch = parseUtc(scenario.epoch)
  const closest = closestPair(scenario)
  const warning = collisionWarning(closest)
  return {
    walker: formatWalker(lattice),
    satellites: slots.map(({ id, plane }) => ({ id, plane })),
    points: slots.map((slot) => toPoint(placeOfSlot(slot, scenario))),
    ephemeris: stillEphemeris(
      slots.map(({ elements }) => toState(elements, epoch)),
      slots.flatMap(({ slot }, index) => (slot === 0 ? [index] : [])),
    ),
    apogeeRadiusKm: orbit.semiMajorAxisKm * (1 + orbit.eccentricity),
    meanAltitudeKm: orbit.semiMajorAxisKm - EARTH.radiusKm,
    closest,
    warnings: warning ? [warning] : [],
  }
}
