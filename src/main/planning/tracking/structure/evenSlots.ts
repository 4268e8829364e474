/** Finds evenly spaced slots, but only where chance could not have put the satellites so. */
import type { Lattice } from '../../../../shared/walker'
import { circularMean, nearestPart, TURN_RAD, wrapSigned } from '../../../astro/math/angles'
import { median } from '../../../astro/math/statistics'

/** A satellite's plane, counted from 0 in order of Ω, and its phase. */
export interface Place {
  readonly plane: number
  readonly phaseRad: number
}

export interface EvenSlots {
  readonly lattice: Lattice
  /** Of the first slot in the first plane. */
  readonly phaseRad: number
  /** For each slot, plane by plane, the index of the place that holds it. */
  readonly holders: ReadonlyMap<number, number>
  /** The natural logarithm of the chance that random phases would fit as well. */
  readonly logChance: number
}

/** Of finding a pattern in random phases, over all that are tried. */
const MAX_CHANCE = 1e-3
/** As a fraction of the spacing. It is how far from its slot a satellite may be, and still count. */
const REACH = 0.15
/** No phase is known better than this, so a closer fit is no stronger evidence. */
const RESOLUTION_RAD = 1e-4
/** The share of the slots that must be filled. Any pattern fits on a fine enough grid. */
const MIN_FILLED = 2 / 3

/** `minShare` of the places must each hold a slot. Null if no pattern is significant. */
export function findEvenSlots(
  places: readonly Place[],
  planes: number,
  minShare: number,
): EvenSlots | null {
  const least = Math.max(3, Math.floor(minShare * places.length))
  const lattices: Lattice[] = []
  for (let count = Math.ceil(least / planes); count * planes * MIN_FILLED <= places.length; count++)
    for (let configuration = 0; configuration < planes; configuration++)
      lattices.push({ planes, satellitesPerPlane: count, configuration })
  const maxLogChance = Math.log(MAX_CHANCE / lattices.length)
  return lattices
    .flatMap((lattice) => fitLattice(places, lattice, least) ?? [])
    .filter(({ logChance }) => logChance < maxLogChance)
    .reduce<EvenSlots | null>((a, b) => (a && a.logChance <= b.logChance ? a : b), null)
}

/**
 * With Nso slots a plane and configuration number Nc, Nso M + 2π Nc i / No is the same for every slot of
 * every plane i, modulo 2π. The chance that k of n random phases lie within ±r of one, as a fraction of
 * the spacing, is at most k C(n, k) (2r)^(k − 1).
 */
function fitLattice(places: readonly Place[], lattice: Lattice, least: number): EvenSlots | null {
  const { planes, satellitesPerPlane: count, configuration } = lattice
  const turned = places.map(
    ({ plane, phaseRad }) => count * phaseRad + (TURN_RAD * configuration * plane) / planes,
  )
  const roughRad = circularMean(turned)
  const near = turned
    .map((rad) => wrapSigned(rad - roughRad))
    .filter((rad) => Math.abs(rad) < REACH * TURN_RAD)
  if (near.length < least) return null
  const commonRad = roughRad + median(near)
  const nearestFirst = turned
    .map((rad, at) => ({ at, share: Math.abs(wrapSigned(rad - commonRad)) / TURN_RAD }))
    .filter(({ share }) => share < REACH)
    .sort((a, b) => a.share - b.share)

  const holders = new Map<number, number>()
  let [logChoices, logChance] = [0, Infinity]
  for (const { at, share } of nearestFirst) {
    const slot = places[at].plane * count + nearestPart((turned[at] - commonRad) / count, count)
    if (holders.has(slot)) continue
    const filled = holders.set(slot, at).size
    logChoices += Math.log((places.length - filled + 1) / filled)
    if (filled < Math.max(least, MIN_FILLED * planes * count)) continue
    const width = 2 * Math.max(share, (count * RESOLUTION_RAD) / TURN_RAD)
    logChance = Math.min(logChance, Math.log(filled) + logChoices + (filled - 1) * Math.log(width))
  }
  return { lattice, phaseRad: commonRad / count, holders, logChance }
}
