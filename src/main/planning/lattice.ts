import type { Scenario } from '../../shared/scenario'
import { TURN_RAD, circularMean, radians, wrapPositive, wrapSigned } from '../astro/angles'
import { meanArgumentOfLatitudeRad, toElements, type Elements } from '../astro/elements'
import type { OrbitState } from '../astro/state'

export interface Slot {
  /** The plane's letter and the slot counted from 1, such as `B07`. */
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

export function slotAt({ lattice, orbit }: Scenario, plane: number, slot: number): Slot {
  const { planes, satellitesPerPlane, configuration } = lattice
  const phaseTurns = (slot - (configuration * plane) / planes) / satellitesPerPlane
  const digits = Math.max(2, String(satellitesPerPlane).length)
  return {
    id: planeLetters(plane) + String(slot + 1).padStart(digits, '0'),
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
  return strategy.kind === 'in-plane' && Math.abs(orbit.inclinationDeg - 90) > 90 - EQUATORIAL_DEG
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

/** Where the slots are at the epoch. */
export function slotPlaces(scenario: Scenario): Place[] {
  return latticeSlots(scenario).map(({ elements }) =>
    placeOfElements(elements, isEquatorial(scenario)),
  )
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

/** A to Z, then AA, AB and so on. */
function planeLetters(plane: number): string {
  const last = String.fromCharCode(65 + (plane % 26))
  return plane < 26 ? last : planeLetters(Math.floor(plane / 26) - 1) + last
}
