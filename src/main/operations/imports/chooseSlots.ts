/** The scenario that a newly imported fleet starts with. */
import { InputError } from '../../../shared/InputError'
import type { Box, Scenario } from '../../../shared/scenario'
import { degrees, radians } from '../../astro/math/angles'
import { maximum } from '../../astro/math/statistics'
import { keplerPeriodS } from '../../astro/orbits/elements'
import { DAY_S, formatUtc, later, parseUtc, type Instant } from '../../astro/time/Instant'
import { checkScenario } from '../../planning/scenario/checkScenario'
import { resolveScenario } from '../../planning/scenario/resolveScenario'
import { limitDegOf } from '../../planning/slots/limits'
import { nominalOrbitOf } from '../../planning/slots/preservation'
import { MEAN_SUN_RAD_PER_S, repeatingRateRadPerS } from '../../planning/slots/referenceOrbit'
import { strategyOf } from '../../planning/strategies/strategyTable'
import { claimSlots, holdersIn, keepable, newestEpoch } from '../../planning/tracking/assignSlots'
import { forcesFor, hasDrag, isFlyingLow, withoutDrag } from '../../planning/tracking/fitForces'
import { propagatorOf } from '../../planning/tracking/fitObservations'
import { movedTo, withOrbits } from '../../planning/tracking/fleetScenario'
import { whyOtherOrbit } from '../../planning/tracking/noSlotReasons'
import { isElementSet, type Observation } from '../../planning/tracking/Observation'
import { regimeOf } from '../../planning/tracking/observedTrend'
import { forecastRevolutions } from '../../planning/tracking/predictMotion'
import { fittedDeviation } from '../../planning/tracking/slotDeviation'
import { findStructure, type Observed } from '../../planning/tracking/structure/findStructure'
import { fleetName } from '../../planning/tracking/structure/fleetName'
import {
  asList,
  commonestBox,
  slottedOf,
  withPlanes,
  type Slotted,
} from '../../planning/tracking/structure/listSlots'
import { hasOrbit, type TrackedObject } from '../../planning/tracking/trackOrbit'
import { TEMPLATES } from '../plans/templates'

/** `any` takes published slots if the fleet is in them, and otherwise infers some. */
export type SlotSource = 'any' | 'inferred' | Scenario

/** What Galileo is really kept to. It is also the box of a scenario that was written for turns of the plane. */
const USUAL_BOX_DEG = 2
/** A satellite is in a published slot only if its plane is this near. Galileo's stray by up to 2°. */
const PUBLISHED_PLANE_RAD = radians(3)
/** Within this part of the published axis, a satellite with no slot is a spare of that fleet, or retired from it. */
const PUBLISHED_FAMILY = { round: 0.04, eccentric: 0.07 }
/**
 * Five years is about as far as a Galileo orbit is predicted, and a year is a geostationary plane's cycle.
 * Drag is forecast for a season at best, and a large fleet is replanned often.
 */
const HORIZON_DAYS = { high: 1826, geosynchronous: 365, medium: 365, low: 90, largeAndLow: 30 }
const LARGE_FLEET = 100
const ECCENTRIC = 0.1

/** The templates of real constellations, which are those whose slots have published rates. */
export function publishedSlots(): Scenario[] {
  return TEMPLATES.map(checkScenario).filter(({ orbit }) => orbit.phaseRateDegPerDay !== undefined)
}

