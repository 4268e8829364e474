/** Which real satellite holds which slot. */
import { grouped } from '../../../shared/fields'
import type { Scenario } from '../../../shared/scenario'
import { degrees, nearestPart, radians, TURN_RAD } from '../../astro/math/angles'
import { DAY_S, formatDate, later, YEAR_S, type Instant } from '../../astro/time/Instant'
import type { Reading } from '../model/series'
import { MAX_AXIS_OFFSET, MAX_ECCENTRICITY_OFFSET } from '../scenario/members'
import { resolveScenario } from '../scenario/resolveScenario'
import { offsetBetween, placeOfElements, type Place } from '../slots/coordinates'
import { phaseRateOf, slotPlaceAt, type Slot } from '../slots/Slot'
import { hasOrbit, type OrbitAngles, type TrackedObject, type TrackedOrbit } from './trackOrbit'

export interface Deviation extends Place {
  readonly inclinationRad: number
}

export interface Assignment {
  readonly slot: Slot | null
  /** Why it has none. */
  readonly reason: string | null
}

/** As parts of the spacing. Under a half, so that no satellite is near two slots. */
const SLOT_REACH = 0.25
const MAX_PLANE_OFFSET_RAD = radians(10)
const MAX_TILT_OFFSET_RAD = radians(5)
/** A satellite that crosses the space between two slots in less than this is on its way somewhere. */
const TRANSIT_S = YEAR_S
/** A low orbit's rate cannot be told more closely than this. */
const MIN_TRANSIT_RATE = 5e-4
const STALE_S = 180 * DAY_S
const SAME_SHELL = 0.05

/**
 * Each satellite is within reach of one slot at most, so giving every slot its nearest satellite
 * gives the least total deviation. The operator's own choices come first, and old data last.
 */
export function assignSlots(
  objects: readonly TrackedObject[],
  scenario: Scenario,
): Map<string, Assignment> {
  const newest = newestEpoch(objects)
  const planned = new Set(scenario.fleet?.map(({ satellite }) => satellite))
  const slots = new Map(resolveScenario(scenario).allSlots.map((slot) => [slot.id, slot]))
  const assignments = new Map<string, Assignment>()
  const claims: { id: string; slot: Slot; costRad: number }[] = []

  for (const object of objects) {
    const { id, pin } = object
    const refuse = (reason: string): void => void assignments.set(id, { slot: null, reason })
    if (!hasOrbit(object)) {
      refuse(`No orbit: ${'failure' in object.orbit ? object.orbit.failure : ''}`)
      continue
    }
    const { orbit } = object
    const { epoch } = orbit.fit.state
    const pinned = slots.get(pin ?? '')
    const slot = pinned ?? nearestSlot(orbit, scenario)
    const deviation = deviationOf(orbit.forecast.bearings[0], epoch, slot)
    const isOld = !isRecent(orbit, newest)
    const isStale = isOld && !planned.has(id)
    const reason =
      pin === null
        ? 'Left out by the operator'
        : (whyOtherOrbit(orbit, scenario) ??
          whyOtherPlane(deviation, scenario) ??
          (pinned
            ? null
            : isStale
              ? `No data since ${formatDate(epoch)}`
              : whyAway(orbit, deviation, scenario)))
    if (reason === null)
      claims.push({
        id,
        slot,
        costRad: pinned
          ? -1
          : Math.hypot(deviation.phaseRad, deviation.raanRad) + (isOld ? TURN_RAD : 0),
      })
    else refuse(reason)
  }

  const holders = new Map<string, string>()
  for (const { id, slot } of claims.sort((a, b) => a.costRad - b.costRad)) {
    const holder = holders.get(slot.id)
    assignments.set(
      id,
      holder ? { slot: null, reason: `Spare: ${holder} holds ${slot.id}` } : { slot, reason: null },
    )
    if (!holder) holders.set(slot.id, id)
  }
  return assignments
}

