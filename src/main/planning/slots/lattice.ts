import type { Scenario } from '../../../shared/scenario'
import { slotName } from '../../../shared/walker'
import { circularMean, radians, TURN_RAD, wrapPositive, wrapSigned } from '../../astro/math/angles'
import { meanArgumentOfLatitudeRad, toElements, type Elements } from '../../astro/orbits/elements'
import type { OrbitState } from '../../astro/orbits/OrbitState'
import { DAY_S } from '../../astro/time/Instant'

export interface Slot {
  /** The plane's letter and the slot counted from 1, such as `B07`; or the real satellite in it. */
  readonly id: string
  readonly plane: number
  readonly slot: number
  readonly elements: Elements
}

/** A place in the (Ω, M) plane. The phase is M + ω, since M alone means little near e = 0. */
export interface Place {
  readonly raanRad: number
  readonly phaseRad: number
}

const EQUATORIAL_DEG = 5

/** Eq. 1 of the paper, plane by plane. */
export function latticeSlots(scenario: Scenario): Slot[] {
  const { planes, satellitesPerPlane } = scenario.lattice
  return Array.from({ length: planes * satellitesPerPlane }, (_, index) =>
    slotAt(scenario, Math.floor(index / satellitesPerPlane), index % satellitesPerPlane),
  )
}

/** The slots that are planned for: all of them, or those of a real fleet under its satellites' ids. */
export function occupiedSlots(scenario: Scenario): Slot[] {
  const slots = latticeSlots(scenario)
  if (!scenario.fleet) return slots
  const holders = new Map(scenario.fleet.map(({ slot, satellite }) => [slot, satellite]))
  return slots.flatMap((slot) => {
    const id = holders.get(slot.id)
    return id === undefined ? [] : [{ ...slot, id }]
  })
}

export function slotAt({ lattice, orbit }: Scenario, plane: number, slot: number): Slot {
  const { planes, satellitesPerPlane, configuration, numbering } = lattice
  // The same places either way, but Eq. 1 counts each plane's first slot back, and Walker counts it on.
  const phasing = numbering === 'walker' ? (planes - configuration) % planes : -configuration
  const phaseTurns = (slot + (phasing * plane) / planes) / satellitesPerPlane
  return {
    id: slotName(lattice, plane, slot),
    plane,
    slot,
    elements: {
      semiMajorAxisKm: orbit.semiMajorAxisKm,
      eccentricity: orbit.eccentricity,
      inclinationRad: radians(orbit.inclinationDeg),
      raanRad: wrapPositive(radians(orbit.raanDeg) + (TURN_RAD * plane) / planes),
      argumentOfPerigeeRad: wrapPositive(radians(orbit.argumentOfPerigeeDeg)),
      meanAnomalyRad: wrapPositive(radians(orbit.meanAnomalyDeg) + TURN_RAD * phaseTurns),
    },
  }
}

/** So near the equator the node wanders freely, and a satellite's place is its longitude alone. */
export function isEquatorial({ orbit, strategy }: Scenario): boolean {
  return strategy.kind === 'in-plane' && isNearEquatorial(radians(orbit.inclinationDeg))
}

export function isNearEquatorial(inclinationRad: number): boolean {
  return Math.sin(inclinationRad) < Math.sin(radians(EQUATORIAL_DEG))
}

export function placeOfElements(elements: Elements, isFlat: boolean): Place {
  const { raanRad, inclinationRad } = elements
  const phaseRad = meanArgumentOfLatitudeRad(elements)
  if (!isFlat) return { raanRad, phaseRad }
  return {
    raanRad: 0,
    phaseRad: wrapPositive(phaseRad + Math.sign(Math.cos(inclinationRad)) * raanRad),
  }
}

export function placeOf(state: OrbitState, isFlat = false): Place {
  return placeOfElements(toElements(state), isFlat)
}

/** Where a slot is some time after the epoch. Without the scenario's rates, it is known only at the epoch. */
export function placeOfSlot({ elements }: Slot, scenario: Scenario, elapsedS = 0): Place {
  const { raanRateDegPerDay = 0, phaseRateDegPerDay = 0 } = scenario.orbit
  const turnedRad = (degPerDay: number): number => (radians(degPerDay) * elapsedS) / DAY_S
  return placeOfElements(
    {
      ...elements,
      raanRad: wrapPositive(elements.raanRad + turnedRad(raanRateDegPerDay)),
      meanAnomalyRad: elements.meanAnomalyRad + turnedRad(phaseRateDegPerDay),
    },
    isEquatorial(scenario),
  )
}

/** How fast a slot's place advances, if the scenario says. */
export function slotRateRadPerS(scenario: Scenario): number | null {
  const { raanRateDegPerDay = 0, phaseRateDegPerDay, inclinationDeg } = scenario.orbit
  if (phaseRateDegPerDay === undefined) return null
  const turningDegPerDay = isEquatorial(scenario)
    ? Math.sign(90 - inclinationDeg) * raanRateDegPerDay
    : 0
  return radians(phaseRateDegPerDay + turningDegPerDay) / DAY_S
}

/** Whether satellites are held to slots that move at given rates. A track box steers the slots itself. */
export function hasFixedSlots({ orbit, box }: Scenario): boolean {
  return box.trackDeg === undefined && orbit.phaseRateDegPerDay !== undefined
}

export function offsetBetween(from: Place, to: Place): Place {
  return {
    raanRad: wrapSigned(to.raanRad - from.raanRad),
    phaseRad: wrapSigned(to.phaseRad - from.phaseRad),
  }
}

/** How far the fleet as a whole has moved from one set of places to another. */
export function commonShift(from: readonly Place[], to: readonly Place[]): Place {
  const offsets = to.map((place, index) => offsetBetween(from[index], place))
  return {
    raanRad: circularMean(offsets.map((offset) => offset.raanRad)),
    phaseRad: circularMean(offsets.map((offset) => offset.phaseRad)),
  }
}

/** Each satellite's offset from its slot, once the motion that they all share is taken out. */
export function latticeErrors(slots: readonly Place[], places: readonly Place[]): Place[] {
  const shift = commonShift(slots, places)
  return places.map((place, index) => offsetBetween(shift, offsetBetween(slots[index], place)))
}

/** The lattice errors of a fleet some time after the epoch: from its slots if those are fixed, or else among itself. */
export function errorsOfFleet(
  scenario: Scenario,
  slots: readonly Slot[],
  places: readonly Place[],
  elapsedS: number,
): Place[] {
  const nominal = slots.map((slot) => placeOfSlot(slot, scenario, elapsedS))
  return hasFixedSlots(scenario)
    ? places.map((place, index) => offsetBetween(nominal[index], place))
    : latticeErrors(nominal, places)
}

/** Mean elements and fixed slots are counted from the Earth's own equator, about whose pole the planes turn. */
export function isOfDate(scenario: Scenario): boolean {
  return scenario.orbit.elements === 'mean' || hasFixedSlots(scenario)
}
