/** The (Ω, M) plots of the paper's Figs. 1 and 5. */
import type { Scenario } from '../../shared/scenario'
import type { LatticePoint, LatticeShift, LatticeSnapshot } from '../../shared/views'
import { degrees, wrapPositive } from '../astro/angles'
import type { Instant } from '../astro/time'
import { trajectoryOf, type Stretch } from './forcesOf'
import {
  commonShift,
  latticeErrors,
  offsetBetween,
  placeOf,
  placeOfSlot,
  occupiedSlots,
  type Place,
} from './lattice'
import { greatestMagnitude } from './series'

export function placeAt(
  stretch: Stretch,
  { epoch, isFlat }: { readonly epoch: Instant; readonly isFlat: boolean },
): Place {
  return placeOf(trajectoryOf(stretch).stateAt(epoch), isFlat)
}

/** A `relative` plot rides along with the first satellite, so that a sound lattice stands still. */
export function latticeSnapshot(
  scenario: Scenario,
  fleets: { readonly corrected: readonly Place[]; readonly uncorrected: readonly Place[] },
  relative: boolean,
): LatticeSnapshot {
  const slots = occupiedSlots(scenario).map((slot) => placeOfSlot(slot, scenario))
  const plot = (places: readonly Place[]): LatticePoint[] =>
    places.map((place) => toPoint(relative ? offsetBetween(places[0], place) : place))
  const errorDeg = (places: readonly Place[]): number =>
    degrees(
      greatestMagnitude(
        latticeErrors(slots, places).flatMap(({ raanRad, phaseRad }) => [raanRad, phaseRad]),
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
