/** A real fleet as the operator sees it: each satellite against its slot. */
import { describeLimit } from '../../../shared/box'
import type { Scenario } from '../../../shared/scenario'
import type { FitReport, Roster, TrackedSatellite } from '../../../shared/tracking'
import { isLow } from '../../astro/environment/earth'
import { sigmasOf } from '../../astro/estimation/covariance'
import { dragOf } from '../../astro/forces/drag'
import { degrees } from '../../astro/math/angles'
import { conicOf, toState } from '../../astro/orbits/elements'
import { formatUtc, YEAR_S, type Instant } from '../../astro/time/Instant'
import { stillEphemeris } from '../../planning/ephemerides/geometry'
import { toPoint } from '../../planning/ephemerides/latticePlots'
import { memberOf } from '../../planning/scenario/members'
import { limitsOf } from '../../planning/slots/limits'
import { coordinatesAfter } from '../../planning/slots/secularMotion'
import { slotCoordinatesAt, type Slot } from '../../planning/slots/Slot'
import { toNullable } from '../../planning/tracking/aliases'
import {
  assignSlots,
  isRecent,
  newestEpoch,
  keptSlots,
  type Assignment,
} from '../../planning/tracking/assignSlots'
import { hasDrag } from '../../planning/tracking/fitForces'
import { withAssigned } from '../../planning/tracking/fleetScenario'
import { whyOtherOrbit } from '../../planning/tracking/noSlotReasons'
import { driftRateOf, fittedDeviation, nearestSlot } from '../../planning/tracking/slotDeviation'
import {
  hasOrbit,
  HOLD,
  NO_THRUSTER,
  type TrackedObject,
  type TrackedOrbit,
} from '../../planning/tracking/trackOrbit'
import type { Fleet } from '../plans/Fleet'
import { rememberLast } from '../views/rememberLast'
import { observedManeuvers } from './observedManeuvers'
import { planesOf, summaryOf } from './planes'
import { isOutdated } from './refit'
import { slotStatusFinder, type SlotStatusFinder } from './slotStatus'

const UNASSIGNED = { slot: null, reason: null }
const NO_DEVIATION = {
  aheadDeg: null,
  aheadNowDeg: null,
  raanDeg: null,
  inclinationDeg: null,
  driftDegPerYear: null,
  leavesBox: null,
  foreseenUntil: null,
}

/** The agenda and the roster both need it, and for hundreds of satellites it is most of their time. */
const assignedIn = rememberLast((objects: readonly TrackedObject[], scenario: Scenario) =>
  assignSlots(objects, scenario),
)

const outdatedIn = rememberLast(
  (objects: readonly TrackedObject[], logbook: Fleet['logbook'], scenario: Scenario) =>
    objects.filter((object) => isOutdated(object, logbook, scenario)),
)

/** With no `fleet`, nothing is stored, so there is no plan or log to set the data against. */
export function rosterOf(
  objects: readonly TrackedObject[],
  planned: Scenario,
  fleet: Fleet | null,
): Roster {
  const { scenario, assignments } = assignedIn(objects, planned)
  const slots = keptSlots(scenario)
  const newest = newestEpoch(objects)
  const held = new Set(Array.from(assignments.values(), ({ slot }) => slot?.id))
  const statusOf = slotStatusFinder(objects, planned, fleet)
  const satellites = objects.map((object) =>
    toTrackedSatellite(object, assignments.get(object.id) ?? UNASSIGNED, slots, fleet, statusOf),
  )
  const planes = planesOf(scenario, slots, newest)
  return {
    summary: summaryOf(scenario, planes, satellites),
    planes,
    satellites: satellites.sort(
      (a, b) =>
        Number(a.slot === null) - Number(b.slot === null) ||
        (a.slot ?? a.id).localeCompare(b.slot ?? b.id, 'en'),
    ),
    slots: slots.map((slot) => ({
      id: slot.id,
      plane: slot.plane,
      isVacant: !held.has(slot.id),
      point: toPoint(slotCoordinatesAt(slot, newest)),
    })),
    unplanned: fleet ? unplannedOf(fleet, objects) : [],
    scene: sceneOf(objects, assignments, newest),
  }
}

export function storedRoster(fleet: Fleet): Roster | null {
  const objects = fleet.workspace.tracked(fleet.constellation.id).objects()
  return objects.some(hasOrbit) ? rosterOf(objects, fleet.plan.summary.scenario, fleet) : null
}

/** The satellites whose latest orbit or slot is not the one in the plan. */
export function unplannedOf(
  { workspace, constellation, plan, logbook }: Fleet,
  objects: readonly TrackedObject[] = workspace.tracked(constellation.id).objects(),
): string[] {
  const { scenario } = plan.summary
  if (objects.length === 0) return []
  const wanted = withAssigned(scenario, objects, assignedIn(objects, scenario))
  const outline = (of: Scenario, id: string): string =>
    JSON.stringify([memberOf(of, id)?.slot, memberOf(of, id)?.states.at(-1)])
  const outdated = outdatedIn(objects, logbook, scenario)
  const ids = [...(scenario.fleet ?? []), ...wanted.fleet].map(({ satellite }) => satellite)
  return [...new Set(ids)].filter(
    (id) =>
      outline(scenario, id) !== outline(wanted, id) || outdated.some((each) => each.id === id),
  )
}

