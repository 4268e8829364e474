import type { Scenario } from '../../../shared/scenario'
import type { TrackedHistory } from '../../../shared/tracking'
import { degrees } from '../../astro/math/angles'
import { thin } from '../../astro/math/statistics'
import { toElements } from '../../astro/orbits/elements'
import type { Reading } from '../../planning/model/series'
import { resolveScenario } from '../../planning/scenario/resolveScenario'
import type { Slot } from '../../planning/slots/Slot'
import {
  assignSlots,
  deviationOf,
  nearestSlot,
  predictedDeviations,
  whyOtherOrbit,
} from '../../planning/tracking/assignSlots'
import { stateFromPositions } from '../../planning/tracking/fitObservations'
import {
  isElementSet,
  isPosition,
  positionOf,
  stateOf,
  type Observation,
} from '../../planning/tracking/Observation'
import { screenObservations } from '../../planning/tracking/quarantine'
import { anglesOf, hasOrbit } from '../../planning/tracking/trackOrbit'
import type { Fleet } from '../plans/Fleet'
import { toPoints } from '../views/fleetViews'
import { findTracked } from './amendTracked'

const MAX_POINTS = 800

/** One real satellite over time. With no slot, it is set against the nearest. */
export function trackedHistory(fleet: Fleet, satellite: string): TrackedHistory {
  const { scenario } = fleet.plan.summary
  const store = fleet.workspace.tracked(fleet.constellation.id)
  const objects = store.objects()
  const object = findTracked(objects, satellite)
  if (!hasOrbit(object))
    return { observedDeg: [], unattendedDeg: [], axisKm: [], residualsM: [], rejectedM: [] }

  const { orbit } = object
  const { fit } = orbit
  const slot = assignSlots(objects, scenario).get(object.id)?.slot ?? nearestSlot(orbit, scenario)
  const isNear = whyOtherOrbit(orbit, scenario) === null
  const residuals = (isRejected: boolean): Reading[] =>
    fit.epochs.flatMap((epoch, index) =>
      fit.isRejected[index] === isRejected ? [{ epoch, value: fit.residualsM[index] }] : [],
    )
  // The two kinds of data measure the axis differently, so only one is drawn.
  const levels = orbit.levels
    .map((each) => each.levels)
    .reduce((a, b) => (b.length > a.length ? b : a), [])
  return {
    observedDeg: isNear
      ? toPoints(
          observed(screenObservations(store.observations(object.id)).accepted, slot, scenario),
        )
      : [],
    unattendedDeg: isNear ? toPoints(predictedDeviations(orbit, slot)) : [],
    axisKm: toPoints(
      thin(levels, MAX_POINTS).map(({ to, axisKm }) => ({
        epoch: to,
        value: axisKm - levels[levels.length - 1].axisKm,
      })),
    ),
    residualsM: toPoints(residuals(false)),
    rejectedM: toPoints(residuals(true)),
  }
}

/** A position with no velocity takes one from the position before it. */
function observed(observations: readonly Observation[], slot: Slot, scenario: Scenario): Reading[] {
  const { forces } = resolveScenario(scenario).propagatorOf()
  const positions = observations.filter(isPosition)
  const states = [
    ...thin(observations.filter(isElementSet), MAX_POINTS).map(stateOf),
    ...thin([...positions.entries()], MAX_POINTS).flatMap(([index, each]) =>
      each.velocityKmps
        ? stateOf(each)
        : ((index > 0
            ? stateFromPositions(positionOf(positions[index - 1]), positionOf(each))
            : null) ?? []),
    ),
  ]
  return states
    .map((state) => ({
      epoch: state.epoch,
      value: degrees(
        deviationOf(anglesOf(toElements(forces.toEquatorial(state))), state.epoch, slot).phaseRad,
      ),
    }))
    .filter(({ value }) => Number.isFinite(value))
    .sort((a, b) => a.epoch - b.epoch)
}
