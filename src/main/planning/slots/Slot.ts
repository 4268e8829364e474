import type { Box, Repeat } from '../../../shared/scenario'
import type { ForceModel } from '../../astro/forces/ForceModel'
import { radians, wrapPositive } from '../../astro/math/angles'
import type { Elements } from '../../astro/orbits/elements'
import type { OrbitState } from '../../astro/orbits/OrbitState'
import { DAY_S, type Instant } from '../../astro/time/Instant'
import {
  commonShift,
  coordinatesOfElements,
  offsetBetween,
  type LatticeCoordinates,
} from './coordinates'

/** Where one satellite belongs: a reference orbit, and the box around it. */
export interface Slot {
  /** The plane's letter and the slot counted from 1, such as `B07`; or the real satellite in it. */
  readonly id: string
  readonly plane: number
  readonly slot: number
  readonly epoch: Instant
  readonly elements: Elements
  readonly areElementsMean: boolean
  /** Elements that were left out. They are first-order estimates until the fleet is placed. */
  readonly derived: { readonly axis: boolean; readonly inclination: boolean }
  /** Of Ω and of M + ω. If the scenario gives none, an absolute slot gets them when the fleet is placed. */
  readonly rates: { readonly raanDegPerDay: number; readonly phaseDegPerDay: number } | null
  /** The cycle of the reference ground track. */
  readonly repeat: Repeat | null
  /** Whether the node is ignored, and the slot is a mean longitude. */
  readonly isEquatorial: boolean
  readonly isSunSynchronous: boolean
  /** Of a geostationary slot. */
  readonly longitudeRad: number | null
  /** Whether it moves with the fleet, as in the paper. If not, it keeps its rates: absolute keeping. */
  readonly isRelative: boolean
  readonly box: Box
}

/** A slot with no rates is known only at its epoch, and stays there. */
export function slotCoordinatesAt(slot: Slot, epoch = slot.epoch): LatticeCoordinates {
  const { elements, rates } = slot
  const turnedRad = (degPerDay = 0): number => (radians(degPerDay) * (epoch - slot.epoch)) / DAY_S
  return coordinatesOfElements(
    {
      ...elements,
      raanRad: wrapPositive(elements.raanRad + turnedRad(rates?.raanDegPerDay)),
      meanAnomalyRad: elements.meanAnomalyRad + turnedRad(rates?.phaseDegPerDay),
    },
    slot.isEquatorial,
  )
}

/** The rate of the slot's phase, if it has rates. */
export function phaseRateOf({ rates, elements, isEquatorial }: Slot): number | null {
  if (!rates) return null
  const nodeShare = isEquatorial ? Math.sign(Math.cos(elements.inclinationRad)) : 0
  return radians(rates.phaseDegPerDay + nodeShare * rates.raanDegPerDay) / DAY_S
}

/** Whether the slot's place is known at any time, wherever the fleet is. */
export function isFixed({ rates, isRelative }: Slot): boolean {
  return rates !== null && !isRelative
}

/** A state in the slot's axes: those of the true equator for mean elements or a fixed slot, else GCRF. */
export function inSlotAxes(state: OrbitState, slot: Slot, forces: ForceModel): OrbitState {
  return slot.areElementsMean || isFixed(slot) ? forces.toEquatorial(state) : state
}

/** Each satellite's offset from its slot. Unless the slots are fixed, their common offset is taken out. */
export function slotErrors(
  slots: readonly Slot[],
  points: readonly LatticeCoordinates[],
  epoch: Instant,
): LatticeCoordinates[] {
  const nominal = slots.map((slot) => slotCoordinatesAt(slot, epoch))
  const offsets = points.map((point, index) => offsetBetween(nominal[index], point))
  if (slots.every(isFixed)) return offsets
  const shift = commonShift(nominal, points)
  return offsets.map((offset) => offsetBetween(shift, offset))
}