function toTrackedSatellite(
  object: TrackedObject,
  { slot, reason }: Assignment,
  slots: readonly Slot[],
  fleet: Fleet | null,
  statusOf: SlotStatusFinder,
): TrackedSatellite {
  const { pin } = object
  const limits = slot ? limitsOf(slot) : []
  const reentry = 'failure' in object.orbit ? object.orbit.reentry : object.orbit.decay?.reentry
  const about = {
    id: object.id,
    ...toNullable(object.aliases),
    slot: slot?.id ?? null,
    plane: slot?.plane ?? null,
    isPinned: pin !== undefined,
    role: pin === null ? 'none' : pin === HOLD || pin === NO_THRUSTER ? pin : 'auto',
    box: slot ? limits.map(describeLimit).sort().join(', ') : null,
    boxDeg:
      limits.find(({ quantity }) => quantity === 'alongTrack' || quantity === 'longitude')
        ?.limitDeg ?? null,
    reentry: slot || !reentry ? null : formatUtc(reentry),
  } as const
  const off = { ...NO_DEVIATION, status: 'off', reason: reason ?? '' } as const
  if (!hasOrbit(object)) return { ...about, ...off, fit: null, maneuvers: [] }

  const { orbit } = object
  const observed = {
    maneuvers: observedManeuvers(object.id, orbit, fleet),
    quarantined: orbit.quarantined ?? [],
    fit: toFitReport(orbit),
  }
  const unslotted = { ...about, ...NO_DEVIATION, ...observed, ...off }
  const nearest = slot ?? nearestSlot(orbit, slots)
  if (!nearest || whyOtherOrbit(orbit, nearest)) return unslotted

  const deviation = fittedDeviation(orbit, nearest)
  const offsets = {
    aheadDeg: degrees(deviation.phaseRad),
    raanDeg: degrees(deviation.raanRad),
    inclinationDeg: degrees(deviation.inclinationRad),
    driftDegPerYear: degrees(driftRateOf(orbit, nearest)) * YEAR_S,
  }
  if (!slot) return { ...unslotted, ...offsets, status: 'standby' }
  return { ...about, ...observed, ...offsets, ...statusOf(object.id, orbit, slot) }
}

function toFitReport({ fit, dynamics }: TrackedOrbit): FitReport {
  const { state, source, from, count, rmsM, isRejected, pressure, covariance, dragSource } = fit
  const { perigeeRadiusKm } = conicOf(state)
  const { body } = dynamics
  return {
    source,
    from: formatUtc(from),
    epoch: formatUtc(state.epoch),
    records: count,
    rmsM,
    rejected: isRejected.filter(Boolean).length,
    reflectivity: pressure.reflectivity ?? null,
    yBiasNmps2: pressure.yBiasNmps2 ?? null,
    radialPressureNmps2: pressure.radialPressureNmps2,
    drag:
      hasDrag(dynamics) && isLow(perigeeRadiusKm)
        ? { ...dragOf(body), massKg: body.massKg, source: dragSource ?? 'assumed' }
        : undefined,
    sigma: covariance && sigmasOf(state, covariance),
  }
}

/** The fleet at one epoch, each satellite moved by its secular rates: close enough for a picture. */
function sceneOf(
  objects: readonly TrackedObject[],
  assignments: ReadonlyMap<string, Assignment>,
  epoch: Instant,
): Roster['scene'] {
  const shown = objects.filter(hasOrbit).filter(({ orbit }) => isRecent(orbit, epoch))
  const satellites = shown.map(({ id }) => ({ id, plane: assignments.get(id)?.slot?.plane ?? -1 }))
  const places = shown.map(({ orbit }) =>
    coordinatesAfter(orbit.motion, epoch - orbit.fit.state.epoch),
  )
  const states = shown.map(({ orbit: { average } }, index) => {
    const { raanRad, phaseRad } = places[index]
    const meanAnomalyRad = phaseRad - average.argumentOfPerigeeRad
    return toState({ ...average, raanRad, meanAnomalyRad }, epoch)
  })
  const planes = satellites.map(({ plane }) => plane)
  const firstOfPlanes = Array.from({ length: Math.max(...planes) + 1 }, (_, at) =>
    planes.indexOf(at),
  )
  const averages = shown.map(({ orbit }) => orbit.average)
  return {
    satellites,
    points: places.map(toPoint),
    ephemeris: stillEphemeris(states, firstOfPlanes),
    apogeeRadiusKm: Math.max(
      ...averages.map((each) => each.semiMajorAxisKm * (1 + each.eccentricity)),
    ),
  }
}
