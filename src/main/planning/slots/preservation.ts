import { toElements, toState } from '../../astro/orbits/elements'
import { statesAt, type Propagator } from '../../astro/propagation/Propagator'
import type { InitialOrbit } from '../model/PlacedFleet'
import type { ResolvedScenario } from '../scenario/ResolvedScenario'
import { osculatingOf } from './meanElements'
import { fitSecularMotion } from './secularMotion'
import type { Slot } from './Slot'
import { hasSteadyForces } from './withoutDrag'

/** A mismatch this small moves a low orbit by 0.01° in 50 years. */
const RATE_TOLERANCE = 1e-10
/** Under the Sun and Moon the rate varies by far more than this, so another pass would gain nothing. */
const UNSTEADY_TOLERANCE = 2e-8
const MAX_PASSES = 12

/**
 * The lattice-preserving correction: the semi-major axis at which a satellite's phase advances at
 * the given rate. This is Eq. 3 of the paper, a ← a (n / n₀)^(2/3), iterated. The paper's
 * exponent is 1/3, but Kepler's third law requires 2/3.
 */
export function preserveRate(
  slot: Slot,
  propagator: Propagator,
  phaseRateRadPerS: number,
): InitialOrbit {
  const { epoch } = slot
  const tolerance = hasSteadyForces(propagator) ? RATE_TOLERANCE : UNSTEADY_TOLERANCE
  const elements = osculatingOf(slot, propagator)
  let { semiMajorAxisKm } = elements
  let initial = toState(elements, epoch)
  let motion = fitSecularMotion(initial, slot, propagator)
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    const ratio = motion.phaseRateRadPerS / phaseRateRadPerS
    if (Math.abs(ratio - 1) < tolerance) break
    semiMajorAxisKm *= ratio ** (2 / 3)
    initial = toState({ ...elements, semiMajorAxisKm }, epoch)
    motion = fitSecularMotion(initial, slot, propagator)
  }
  return { semiMajorAxisKm, initial, motion }
}

/** A real satellite starts as it was observed, and an ideal one on the preserved lattice. */
export function initialOrbitOf(
  slot: Slot,
  scenario: ResolvedScenario,
  phaseRateRadPerS: number,
): InitialOrbit {
  const propagator = scenario.propagatorOf(slot.id)
  const states = scenario.observedStatesOf(slot.id)
  const nearest = states.findLast((state) => state.epoch <= slot.epoch) ?? states.at(0)
  if (!nearest) return preserveRate(slot, propagator, phaseRateRadPerS)
  const [initial] = statesAt(propagator, nearest, [slot.epoch])
  const motion = fitSecularMotion(initial, slot, propagator)
  return { semiMajorAxisKm: toElements(initial).semiMajorAxisKm, initial, motion }
}

/** The orbit that the slot's elements give as they stand, with no correction of the axis. */
export function nominalOrbitOf(
  slot: Slot,
  propagator: Propagator,
): Pick<InitialOrbit, 'initial' | 'motion'> {
  const initial = toState(osculatingOf(slot, propagator), slot.epoch)
  return { initial, motion: fitSecularMotion(initial, slot, propagator) }
}