/** What no choice of slot can overcome. */
export function whyOtherOrbit({ average }: TrackedOrbit, { orbit }: Scenario): string | null {
  const aboveKm = average.semiMajorAxisKm - orbit.semiMajorAxisKm
  const part = Math.abs(aboveKm) / orbit.semiMajorAxisKm
  if (Math.abs(average.eccentricity - orbit.eccentricity) > MAX_ECCENTRICITY_OFFSET) {
    return `${average.eccentricity > orbit.eccentricity ? 'Eccentric' : 'Rounder'} orbit: e is ${average.eccentricity.toFixed(3)}`
  }
  if (part <= MAX_AXIS_OFFSET) return null
  const kind =
    part > SAME_SHELL
      ? 'Another orbit'
      : aboveKm > 0
        ? 'Retired or parked'
        : 'Retired or in transit'
  return `${kind}: ${grouped(Math.round(Math.abs(aboveKm)))} km ${aboveKm > 0 ? 'above' : 'below'} the slots`
}

export function whyOtherPlane(
  { raanRad, inclinationRad }: Deviation,
  { lattice }: Scenario,
): string | null {
  if (Math.abs(inclinationRad) > MAX_TILT_OFFSET_RAD)
    return `Another plane: ${shown(inclinationRad)} off in inclination`
  const maxRad = Math.min(MAX_PLANE_OFFSET_RAD, (SLOT_REACH * TURN_RAD) / lattice.planes)
  return Math.abs(raanRad) > maxRad ? `Another plane: ${shown(raanRad)} off in Ω` : null
}

function shown(angleRad: number): string {
  return `${Math.abs(degrees(angleRad)).toFixed(1)}°`
}

function whyAway(orbit: TrackedOrbit, deviation: Deviation, scenario: Scenario): string | null {
  const { satellitesPerPlane } = scenario.lattice
  const spacingRad = TURN_RAD / satellitesPerPlane
  const driftRadPerS = driftRateOf(orbit, scenario)
  if (
    Math.abs(driftRadPerS) >
    Math.max(
      Math.min(spacingRad, Math.PI / 4) / TRANSIT_S,
      MIN_TRANSIT_RATE * orbit.motion.phaseRateRadPerS,
    )
  ) {
    return `In transit: ${shown(driftRadPerS * DAY_S)} a day ${driftRadPerS > 0 ? 'forwards' : 'backwards'}`
  }
  return Math.abs(deviation.phaseRad) > SLOT_REACH * spacingRad ? 'Spare: between slots' : null
}

export function nearestSlot({ fit, forecast }: TrackedOrbit, scenario: Scenario): Slot {
  const { planes, satellitesPerPlane } = scenario.lattice
  const { allSlots } = resolveScenario(scenario)
  const slotAt = (plane: number, slot: number): Slot => allSlots[plane * satellitesPerPlane + slot]
  const from = (plane: number): Deviation =>
    deviationOf(forecast.bearings[0], fit.state.epoch, slotAt(plane, 0))
  const plane = nearestPart(from(0).raanRad, planes)
  return slotAt(plane, nearestPart(from(plane).phaseRad, satellitesPerPlane))
}

export function deviationOf(
  [raanRad, phaseRad, inclinationRad]: OrbitAngles,
  epoch: Instant,
  slot: Slot,
): Deviation {
  const elements = {
    ...slot.elements,
    raanRad,
    inclinationRad,
    argumentOfPerigeeRad: 0,
    meanAnomalyRad: phaseRad,
  }
  return {
    ...offsetBetween(slotPlaceAt(slot, epoch), placeOfElements(elements, slot.isEquatorial)),
    inclinationRad: inclinationRad - slot.elements.inclinationRad,
  }
}

/** How fast it moves ahead of the slots. */
export function driftRateOf({ motion }: TrackedOrbit, scenario: Scenario): number {
  return motion.phaseRateRadPerS - (phaseRateOf(resolveScenario(scenario).referenceSlot) ?? 0)
}

export function isRecent({ fit }: TrackedOrbit, newest: Instant): boolean {
  return newest - fit.state.epoch <= STALE_S
}

export function newestEpoch(objects: readonly TrackedObject[]): Instant {
  return objects
    .filter(hasOrbit)
    .reduce((last, { orbit }) => Math.max(last, orbit.fit.state.epoch), -Infinity) as Instant
}

/** How far ahead of a slot it will be with no further burn, in degrees. */
export function predictedDeviations({ fit, forecast }: TrackedOrbit, slot: Slot): Reading[] {
  return forecast.bearings.map((angles, step) => {
    const epoch = later(fit.state.epoch, step * forecast.stepS)
    return { epoch, value: degrees(deviationOf(angles, epoch, slot).phaseRad) }
  })
}
