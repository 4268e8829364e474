import type { Warning } from '../../../shared/plan'
import type { Encounter } from '../../../shared/views'
import { EARTH } from '../../astro/environment/earth'
import { radians, TURN_RAD } from '../../astro/math/angles'
import { goldenSection } from '../../astro/math/minimise'
import { distance, norm, subtract, type Vector3 } from '../../astro/math/vector'
import { keplerPeriodS, perigeeTurnS, toState, type Elements } from '../../astro/orbits/elements'
import type { Instant } from '../../astro/time/Instant'
import type { Slot } from '../slots/Slot'

/** Enough to bracket each minimum of the distance, of which a revolution has about two. */
const SAMPLES_PER_TURN = 24
/** The perigee turns during a repeat cycle, so the search is repeated at this spacing, a dozen times at most. */
const PERIGEE_STEP_RAD = radians(2)
const MAX_PERIGEES = 12
/** The size of J2's short-period terms in a low orbit, which this two-body search leaves out. */
const COLLISION_KM = 10
const ANY_TIME = 0 as Instant

/**
 * The minimum distance between two slots of a lattice over a repeat cycle. A lattice looks the same
 * from each slot, so only pairs with the first are searched, over one revolution for each perigee.
 */
export function closestPair([first, ...others]: readonly Slot[]): Encounter | null {
  const periodS = keplerPeriodS(first.elements.semiMajorAxisKm)
  const atPerigee = toState({ ...first.elements, meanAnomalyRad: 0 }, ANY_TIME)
  const steps = Math.ceil((SAMPLES_PER_TURN * periodS) / perigeeTurnS(atPerigee))
  const stepRad = TURN_RAD / steps
  const maxClosingKm = (norm(atPerigee.velocityKmps) * periodS) / steps

  let closest: Encounter | null = null
  for (const argumentOfPerigeeRad of perigeesOver(first.elements, first.repeat.revolutions)) {
    const positionKmOf = (elements: Elements, aheadRad: number): Vector3 =>
      toState(
        { ...elements, argumentOfPerigeeRad, meanAnomalyRad: elements.meanAnomalyRad + aheadRad },
        ANY_TIME,
      ).positionKm
    const ownKm = Array.from({ length: steps }, (_, step) =>
      positionKmOf(first.elements, step * stepRad),
    )
    for (const { id, elements } of others) {
      const apartKm = ownKm.map((own, step) =>
        distance(own, positionKmOf(elements, step * stepRad)),
      )
      for (const [step, sampleKm] of apartKm.entries()) {
        const isLocalMinimum =
          sampleKm <= Math.min(apartKm[(step + 1) % steps], apartKm[(step + steps - 1) % steps])
        if (!isLocalMinimum || sampleKm - maxClosingKm > (closest?.distanceKm ?? Infinity)) continue
        const distanceKm = goldenSection(
          (aheadRad) =>
            norm(
              subtract(positionKmOf(first.elements, aheadRad), positionKmOf(elements, aheadRad)),
            ),
          (step - 1) * stepRad,
          (step + 1) * stepRad,
        )
        if (!closest || distanceKm < closest.distanceKm - 1e-6)
          closest = { satellites: [first.id, id], distanceKm }
      }
    }
  }
  return closest
}

export function collisionWarning(closest: Encounter | null): Warning | null {
  if (!closest || closest.distanceKm >= COLLISION_KM) return null
  return {
    code: 'collision',
    severity: 'serious',
    message: `This lattice collides: ${closest.satellites.join(' and ')} pass ${closest.distanceKm.toFixed(1)} km apart, as does every pair placed like them.`,
    advice:
      'Try another configuration number or inclination. The Design view shows the distance as you type.',
    epoch: null,
  }
}

/** Arguments of perigee over a span. J2 turns it by (3π/2) J2 (R/p)² (5 cos²i − 1) each revolution. */
function perigeesOver(elements: Elements, revolutions: number): number[] {
  const { semiMajorAxisKm, eccentricity, inclinationRad, argumentOfPerigeeRad } = elements
  const radiusOverP = EARTH.radiusKm / (semiMajorAxisKm * (1 - eccentricity ** 2))
  const factor = radiusOverP ** 2 * (5 * Math.cos(inclinationRad) ** 2 - 1)
  const turnedRad = 1.5 * Math.PI * EARTH.j2 * factor * revolutions
  const steps =
    eccentricity === 0
      ? 0
      : Math.min(MAX_PERIGEES, Math.round(Math.abs(turnedRad) / PERIGEE_STEP_RAD))
  return Array.from(
    { length: steps + 1 },
    (_, step) => argumentOfPerigeeRad + (turnedRad * step) / Math.max(1, steps),
  )
}
