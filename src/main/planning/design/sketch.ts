import type { Sketch } from '../../../shared/design'
import { formatWalker } from '../../../shared/walker'
import { EARTH } from '../../astro/environment/earth'
import { toState } from '../../astro/orbits/elements'
import { stillEphemeris } from '../ephemerides/geometry'
import { toPoint } from '../ephemerides/latticePlots'
import type { ResolvedScenario } from '../scenario/ResolvedScenario'
import { slotCoordinatesAt } from '../slots/Slot'
import { closestPair, collisionWarning } from './closestPair'

/** The lattice at its epoch. It propagates nothing, and so keeps up with typing. */
export function sketchLattice({ source, allSlots: slots }: ResolvedScenario): Sketch {
  const { lattice, orbit } = source
  const closest = closestPair(slots)
  const warning = collisionWarning(closest)
  return {
    walker: formatWalker(lattice),
    satellites: slots.map(({ id, plane }) => ({ id, plane })),
    points: slots.map((slot) => toPoint(slotCoordinatesAt(slot))),
    ephemeris: stillEphemeris(
      slots.map(({ elements, epoch }) => toState(elements, epoch)),
      slots.flatMap(({ slot }, index) => (slot === 0 ? [index] : [])),
    ),
    apogeeRadiusKm: orbit.semiMajorAxisKm * (1 + orbit.eccentricity),
    meanAltitudeKm: orbit.semiMajorAxisKm - EARTH.radiusKm,
    closest,
    warnings: warning ? [warning] : [],
  }
}
