import type { Sketch } from '../../../shared/design'
import { walkerOf } from '../../../shared/layout'
import { EARTH } from '../../astro/environment/earth'
import { degrees } from '../../astro/math/angles'
import { maximum } from '../../astro/math/statistics'
import { toState } from '../../astro/orbits/elements'
import { stillEphemeris } from '../ephemerides/geometry'
import { toPoint } from '../ephemerides/latticePlots'
import type { ResolvedScenario } from '../scenario/ResolvedScenario'
import { slotCoordinatesAt } from '../slots/Slot'
import { closestPair, collisionWarning } from './closestPair'

/** The lattice at its epoch. It propagates nothing, and so keeps up with typing. */
export function sketchLattice({ source, allSlots: slots }: ResolvedScenario): Sketch {
  const first = slots[0].elements
  const closest = closestPair(slots)
  const warning = collisionWarning(closest)
  return {
    walker: walkerOf(source),
    satellites: slots.map(({ id, plane }) => ({ id, plane })),
    points: slots.map((slot) => toPoint(slotCoordinatesAt(slot))),
    ephemeris: stillEphemeris(
      slots.map(({ elements, epoch }) => toState(elements, epoch)),
      slots.flatMap(({ slot }, index) => (slot === 0 ? [index] : [])),
    ),
    apogeeRadiusKm: maximum(
      slots,
      ({ elements }) => elements.semiMajorAxisKm * (1 + elements.eccentricity),
    ),
    meanAltitudeKm: first.semiMajorAxisKm - EARTH.radiusKm,
    inclinationDeg: degrees(first.inclinationRad),
    closest,
    warnings: warning ? [warning] : [],
  }
}
