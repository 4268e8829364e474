/** Correlation: sorts the observations of any number of files into objects. */
import type { Aliases } from '../../../shared/tracking'
import { sgp4Ephemeris } from '../../astro/estimation/sgp4'
import { norm } from '../../astro/math/vector'
import { DAY_S } from '../../astro/time/Instant'
import { AliasIndex, differ, mergeAliases } from './aliases'
import { identify } from './identify'
import {
  inOrder,
  isElementSet,
  isPosition,
  nearestTo,
  positionOf,
  separationKm,
  type Observation,
  type ObservedObject,
} from './Observation'

interface Group {
  aliases: Aliases
  observations: Observation[]
}

/** SGP4 predicts a high orbit to within this fraction of its radius over this span. */
const SGP4_ACCURACY = { fraction: 0.01, spanS: 200 * DAY_S }
/** Matching by orbit is quadratic, and is left out for a whole catalogue. */
const MAX_PAIRS = 100_000

/** Joins the parts that `identify` takes for one satellite, and those that are plainly in the same place. */
export function correlate(parts: readonly ObservedObject[]): ObservedObject[] {
  const aliasIndex = new AliasIndex<Group>()
  const objects = new Set<Group>()
  // A table of aliases goes first, since it is what ties the others together.
  const isTable = ({ observations }: ObservedObject): boolean => observations.length === 0
  for (const part of [...parts.filter(isTable), ...parts.filter((each) => !isTable(each))]) {
    const object = identify(part, aliasIndex) ?? { aliases: {}, observations: [] }
    object.aliases = mergeAliases(object.aliases, part.aliases)
    append(object.observations, part.observations)
    aliasIndex.add(object)
    objects.add(object)
  }

  for (const object of objects) object.observations = inOrder(object.observations)
  const catalogued = [...objects].filter(({ observations }) => observations.some(isElementSet))
  const precise = [...objects].filter(
    (each) => !isTable(each) && !each.observations.some(isElementSet),
  )
  if (catalogued.length * precise.length > MAX_PAIRS) return [...objects]
  const matches = new Map(precise.map((each) => [matchByOrbit(each, catalogued), each]))
  for (const [match, object] of matches) {
    if (!match) continue
    match.aliases = mergeAliases(match.aliases, object.aliases)
    match.observations = inOrder([...match.observations, ...object.observations])
    objects.delete(object)
  }
  return [...objects]
}

/** Keeps `observations` in time order, and those of one instant in the order given. */
function append(observations: Observation[], more: readonly Observation[]): void {
  const isInOrder = (more.at(0)?.epoch ?? Infinity) >= (observations.at(-1)?.epoch ?? -Infinity)
  for (const each of more) observations.push(each)
  if (!isInOrder) observations.sort((a, b) => a.epoch - b.epoch)
}

/** The one candidate that flies with `object`. An SP3 file and an element set share no alias. */
export function matchByOrbit<T extends ObservedObject>(
  object: ObservedObject,
  candidates: readonly T[],
): T | undefined {
  const matches = candidates
    .filter((other) => !differ(object.aliases, other.aliases))
    .filter((other) => fliesWith(object, other) || fliesWith(other, object))
  return matches.length === 1 ? matches[0] : undefined
}

/** Whether SGP4, from the nearest element set, predicts the last six hours of precise positions. */
function fliesWith(precise: ObservedObject, catalogued: ObservedObject): boolean {
  const positions = precise.observations.filter(isPosition)
  const sets = catalogued.observations.filter(isElementSet)
  if (positions.length === 0 || sets.length === 0) return false
  const last = positions[positions.length - 1]
  const first = positions.find(({ epoch }) => epoch > last.epoch - DAY_S / 4) ?? last
  const set = nearestTo(first.epoch, sets)
  if (Math.abs(set.epoch - first.epoch) > SGP4_ACCURACY.spanS) return false
  const sgp4 = sgp4Ephemeris({ ...set, bstar: 0 })
  // Two times, since satellites of different planes can meet at one.
  return [first, last].map(positionOf).every((each) => {
    const maxKm = SGP4_ACCURACY.fraction * norm(each.positionKm)
    try {
      return separationKm(sgp4.stateAt(each.epoch), each) < maxKm
    } catch {
      return false
    }
  })
}
