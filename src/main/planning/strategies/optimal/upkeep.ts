/** What station-keeping goes on costing after a plan ends, apart from making up drag. */
import { EARTH } from '../../../astro/environment/earth'
import { mean } from '../../../astro/math/statistics'
import { DAY_S, later, YEAR_S, type Instant } from '../../../astro/time/Instant'
import type { Extrapolation } from '../../fuel/outlook'
import { totalDeltaVMps } from '../../model/Maneuver'
import { decays, withoutDrag } from '../../slots/withoutDrag'
import type { ManeuverSequence } from '../../targeting/ManeuverSequence'
import type { Control } from './Control'

/** A plan with fewer turns of the plane than this says little of their rate. */
const ENOUGH_BURNS = 4
/** Half a year averages out the Sun's term in the inclination, and the Moon's too. */
const PLANE_SPAN_S = YEAR_S / 2
/** A plane that takes longer than this to cross its box may well turn back first. */
const LONGEST_CROSSING_S = 4 * YEAR_S

export function upkeepOf(
  sequence: ManeuverSequence,
  controls: readonly Control[],
  end: Instant,
): Extrapolation | null {
  const rateMps2 = controls.reduce(
    (sum, control) =>
      sum + (control.kind === 'in-plane' ? alongMps2 : acrossMps2)(sequence, control, end),
    0,
  )
  return rateMps2 > 0 ? { epoch: end, intervalS: DAY_S, deltaVMps: rateMps2 * DAY_S } : null
}

/** Burns go on as they have since the first, which may only have stopped the initial drift. */
function alongMps2(
  { maneuvers, propagator }: ManeuverSequence,
  { satellite }: Control,
  end: Instant,
): number {
  const [first, ...rest] = maneuvers.filter(({ kind }) => kind === 'in-plane')
  if (rest.length === 0 || decays(satellite.slot, propagator.forces)) return 0
  return totalDeltaVMps(rest) / (end - first.epoch)
}

/** As in the plan. If that is too short to tell, it is what the plane tilts with no burn. */
function acrossMps2(
  { maneuvers, propagator, coast }: ManeuverSequence,
  control: Control,
  end: Instant,
): number {
  const { meter, satellite, bounds } = control
  const burns = maneuvers.filter(({ kind }) => kind === 'out-of-plane')
  const spanS = end - satellite.initial.epoch
  const plane = bounds.find(({ drifts }) => !drifts)
  if (!plane || (burns.length >= ENOUGH_BURNS && spanS > PLANE_SPAN_S))
    return totalDeltaVMps(burns) / spanS

  const flight = withoutDrag(propagator).coast(coast.origin)
  const turns = Array.from({ length: Math.ceil(DAY_S / meter.periodS) }, (_, turn) => turn + 0.5)
  const [before, after] = [0, PLANE_SPAN_S].map((elapsedS) =>
    turns.map((turn) =>
      meter.measure(flight, later(coast.origin.epoch, elapsedS + turn * meter.periodS), {
        phaseRad: 0,
        raanRad: 0,
      }),
    ),
  )
  const changeOf = (part: number): number =>
    mean(
      after.map(
        (orbit, at) => plane.deviationOf(orbit)[part] - plane.deviationOf(before[at])[part],
      ),
    )
  const rateRadPerS = Math.hypot(...[0, 1, 2].map(changeOf)) / PLANE_SPAN_S
  if (rateRadPerS * LONGEST_CROSSING_S < 2 * plane.limitAt(before[0]))
    return totalDeltaVMps(burns) / spanS
  return 1000 * Math.sqrt(EARTH.muKm3PerS2 / before[0].semiMajorAxisKm) * rateRadPerS
}
