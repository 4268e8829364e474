/** Writes found slots into a scenario's list. */
import type { Box, Scenario } from '../../../../shared/scenario'
import { planeName } from '../../../../shared/walker'
import { degrees, radians, wrapSigned } from '../../../astro/math/angles'
import { groupBy } from '../../../../shared/groupBy'
import { resolveScenario } from '../../scenario/resolveScenario'
import type { FoundSlot } from './findStructure'

export type ListedSlot = NonNullable<Scenario['slots']>[number]

/** A scenario, and the slot that each satellite is known to hold in it. */
export interface Slotted {
  readonly scenario: Scenario
  readonly holders: ReadonlyMap<string, string>
}

/** A new slot joins a plane that has one this near in Ω and inclination, and in height. */
const SAME_PLANE = { angleRad: radians(2), heightKm: 2 }
const GEOSTATIONARY_PLANE = 'GEO'

export function slottedOf(scenario: Scenario): Slotted {
  return {
    scenario,
    holders: new Map(scenario.fleet?.map(({ satellite, slot }) => [satellite, slot])),
  }
}

/** The same slots under the same names, even if they were given as a lattice. */
export function listedSlots(scenario: Scenario): ListedSlot[] {
  const { slots, orbit } = scenario
  return (
    slots ??
    resolveScenario(scenario).allSlots.map(({ id, plane, elements, longitudeRad }) => ({
      name: id,
      plane: planeName(plane),
      orbit:
        longitudeRad === null
          ? {
              ...orbit,
              raanDeg: degrees(elements.raanRad),
              meanAnomalyDeg: degrees(elements.meanAnomalyRad),
            }
          : { ...orbit, longitudeDeg: degrees(longitudeRad) },
    }))
  )
}

/** The scenario's cycle goes to the slots that it had, since the new ones do not share it. */
export function withPlanes(
  { scenario, holders }: Slotted,
  planes: readonly (readonly FoundSlot[])[],
): Slotted {
  if (planes.length === 0) return { scenario, holders }
  const old = listedSlots(scenario).map((slot) => ({
    ...slot,
    repeat: slot.repeat ?? scenario.repeat,
  }))
  const slots: ListedSlot[] = [...old]
  const held = new Map(holders)
  const names = new Set(slots.map(({ name }) => name))
  const planeNames = new Set(slots.map(({ plane }) => plane))
  for (const found of planes) {
    const plane =
      found[0].orbit.longitudeDeg === undefined
        ? (old.find((slot) => shareAPlane(slot, found[0]))?.plane ??
          firstFree(planeName, planeNames))
        : GEOSTATIONARY_PLANE
    const prefix = plane
      .toUpperCase()
      .replace(/[^A-Z0-9]/g, '')
      .slice(0, 12)
    const digits = Math.max(2, String(found.length).length)
    for (const { holder, box, ...slot } of found) {
      const name = firstFree((at) => prefix + String(at + 1).padStart(digits, '0'), names)
      slots.push({ name, plane, ...slot, ...(!isSameBox(box, scenario.box) && { box }) })
      if (holder !== null) held.set(holder, name)
    }
  }
  return { scenario: asList(scenario, slots), holders: held }
}

/** A list replaces the lattice, its orbit and its cycle. */
export function asList(scenario: Scenario, slots: ListedSlot[]): Scenario {
  const lattice = { planes: 1, satellitesPerPlane: 1, configuration: 0 }
  const angles = { argumentOfPerigeeDeg: 0, raanDeg: 0, meanAnomalyDeg: 0 }
  const orbit = { elements: 'mean', eccentricity: 0, ...angles } as const
  return { ...scenario, lattice, orbit, repeat: undefined, slots }
}

/** The box that most of them have. */
export function commonestBox(slots: readonly FoundSlot[]): Box {
  const groups = groupBy(slots, ({ box }) => JSON.stringify(box))
  return [...groups.values()].sort((a, b) => b.length - a.length).at(0)?.[0].box ?? {}
}

function isSameBox(a: Box, b: Box): boolean {
  return JSON.stringify(a) === JSON.stringify(b)
}

function shareAPlane({ orbit: a }: ListedSlot, { orbit: b }: FoundSlot): boolean {
  const isNear = (oneDeg = NaN, otherDeg = NaN): boolean =>
    Math.abs(wrapSigned(radians(oneDeg - otherDeg))) < SAME_PLANE.angleRad
  return (
    (a.localTimeOfAscendingNode ?? b.localTimeOfAscendingNode) === undefined &&
    Math.abs((a.semiMajorAxisKm ?? NaN) - (b.semiMajorAxisKm ?? NaN)) < SAME_PLANE.heightKm &&
    isNear(a.raanDeg, b.raanDeg) &&
    isNear(a.inclinationDeg, b.inclinationDeg)
  )
}

/** And takes it. */
function firstFree(nameAt: (index: number) => string, taken: Set<string>): string {
  let index = 0
  while (taken.has(nameAt(index))) index++
  taken.add(nameAt(index))
  return nameAt(index)
}