/** `base` supplies all but the slots. @throws InputError if no object has an orbit. */
export function chooseSlots(
  objects: readonly TrackedObject[],
  source: SlotSource,
  base: Scenario,
): Slotted {
  if (!objects.some(hasOrbit)) {
    throw new InputError(
      objects.map(({ id, orbit }) => ({
        field: id,
        message: `has no orbit: ${'failure' in orbit ? orbit.failure : ''}`,
      })),
    )
  }
  const nextMinute = formatUtc(later(newestEpoch(objects), 60)).slice(0, 16)
  const epoch = parseUtc(nextMinute)
  if (typeof source !== 'string') return slottedOf(movedTo(withRates(base), epoch))

  const observed = keepable(objects)
  const published = (source === 'any' ? publishedSlots() : []).find((each) =>
    isFlownIn(each, observed),
  )
  const named = { ...base, name: fleetName(objects), epoch: formatUtc(epoch) }
  const { scenario, holders } = published
    ? inPublishedSlots(observed, movedTo(published, epoch), named, epoch)
    : inFoundSlots(observed, named, epoch)
  const planned =
    holders.size > 0 ? observed.filter(({ id }) => holders.has(id)) : objects.filter(hasOrbit)
  return { scenario: { ...scenario, horizonDays: horizonDaysFor(planned) }, holders }
}

/** Published slots suit a fleet that fills over half of them, or of which over half is in them. */
function isFlownIn(published: Scenario, observed: readonly (TrackedObject & Observed)[]): boolean {
  const { allSlots, referenceSlot } = resolveScenario(published)
  const candidates = observed.filter(({ orbit }) => whyOtherOrbit(orbit, referenceSlot) === null)
  const assignments = claimSlots(candidates, slottedOf(published))
  const members = candidates.filter(({ id, orbit }) => {
    const slot = assignments.get(id)?.slot
    const off = slot && fittedDeviation(orbit, slot)
    return (
      off && Math.max(Math.abs(off.raanRad), Math.abs(off.inclinationRad)) < PUBLISHED_PLANE_RAD
    )
  })
  return members.length > Math.min(allSlots.length, candidates.length) / 2
}

/**
 * Its operator leaves the planes to drift, so their limits are only watched. That needs `in-plane`, and
 * beside other fleets, which may need `optimal`, those limits are left out.
 */
function inPublishedSlots(
  observed: readonly (TrackedObject & Observed)[],
  { name, lattice, orbit, repeat, box }: Scenario,
  base: Scenario,
  epoch: Instant,
): Slotted {
  const others = observed.filter(({ orbit: { average } }) => {
    const part = Math.abs(average.semiMajorAxisKm / (orbit.semiMajorAxisKm ?? NaN) - 1)
    return part > PUBLISHED_FAMILY[average.eccentricity > ECCENTRIC ? 'eccentric' : 'round']
  })
  const { planes } = findStructure(others, epoch)
  const isAlone = planes.length === 0
  const scenario: Scenario = {
    ...base,
    name: isAlone ? `${name} fleet` : base.name,
    lattice,
    orbit,
    repeat,
    box: { ...(isAlone && box), alongTrackDeg: USUAL_BOX_DEG },
    strategy: isAlone ? base.strategy : optimal(base),
  }
  const holders = holdersIn(claimSlots(observed, slottedOf(scenario)))
  return withPlanes({ scenario, holders }, planes)
}

function inFoundSlots(observed: readonly Observed[], base: Scenario, epoch: Instant): Slotted {
  const { planes, lattice } = findStructure(observed, epoch)
  const slots = planes.flat()
  const empty = asList({ ...base, box: commonestBox(slots), strategy: optimal(base) }, [])
  const listed = withPlanes({ scenario: empty, holders: new Map() }, planes)
  if (!lattice) return listed
  const box = { alongTrackDeg: maximum(slots, (slot) => slot.box.alongTrackDeg ?? 0) }
  return {
    ...listed,
    scenario: { ...empty, slots: undefined, lattice, orbit: slots[0].orbit, box },
  }
}

function optimal({ strategy }: Scenario): Scenario['strategy'] {
  return { ...strategy, kind: 'optimal', burns: 'finite' }
}

