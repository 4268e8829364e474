import type { Scenario } from '../../../shared/scenario'
import type { TrackedHistory } from '../../../shared/tracking'
import { degrees } from '../../astro/math/angles'
import { thin } from '../../astro/math/statistics'
import { toElements } from '../../astro/orbits/elements'
import type { Reading } from '../../planning/model/series'
import { resolveScenario } from '../../planning/scenario/resolveScenario'
import type { Slot } from '../../planning/slots/Slot'
import { assignSlots, keptSlots } from '../../planning/tracking/assignSlots'
import { stateAtPosition } from '../../planning/tracking/fitObservations'
import {
  isElementSet,
  isPosition,
  stateOf,
  type Observation,
} from '../../planning/tracking/Observation'
import { whyOtherOrbit } from '../../planning/tracking/noSlotReasons'
import { anglesOf } from '../../planning/tracking/orbitAngles'
import { screenObservations } from '../../planning/tracking/quarantine'
import {
  deviationOf,
  nearestSlot,
  predictedDeviations,
} from '../../planning/tracking/slotDeviation'
import { hasOrbit } from '../../planning/tracking/trackOrbit'
import type { Fleet } from '../plans/Fleet'
import { toPoints } from '../views/fleetViews'
import { findTracked } from './amendTracked'

/** For each curve: about a chart's width in pixels. */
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
  const slot =
    assignSlots(objects, scenario).assignments.get(object.id)?.slot ??
    nearestSlot(orbit, keptSlots(scenario))
  const isNear = slot !== undefined && whyOtherOrbit(orbit, slot) === null
  const residuals = (isRejected: boolean): Reading[] =>
    fit.epochs.flatMap((epoch, index) =>
      fit.isRejected[index] === isRejected ? [{ epoch, value: fit.residualsM[index] }] : [],
    )
  // The two kinds of data measure the axis differently, so only one is drawn.
  const samples = orbit.levels
    .map(({ levels }) => levels)
    .reduce((a, b) => (b.length > a.length ? b : a), [])
  const lastKm = samples.at(-1)?.axisKm ?? 0
  const axes = samples.map(({ to, axisKm }) => ({ epoch: to, value: axisKm - lastKm }))
  const observations = isNear ? screenObservations(store.observations(object.id)).accepted : []
  return {
    observedDeg: isNear ? toPoints(observedDeviations(observations, slot, scenario)) : [],
    unattendedDeg: isNear ? toPoints(predictedDeviations(orbit, slot)) : [],
    axisKm: toPoints(thin(axes, MAX_POINTS)),
    residualsM: toPoints(residuals(false)),
    rejectedM: toPoints(residuals(true)),
  }
}

/** Degrees ahead of the slot, from each observation's osculating elements. */
function observedDeviations(
  all: readonly Observation[],
  slot: Slot,
  scenario: Scenario,
): Reading[] {
  const { forces } = resolveScenario(scenario).propagatorOf()
  const positions = all.filter(isPosition)
  const states = [
    ...thin(all.filter(isElementSet), MAX_POINTS).map(stateOf),
    ...thin([...positions.keys()], MAX_POINTS).flatMap(
      (at) => stateAtPosition(positions, at) ?? [],
    ),
  ]
  return states
    .map((state) => {
      const angles = anglesOf(toElements(forces.toEquatorial(state)))
      return {
        epoch: state.epoch,
        value: degrees(deviationOf(angles, state.epoch, slot).phaseRad),
      }
    })
    .filter(({ value }) => Number.isFinite(value))
    .sort((a, b) => a.epoch - b.epoch)
}
