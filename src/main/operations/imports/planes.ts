/** A real fleet's planes, and its structure in a line. */
import { groupBy } from '../../../shared/groupBy'
import type { Scenario } from '../../../shared/scenario'
import type { FleetPlane, TrackedSatellite } from '../../../shared/tracking'
import { formatWalker, planeName } from '../../../shared/walker'
import { EARTH } from '../../astro/environment/earth'
import { circularMean, degrees, wrapPositive } from '../../astro/math/angles'
import { median, total } from '../../astro/math/statistics'
import type { Instant } from '../../astro/time/Instant'
import { slotCoordinatesAt, type Slot } from '../../planning/slots/Slot'

/** In the order by which a slot's `plane` counts them, with Ω at `epoch`. */
export function planesOf(scenario: Scenario, slots: readonly Slot[], epoch: Instant): FleetPlane[] {
  const names = [...new Set(scenario.slots?.map(({ plane }) => plane))]
  return Array.from(
    groupBy(slots, ({ plane }) => plane),
    ([plane, inPlane]) => ({
      name: names.at(plane) ?? planeName(plane),
      raanDeg: degrees(
        wrapPositive(circularMean(inPlane.map((slot) => slotCoordinatesAt(slot, epoch).raanRad))),
      ),
      inclinationDeg: degrees(median(inPlane.map(({ elements }) => elements.inclinationRad))),
      altitudeKm: median(inPlane.map(({ elements }) => elements.semiMajorAxisKm)) - EARTH.radiusKm,
      slots: inPlane.length,
    }),
  )
}

/** Such as `6 planes of 11, 66 of 80 objects in slots`. */
export function summaryOf(
  { lattice, slots }: Scenario,
  planes: readonly FleetPlane[],
  satellites: readonly TrackedSatellite[],
): string {
  const counted = (count: number, noun: string): string =>
    `${count} ${noun}${count === 1 ? '' : 's'}`
  const objects = counted(satellites.length, 'object')
  if (planes.length === 0) return `nothing to keep, ${objects} only tracked`
  const count = total(planes, (plane) => plane.slots)
  const isWalker =
    !slots && count > 1 && (lattice.planeSpacingDeg ?? lattice.phaseStepDeg) === undefined
  const listed =
    planes.length > 1 && planes.every((plane) => plane.slots === planes[0].slots)
      ? `${planes.length} planes of ${planes[0].slots}`
      : `${counted(count, 'slot')} in ${counted(planes.length, 'plane')}`
  const held = satellites.filter(({ slot }) => slot).length
  return `${isWalker ? `Walker ${formatWalker(lattice)}` : listed}, ${held} of ${objects} in slots`
}
