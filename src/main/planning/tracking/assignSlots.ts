/** Which real satellite holds which slot. */
import type { Scenario } from '../../../shared/scenario'
import { isLow } from '../../astro/environment/earth'
import { radians, TURN_RAD } from '../../astro/math/angles'
import { maximum } from '../../astro/math/statistics'
import { DAY_S, formatDate, YEAR_S, type Instant } from '../../astro/time/Instant'
import { resolveScenario } from '../scenario/resolveScenario'
import { limitsOf } from '../slots/limits'
import type { Slot } from '../slots/Slot'
import { withoutCoastingSlots } from './coastingSlots'
import { shown, whyUnsettled, whyUnreachable } from './noSlotReasons'
import {
  aheadInBoxRad,
  driftRateOf,
  fittedDeviation,
  nearestSlot,
  phaseLimitDeg,
} from './slotDeviation'
import { findStructure, type FoundSlot } from './structure/findStructure'
import { slottedOf, withPlanes, type Slotted } from './structure/listSlots'
import { hasOrbit, HOLD, NO_THRUSTER, type TrackedObject, type TrackedOrbit } from './trackOrbit'

export interface Assignment {
  readonly slot: Slot | null
  /** Why it has none. */
  readonly reason: string | null
}

export interface AssignedFleet {
  /** With any slots that new satellites have been given. */
  readonly scenario: Scenario
  readonly assignments: ReadonlyMap<string, Assignment>
}

/** As a fraction of a lattice's spacing. Under a half, so that no satellite can claim two slots. */
const SLOT_REACH = 0.25
/** In widths of the box. From further off, to enter a slot is a relocation, which is the operator's to choose. */
const BOX_REACH = 3
/** A satellite that has a slot keeps it from as far as this, since burns may have been missed. */
const HOLDER_REACH_RAD = { geostationary: radians(0.5), other: radians(5) }
/** A satellite that drifts a slot's spacing, or this angle, within this time is in transit. */
const TRANSIT = { angleRad: Math.PI / 4, spanS: YEAR_S }
/** As a fraction of the phase rate. Under it, the drift may be that of a cycle between burns. */
const MIN_TRANSIT_RATE = { lowNewcomer: 1e-4, other: 5e-4 }
/** Beside fewer slots of one height than this, a falling satellite is not taken for their spare. */
const SHELL = { leastWithSpares: 8, depthKm: 0.5 }
/** A satellite last observed this long before the rest may be retired, and gives way to them. */
const STALE_S = 180 * DAY_S

/**
 * Gives the scenario's slots to their nearest satellites, and then slots of their own to those that are
 * on station elsewhere. A lattice gains none but for a satellite that the operator holds.
 */
export function assignSlots(
  objects: readonly TrackedObject[],
  given: Scenario,
  holders = slottedOf(given).holders,
): AssignedFleet {
  const scenario = withoutCoastingSlots(given)
  const assignments = claimSlots(objects, { scenario, holders })
  const observed = keepable(objects)
  const wanting = new Set(
    observed.flatMap(({ id, pin }) =>
      !assignments.get(id)?.slot && (scenario.slots || pin === HOLD) ? id : [],
    ),
  )
  if (wanting.size === 0) return { scenario, assignments }

  const planes = findStructure(observed, resolveScenario(scenario).start).planes.flatMap(
    (plane) => {
      const added = plane.filter(({ holder }) => holder !== null && wanting.has(holder))
      const isNew = plane.every(({ holder }) => holder === null || wanting.has(holder))
      return added.length === 0 ? [] : [isNew ? plane : added]
    },
  )
  if (planes.length === 0) return { scenario, assignments }
  const held = holdersIn(assignments)
  const extend = (added: typeof planes): AssignedFleet => {
    const extended = withPlanes({ scenario, holders: held }, added)
    return { scenario: extended.scenario, assignments: claimSlots(objects, extended) }
  }
  // A slot that its own satellite could not take would be added again at every replan.
  const tried = extend(planes)
  const isTaken = ({ holder }: FoundSlot): boolean =>
    holder === null || Boolean(tried.assignments.get(holder)?.slot)
  if (planes.flat().every(isTaken)) return tried
  return extend(
    planes
      .map((plane) => plane.filter(isTaken))
      .filter((plane) => plane.some(({ holder }) => holder)),
  )
}

/** Each satellite's slot, by their ids. */
export function holdersIn(assignments: AssignedFleet['assignments']): Map<string, string> {
  return new Map([...assignments].flatMap(([id, { slot }]) => (slot ? [[id, slot.id]] : [])))
}

