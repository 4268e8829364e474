/** What the strategies that turn Ω at every interval have in common. */
import type { Problem } from '../../../shared/InputError'
import type { Scenario } from '../../../shared/scenario'
import { EARTH } from '../../astro/environment/earth'
import { radians } from '../../astro/math/angles'
import { toElements } from '../../astro/orbits/elements'
import { DAY_S } from '../../astro/time/Instant'
import type { Extrapolation } from '../fuel/outlook'
import type { PlacedFleet } from '../model/PlacedFleet'
import type { PlanDraft } from '../model/Plan'
import { periodicSchedule, type Schedule } from '../scheduling/schedule'
import { planeChanges } from '../targeting/planeChange'
import type { PlanEnd } from './Strategy'

/** Closer to the equator than this, an orbit has no usable node. */
const MIN_INCLINATION_DEG = 0.01
/** A thruster is too coarse if its smallest impulse moves the track by this part of the box in an interval. */
const COARSE_FRACTION = 1 / 4

export const PLANE_TURNING = {
  turnsPlane: true,
  validate,
  schedule: ({ scenario, driftRadPerS, history }: PlacedFleet): Schedule =>
    periodicSchedule(scenario, driftRadPerS, history, history.now),
  extrapolate,
  adviceOnExit,
}

function* validate({ strategy: { kind }, orbit, repeat, box }: Scenario): Generator<Problem> {
  const { longitudeDeg, inclinationDeg = longitudeDeg === undefined ? 90 : 0 } = orbit
  if (longitudeDeg !== undefined) {
    const message = `gives a geostationary slot, which the ${kind} strategy cannot hold; use the optimal strategy`
    yield { field: 'orbit.longitudeDeg', message }
  } else if (Math.abs(inclinationDeg - 90) > 90 - MIN_INCLINATION_DEG) {
    const message = `gives an equatorial orbit, which has no node for the ${kind} strategy to turn; use the in-plane strategy`
    yield { field: 'orbit.inclinationDeg', message }
  } else if (box.trackDeg === undefined) {
    const message = `is missing; give a number from 0.001 to 30, or use the in-plane strategy to hold a slot instead`
    yield { field: 'box.trackDeg', message }
  } else if (!repeat) {
    yield {
      field: 'repeat',
      message: `is missing; the ${kind} strategy holds a ground track that repeats`,
    }
  }
}

/** Each later correction costs one plane change, or `minDeltaVMps` if that is more. */
function extrapolate({ last, schedule }: PlanEnd, minDeltaVMps = 0): Extrapolation | null {
  const { following, intervalS } = schedule
  if (!following || intervalS === null) return null
  const [{ deltaVKmps }] = planeChanges(toElements(last), following.raanShiftRad)
  return { epoch: following.due, intervalS, deltaVMps: Math.max(1000 * deltaVKmps, minDeltaVMps) }
}

function adviceOnExit({ scenario, intervalDays, lastEntryId }: PlanDraft): string {
  if (!scenario.strategy.trim)
    return 'Turn trims on and replan: a plane change alone takes back only part of the drift.'
  // A tangential Δv changes the period by 3 Δv / v, and the Earth turns on under the difference.
  const { elements, box } = scenario.referenceSlot
  const speedMps = 1000 * Math.sqrt(EARTH.muKm3PerS2 / elements.semiMajorAxisKm)
  const periodChange = (3 * scenario.spacecraftOf().minimumDeltaVMps) / speedMps
  const smallestShiftRad = periodChange * EARTH.rotationRadPerS * (intervalDays ?? 0) * DAY_S
  if (smallestShiftRad > COARSE_FRACTION * radians(box.trackDeg ?? Infinity))
    return "The thruster's smallest impulse is too coarse for this box. Lower it, or widen the box."
  return lastEntryId > 0
    ? 'See in the Deviations view whether later burns bring it back, and check its records in History.'
    : 'Bring the semi-major axis closer to the repeat cycle, or use the in-plane strategy, which also suits resonant orbits.'
}
