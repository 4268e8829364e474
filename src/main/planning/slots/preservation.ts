import type { Scenario } from '../../../shared/scenario'
import { toElements, toState } from '../../astro/orbits/elements'
import type { OrbitState } from '../../astro/orbits/OrbitState'
import { propagate } from '../../astro/propagation/propagate'
import { parseUtc } from '../../astro/time/Instant'
import { forcesOf } from '../scenario/forcesOf'
import { seenStates } from '../scenario/members'
import type { Slot } from './lattice'
import { osculatingOf } from './meanElements'
import { fitSecularMotion, type SecularMotion } from './secularMotion'

export interface PreservedOrbit {
  readonly semiMajorAxisKm: number
  readonly initial: OrbitState
  readonly motion: SecularMotion
}

/** A mismatch this small moves a low orbit by 0.01° in 50 years. */
const RATE_TOLERANCE = 1e-10
/** The Sun and Moon upset the rate by far more, so a costly last pass would buy nothing. */
const UNSTEADY_TOLERANCE = 2e-8
const MOST_PASSES = 12

/**
 * The lattice-preserving correction: the semi-major axis at which a satellite's phase advances at
 * the given rate. This is Eq. 3, iterated, with the exponent that Kepler's third law requires.
 */
export function preserveRate(
  slot: Slot,
  scenario: Scenario,
  phaseRateRadPerS: number,
): PreservedOrbit {
  const [forces, epoch] = [forcesOf(scenario, slot.id), parseUtc(scenario.epoch)]
  const elements = osculatingOf(slot.elements, scenario, forces)
  let { semiMajorAxisKm } = elements
  let initial = toState(elements, epoch)
  let motion = fitSecularMotion(initial, forces, scenario)
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const ratio = motion.phaseRateRadPerS / phaseRateRadPerS
    if (Math.abs(ratio - 1) < (forces.isSteady ? RATE_TOLERANCE : UNSTEADY_TOLERANCE)) break
    semiMajorAxisKm *= ratio ** (2 / 3)
    initial = toState({ ...elements, semiMajorAxisKm }, epoch)
    motion = fitSecularMotion(initial, forces, scenario)
  }
  return { semiMajorAxisKm, initial, motion }
}

/** A real satellite is taken as it was found. Null for one of an ideal lattice. */
export function orbitAsSeen(id: string, scenario: Scenario): PreservedOrbit | null {
  const [forces, epoch] = [forcesOf(scenario, id), parseUtc(scenario.epoch)]
  const states = seenStates(scenario, id)
  const nearest = states.findLast((state) => state.epoch <= epoch) ?? states.at(0)
  if (!nearest) return null
  const [initial] = propagate(nearest, [epoch], forces)
  const motion = fitSecularMotion(initial, forces, scenario)
  return { semiMajorAxisKm: toElements(initial).semiMajorAxisKm, initial, motion }
}
