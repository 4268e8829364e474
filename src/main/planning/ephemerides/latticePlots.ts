/** The (Ω, M) plots of the paper's Figs. 1 and 5. */
import type { Scenario } from '../../../shared/scenario'
import type { LatticePoint, LatticeShift, LatticeSpacing } from '../../../shared/views'
import { degrees, wrapPositive } from '../../astro/math/angles'
import { toState } from '../../astro/orbits/elements'
import type { OrbitState } from '../../astro/orbits/OrbitState'
import { reentryDuring } from '../../astro/propagation/ReentryError'
import { later, type Instant } from '../../astro/time/Instant'
import { greatestMagnitude } from '../model/series'
import { resolveScenario } from '../scenario/resolveScenario'
import {
  commonShift,
  coordinatesOf,
  offsetBetween,
  type LatticeCoordinates,
} from '../slots/coordinates'
import { osculatingOf } from '../slots/meanElements'
import { inSlotAxes, slotErrors, type Slot } from '../slots/Slot'
import { CHECKPOINTS } from '../verification/anchors'
import { replay, type InRevision, type StoredArc } from './StoredArc'

export function coordinatesAt(
  { slot, ...arc }: StoredArc & { readonly slot: Slot },
  { epoch, environment }: InRevision & { readonly epoch: Instant },
): LatticeCoordinates {
  const trajectory = replay(arc, environment)
  return coordinatesOf(
    inSlotAxes(trajectory.stateAt(epoch), slot, trajectory.forces),
    slot.isEquatorial,
  )
}

export interface UncorrectedFlight {
  readonly anchors: readonly OrbitState[]
  readonly reentry: Instant | null
}

/**
 * A flight with no burn, up to any re-entry. An ideal satellite keeps the axis that the scenario gives. A
 * real one starts as in its plan, and restarts from each orbit that it was later seen in.
 */
export function propagateUncorrected(
  { slot, initial }: { readonly slot: Slot; readonly initial: OrbitState },
  { source, end, environment }: InRevision & { readonly source: Scenario; readonly end: Instant },
): UncorrectedFlight {
  const scenario = resolveScenario(source, environment)
  const propagator = scenario.propagatorOf(slot.id)
  const start = initial.epoch
  const trajectory = propagator.propagate(
    scenario.isRealFleet ? initial : toState(osculatingOf(slot, propagator), start),
    scenario.observedStatesOf(slot.id).filter(({ epoch }) => epoch > start),
  )
  const checkpoints: OrbitState[] = []
  const reentry = reentryDuring(() => {
    for (let count = 1; count <= CHECKPOINTS; count++)
      checkpoints.push(trajectory.stateAt(later(start, (count * (end - start)) / CHECKPOINTS)))
  })
  const anchors = [...trajectory.origins, ...checkpoints].sort((a, b) => a.epoch - b.epoch)
  return { anchors, reentry }
}

/** A `relative` plot is centred on the first satellite, so that a preserved lattice stands still. */
export function latticeSpacing(
  slots: readonly Slot[],
  epoch: Instant,
  fleet: readonly LatticeCoordinates[],
  relative: boolean,
): LatticeSpacing {
  const errorsRad = slotErrors(slots, fleet, epoch).flatMap(({ raanRad, phaseRad }) => [
    raanRad,
    phaseRad,
  ])
  return {
    points: fleet.map((point) => toPoint(relative ? offsetBetween(fleet[0], point) : point)),
    errorDeg: degrees(greatestMagnitude(errorsRad)),
  }
}

export function latticeShift(
  before: readonly LatticeCoordinates[],
  after: readonly LatticeCoordinates[],
): LatticeShift {
  const shift = commonShift(before, after)
  return {
    before: before.map(toPoint),
    after: after.map(toPoint),
    raanShiftDeg: degrees(shift.raanRad),
    phaseShiftDeg: degrees(shift.phaseRad),
  }
}

/** Wrapping a little below zero keeps a plane at Ω = 0 from flickering between the two edges. */
export function toPoint({ raanRad, phaseRad }: LatticeCoordinates): LatticePoint {
  const marginRad = 0.1
  const plotted = (angleRad: number): number =>
    degrees(wrapPositive(angleRad + marginRad) - marginRad)
  return [plotted(raanRad), plotted(phaseRad)]
}
