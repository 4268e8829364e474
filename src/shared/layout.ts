import type { Scenario } from './scenario'
import { formatWalker } from './walker'

/** Null for a star or a list of slots. */
export function walkerOf({ lattice, slots }: Scenario): string | null {
  const isStar = (lattice.planeSpacingDeg ?? lattice.phaseStepDeg) !== undefined
  return slots || isStar ? null : formatWalker(lattice)
}

/** Such as `Walker 24/3/1`, `Star of 6 × 11` or `32 slots in 6 planes`. */
export function describeLayout(scenario: Scenario): string {
  const { slots, lattice, orbit } = scenario
  const { planes, satellitesPerPlane } = lattice
  if (slots) {
    const count = new Set(slots.map(({ plane }) => plane)).size
    if (slots.length === 1) return 'One slot'
    return `${slots.length} slots in ${count === 1 ? 'one plane' : `${count} planes`}`
  }
  if (planes * satellitesPerPlane === 1)
    return orbit.longitudeDeg === undefined ? 'One satellite' : 'One geostationary satellite'
  const walker = walkerOf(scenario)
  return walker ? `Walker ${walker}` : `Star of ${planes} × ${satellitesPerPlane}`
}