/** Those with recent data that the operator has not ruled out. */
export function keepable(
  objects: readonly TrackedObject[],
): (TrackedObject & { orbit: TrackedOrbit })[] {
  const newest = newestEpoch(objects)
  return objects
    .filter(hasOrbit)
    .filter(({ orbit, pin }) => isRecent(orbit, newest) && pin !== null && pin !== NO_THRUSTER)
}

/** A slot with no box only carries a satellite that is tracked, and nobody holds it. */
export function keptSlots(scenario: Scenario): Slot[] {
  return resolveScenario(scenario).allSlots.filter((slot) => limitsOf(slot).length > 0)
}

/** The operator's own choices come first, then a list's present holders, and old data last. */
export function claimSlots(
  objects: readonly TrackedObject[],
  { scenario, holders }: Slotted,
): Map<string, Assignment> {
  const newest = newestEpoch(objects)
  const all = keptSlots(scenario)
  const slots = new Map(all.map((slot) => [slot.id, slot]))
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
    const [pinned, own] = [slots.get(pin ?? ''), slots.get(holders.get(id) ?? '')]
    const whyNot = (slot: Slot): string | null =>
      whyUnreachable(orbit, slot, scenario) ??
      (slot === pinned ? null : whyOffStation(orbit, slot, scenario, slot === own))
    const stays = own !== undefined && scenario.slots !== undefined && whyNot(own) === null
    const slot = pinned ?? (stays ? own : nearestSlot(orbit, all))
    const isOld = !isRecent(orbit, newest)
    const reason = slot ? whyNot(slot) : 'No slot is near'
    if (pin === null) refuse('Left out by the operator')
    else if (pin === NO_THRUSTER) refuse('No thruster: only tracked')
    else if (isOld && !own && !pinned) refuse(`No data since ${formatDate(orbit.fit.state.epoch)}`)
    else if (!slot || reason !== null)
      refuse(
        whyUnsettled(orbit, slot && mayHaveSpares(slot, all) ? slot : undefined) ?? reason ?? '',
      )
    else {
      const { phaseRad, raanRad } = fittedDeviation(orbit, slot)
      const costRad = (stays ? -1 : Math.hypot(phaseRad, raanRad)) + (isOld ? TURN_RAD : 0)
      claims.push({ id, slot, costRad: pinned ? -2 : costRad })
    }
  }

  const taken = new Map<string, string>()
  for (const { id, slot } of claims.sort((a, b) => a.costRad - b.costRad)) {
    const holder = taken.get(slot.id)
    assignments.set(
      id,
      holder ? { slot: null, reason: `Spare: ${holder} holds ${slot.id}` } : { slot, reason: null },
    )
    if (!holder) taken.set(slot.id, id)
  }
  return assignments
}

function mayHaveSpares({ elements }: Slot, all: readonly Slot[]): boolean {
  const shell = all.filter(
    (other) => Math.abs(other.elements.semiMajorAxisKm - elements.semiMajorAxisKm) < SHELL.depthKm,
  )
  return shell.length >= SHELL.leastWithSpares
}

function whyOffStation(
  orbit: TrackedOrbit,
  slot: Slot,
  { lattice, slots }: Scenario,
  isHolder: boolean,
): string | null {
  const isLowOrbit = isLow(slot.elements.semiMajorAxisKm)
  const spacingRad = TURN_RAD / lattice.satellitesPerPlane
  const driftRadPerS = driftRateOf(orbit, slot)
  const maxRadPerS = Math.max(
    Math.min(spacingRad, TRANSIT.angleRad) / TRANSIT.spanS,
    MIN_TRANSIT_RATE[isLowOrbit && !isHolder ? 'lowNewcomer' : 'other'] *
      orbit.motion.phaseRateRadPerS,
  )
  if (Math.abs(driftRadPerS) > maxRadPerS)
    return `In transit: ${shown(driftRadPerS * DAY_S)} a day ${driftRadPerS > 0 ? 'forwards' : 'backwards'}`

  const boxReachRad = Math.max(
    BOX_REACH * radians(phaseLimitDeg(slot)),
    isHolder ? HOLDER_REACH_RAD[slot.longitudeRad === null ? 'other' : 'geostationary'] : 0,
  )
  const isWholeSpacing = !slots && slot.longitudeRad === null
  const reachRad = Math.min(SLOT_REACH * spacingRad, isWholeSpacing ? Infinity : boxReachRad)
  return Math.abs(aheadInBoxRad(fittedDeviation(orbit, slot), slot)) > reachRad
    ? 'Spare: between slots'
    : null
}

export function isRecent({ fit }: TrackedOrbit, newest: Instant): boolean {
  return newest - fit.state.epoch <= STALE_S
}

export function newestEpoch(objects: readonly TrackedObject[]): Instant {
  return maximum(objects.filter(hasOrbit), ({ orbit }) => orbit.fit.state.epoch) as Instant
}