function horizonDaysFor(planned: readonly Observed[]): number {
  return planned.reduce((days, { orbit }) => {
    const regime = regimeOf(orbit)
    const usualDays =
      HORIZON_DAYS[regime === 'low' && planned.length > LARGE_FLEET ? 'largeAndLow' : regime]
    const predictedS =
      forecastRevolutions(orbit.average) * keplerPeriodS(orbit.average.semiMajorAxisKm)
    return Math.min(days, usualDays, regime === 'low' ? Infinity : Math.round(predictedS / DAY_S))
  }, Infinity)
}

/** Sets the limit along the orbit of every slot: in longitude, on the ground track, or along-track. */
export function withBoxDeg(scenario: Scenario, boxDeg: number): Scenario {
  const changed = (box: Box): Box => {
    const { trackDeg, trackKm, alongTrackDeg, alongTrackKm, longitudeDeg, ...rest } = box
    if (longitudeDeg !== undefined) return { ...rest, longitudeDeg: boxDeg }
    if ((trackDeg ?? trackKm) !== undefined) return { ...rest, trackDeg: boxDeg }
    return (alongTrackDeg ?? alongTrackKm) === undefined ? box : { ...rest, alongTrackDeg: boxDeg }
  }
  const slots = scenario.slots?.map((slot) =>
    slot.box ? { ...slot, box: changed(slot.box) } : slot,
  )
  return { ...scenario, box: changed(scenario.box), slots }
}

/**
 * A real fleet is held in its slots by the optimiser, under the forces that suit its `objects`. A
 * scenario that asks for drag keeps its own.
 */
export function forRealFleet(
  scenario: Scenario,
  objects: readonly (readonly Observation[])[],
): Scenario {
  const low = objects.filter(isFlyingLow)
  // One satellite on its way up through a transfer orbit is no reason to give a high fleet drag.
  const isEccentric = (all: readonly Observation[]): boolean =>
    all.slice(-1).some((each) => isElementSet(each) && each.eccentricity > ECCENTRIC)
  const isEccentricFleet = objects.filter(isEccentric).length >= objects.length / 2
  const needsDrag = low.some((all) => isEccentricFleet || !isEccentric(all))
  const forces = hasDrag(scenario) ? scenario.forces : forcesFor(needsDrag ? low : [])
  const suited = { ...scenario, forces, fleet: undefined }
  const isOptimised = strategyOf(scenario.strategy).optimise !== undefined
  if (isOptimised && !resolveScenario(scenario).referenceSlot.isRelative) return suited
  const { alongTrackDeg = USUAL_BOX_DEG, raanDeg, inclinationDeg } = scenario.box
  return {
    ...suited,
    strategy: { ...scenario.strategy, kind: 'in-plane' },
    box: { alongTrackDeg, raanDeg, inclinationDeg },
  }
}

/** Slots with no rates of their own move as a satellite in them would, and geostationary ones become longitudes. */
function withRates(scenario: Scenario): Scenario {
  const propagator = propagatorOf(withoutDrag(resolveScenario(scenario).forceSpecOf()))
  return withOrbits(scenario, scenario, (orbit, slot) => {
    if (slot.longitudeRad !== null && orbit.longitudeDeg === undefined)
      return {
        ...orbit,
        semiMajorAxisKm: undefined,
        altitudeKm: undefined,
        meanAnomalyDeg: 0,
        longitudeDeg: degrees(slot.longitudeRad),
      }
    if (slot.rates) return orbit
    const { motion } = nominalOrbitOf(slot, propagator)
    const raanRateRadPerS = slot.isSunSynchronous ? MEAN_SUN_RAD_PER_S : motion.raanRateRadPerS
    const phaseRateRadPerS =
      slot.repeat && (slot.derived.axis || limitDegOf(slot, 'track') < Infinity)
        ? repeatingRateRadPerS(slot.repeat, raanRateRadPerS)
        : motion.phaseRateRadPerS
    return {
      ...orbit,
      raanRateDegPerDay: degrees(raanRateRadPerS) * DAY_S,
      phaseRateDegPerDay: degrees(phaseRateRadPerS) * DAY_S,
    }
  })
}
