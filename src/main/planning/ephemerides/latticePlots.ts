/** The (Ω, M) plots of the paper's Figs. 1 and 5. */
import type { Scenario } from '../../../shared/scenario'
import type { LatticePoint, LatticeShift, LatticeSnapshot } from '../../../shared/views'
import { ForceModel } from '../../astro/forces/ForceModel'
import { degrees, wrapPositive } from '../../astro/math/angles'
import { toState } from '../../astro/orbits/elements'
import type { OrbitState } from '../../astro/orbits/OrbitState'
import { Trajectory } from '../../astro/propagation/Trajectory'
import { later, parseUtc, type Instant } from '../../astro/time/Instant'
import { greatestMagnitude } from '../model/series'
import { forcesOf, trajectoryOf, type Stretch } from '../scenario/forcesOf'
import { seenStates } from '../scenario/members'
import {
  commonShift,
  errorsOfFleet,
  occupiedSlots,
  offsetBetween,
  placeOf,
  type Place,
  type Slot,
} from '../slots/lattice'
import { osculatingOf } from '../slots/meanElements'

interface PlaceContext {
  readonly epoch: Instant
  readonly isFlat: boolean
  readonly isOfDate: boolean
}

/** As many as a plan keeps, so that any instant is as short a flight away. */
const CHECKPOINTS = 60

export function placeAt(stretch: Stretch, { epoch, isFlat, isOfDate }: PlaceContext): Place {
  const state = trajectoryOf(stretch).stateAt(epoch)
  return placeOf(isOfDate ? new ForceModel(stretch.spec).toEquatorial(state) : state, isFlat)
}

/**
 * Anchors of a flight with no burn. An ideal satellite keeps the axis that the scenario gives. A
 * real one starts as in its plan, and restarts from each orbit that it was later seen in.
 */
export function flyUncorrected(
  { slot, initial }: { readonly slot: Slot; readonly initial: OrbitState },
  { scenario, end }: { readonly scenario: Scenario; readonly end: Instant },
): OrbitState[] {
  const forces = forcesOf(scenario, slot.id)
  const start = initial.epoch
  const path = Trajectory.fromImpulses(
    scenario.fleet ? initial : toState(osculatingOf(slot.elements, scenario, forces), start),
    seenStates(scenario, slot.id).filter(({ epoch }) => epoch > start),
    forces,
  )
  const checkpoints = Array.from({ length: CHECKPOINTS }, (_, index) =>
    path.stateAt(later(start, ((index + 1) * (end - start)) / CHECKPOINTS)),
  )
  return [...path.anchors, ...checkpoints].sort((a, b) => a.epoch - b.epoch)
}

/** A `relative` plot rides along with the first satellite, so that a sound lattice stands still. */
export function latticeSnapshot(
  scenario: Scenario,
  epoch: Instant,
  fleets: { readonly corrected: readonly Place[]; readonly uncorrected: readonly Place[] },
  relative: boolean,
): LatticeSnapshot {
  const slots = occupiedSlots(scenario)
  const elapsedS = epoch - parseUtc(scenario.epoch)
  const plot = (places: readonly Place[]): LatticePoint[] =>
    places.map((place) => toPoint(relative ? offsetBetween(places[0], place) : place))
  const errorDeg = (places: readonly Place[]): number =>
    degrees(
      greatestMagnitude(
        errorsOfFleet(scenario, slots, places, elapsedS).flatMap(({ raanRad, phaseRad }) => [
          raanRad,
          phaseRad,
        ]),
      ),
    )
  return {
    corrected: plot(fleets.corrected),
    uncorrected: plot(fleets.uncorrected),
    correctedErrorDeg: errorDeg(fleets.corrected),
    uncorrectedErrorDeg: errorDeg(fleets.uncorrected),
  }
}

export function latticeShift(before: readonly Place[], after: readonly Place[]): LatticeShift {
  const shift = commonShift(before, after)
  return {
    before: before.map(toPoint),
    after: after.map(toPoint),
    raanShiftDeg: degrees(shift.raanRad),
    phaseShiftDeg: degrees(shift.phaseRad),
  }
}

/** Wrapping a little below zero keeps a plane at Ω = 0 from flickering between the two edges. */
export function toPoint({ raanRad, phaseRad }: Place): LatticePoint {
  const marginRad = 0.1
  const plotted = (angleRad: number): number =>
    degrees(wrapPositive(angleRad + marginRad) - marginRad)
  return [plotted(raanRad), plotted(phaseRad)]
}
