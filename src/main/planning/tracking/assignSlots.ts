/** Which real satellite holds which slot. */
import { grouped } from '../../../shared/fields'
import type { Scenario } from '../../../shared/scenario'
import { degrees, radians, TURN_RAD } from '../../astro/math/angles'
import { maximum } from '../../astro/math/statistics'
import { DAY_S, formatDate, YEAR_S, type Instant } from '../../astro/time/Instant'
import { MAX_AXIS_OFFSET, MAX_ECCENTRICITY_OFFSET } from '../scenario/members'
import { resolveScenario } from '../scenario/resolveScenario'
import type { Slot } from '../slots/Slot'
import { driftRateOf, fittedDeviation, nearestSlot, type Deviation } from './slotDeviation'
import { hasOrbit, type TrackedObject, type TrackedOrbit } from './trackOrbit'

export interface Assignment {
  readonly slot: Slot | null
  /** Why it has none. */
  readonly reason: string | null
}

/** As a fraction of the slot spacing. Under a half, so that no satellite can claim two slots. */
const SLOT_REACH = 0.25
/** Nothing corrects the plane, so these allow for years of drift and only rule out another plane. */
const MAX_RAAN_OFFSET_RAD = radians(10)
const MAX_INCLINATION_OFFSET_RAD = radians(5)
/** A satellite that drifts a slot's spacing, or this angle, within this time is in transit. */
const TRANSIT = { angleRad: Math.PI / 4, spanS: YEAR_S }
/** As a fraction of the phase rate. A low orbit's rate cannot be fitted more closely than this. */
const MIN_TRANSIT_RATE = 5e-4
/** A satellite last observed this long before the rest may be retired, and gives way to them. */
const STALE_S = 180 * DAY_S
/** As a fraction of the axis. It only chooses the wording: beyond it, the orbit is "another". */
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
    const pinned = slots.get(pin ?? '')
    const slot = pinned ?? nearestSlot(orbit, scenario)
    const deviation = fittedDeviation(orbit, slot)
    const isOld = !isRecent(orbit, newest)
    const whyUnclaimed =
      isOld && !planned.has(id)
        ? `No data since ${formatDate(orbit.fit.state.epoch)}`
        : whyOffStation(orbit, deviation.phaseRad, scenario)
    const reason = whyUnreachable(orbit, slot, scenario) ?? (pinned ? null : whyUnclaimed)
    const costRad = Math.hypot(deviation.phaseRad, deviation.raanRad) + (isOld ? TURN_RAD : 0)
    if (pin === null) refuse('Left out by the operator')
    else if (reason !== null) refuse(reason)
    else claims.push({ id, slot, costRad: pinned ? -1 : costRad })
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

/** Why the orbit's size or shape suits none of the slots, or null if it suits them. */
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

/** Why station-keeping burns cannot bring the satellite to the slot, or null if they can. */
export function whyUnreachable(orbit: TrackedOrbit, slot: Slot, scenario: Scenario): string | null {
  return whyOtherOrbit(orbit, scenario) ?? whyOtherPlane(fittedDeviation(orbit, slot), scenario)
}

function whyOtherPlane(deviation: Deviation, { lattice }: Scenario): string | null {
  const { raanRad, inclinationRad } = deviation
  if (Math.abs(inclinationRad) > MAX_INCLINATION_OFFSET_RAD)
    return `Another plane: ${shown(inclinationRad)} off in inclination`
  const maxRad = Math.min(MAX_RAAN_OFFSET_RAD, (SLOT_REACH * TURN_RAD) / lattice.planes)
  return Math.abs(raanRad) > maxRad ? `Another plane: ${shown(raanRad)} off in Ω` : null
}

function shown(angleRad: number): string {
  return `${Math.abs(degrees(angleRad)).toFixed(1)}°`
}

function whyOffStation(orbit: TrackedOrbit, phaseRad: number, scenario: Scenario): string | null {
  const spacingRad = TURN_RAD / scenario.lattice.satellitesPerPlane
  const driftRadPerS = driftRateOf(orbit, scenario)
  const maxRadPerS = Math.max(
    Math.min(spacingRad, TRANSIT.angleRad) / TRANSIT.spanS,
    MIN_TRANSIT_RATE * orbit.motion.phaseRateRadPerS,
  )
  if (Math.abs(driftRadPerS) > maxRadPerS)
    return `In transit: ${shown(driftRadPerS * DAY_S)} a day ${driftRadPerS > 0 ? 'forwards' : 'backwards'}`
  return Math.abs(phaseRad) > SLOT_REACH * spacingRad ? 'Spare: between slots' : null
}

export function isRecent({ fit }: TrackedOrbit, newest: Instant): boolean {
  return newest - fit.state.epoch <= STALE_S
}

export function newestEpoch(objects: readonly TrackedObject[]): Instant {
  return maximum(objects.filter(hasOrbit), ({ orbit }) => orbit.fit.state.epoch) as Instant
}
