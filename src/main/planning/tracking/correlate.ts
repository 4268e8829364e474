/** Sorts records from any number of files into objects. */
import type { Aliases } from '../../../shared/tracking'
import { sgp4Ephemeris } from '../../astro/estimation/sgp4'
import { norm, subtract } from '../../astro/math/vector'
import { DAY_S } from '../../astro/time/Instant'
import { AliasIndex, differ, mergeAliases } from './aliases'
import { identify } from './identify'
import {
  inOrder,
  isElementSet,
  isPosition,
  nearestTo,
  positionOf,
  type Observation,
  type ObservedObject,
} from './Observation'

interface Group {
  aliases: Aliases
  observations: Observation[]
}

/** SGP4 keeps within this part of a high orbit's radius for that long. */
const SAME_PLACE = 0.01
const TRUSTED_S = 200 * DAY_S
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

  const whole = Array.from(objects, ({ aliases, observations }): ObservedObject => ({
    aliases,
    observations: inOrder(observations),
  }))
  const catalogued = whole.filter(({ observations }) => observations.some(isElementSet))
  const precise = whole.filter(
    ({ observations }) => observations.length > 0 && observations.every(isPosition),
  )
  const twins = new Map(
    precise.flatMap((each) => {
      const twin =
        catalogued.length * precise.length > MAX_PAIRS ? undefined : matchByOrbit(each, catalogued)
      return twin ? [[twin, each]] : []
    }),
  )
  const joined = new Set(twins.values())
  return whole
    .filter((each) => !joined.has(each))
    .map((each) => {
      const twin = twins.get(each)
      return twin
        ? {
            aliases: mergeAliases(each.aliases, twin.aliases),
            observations: inOrder([...each.observations, ...twin.observations]),
          }
        : each
    })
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
  const twins = candidates.filter(
    (other) =>
      !differ(object.aliases, other.aliases) &&
      (fliesWith(object, other) || fliesWith(other, object)),
  )
  return twins.length === 1 ? twins[0] : undefined
}

function fliesWith(precise: ObservedObject, catalogued: ObservedObject): boolean {
  const [positions, sets] = [
    precise.observations.filter(isPosition),
    catalogued.observations.filter(isElementSet),
  ]
  if (positions.length === 0 || sets.length === 0) return false
  const recent = positions.filter(
    ({ epoch }) => epoch > positions[positions.length - 1].epoch - DAY_S / 4,
  )
  const set = nearestTo(recent[0].epoch, sets)
  if (Math.abs(set.epoch - recent[0].epoch) > TRUSTED_S) return false
  const path = sgp4Ephemeris({ ...set, bstar: 0 })
  // Two times, since satellites of different planes can meet at one.
  return [recent[0], recent[recent.length - 1]].map(positionOf).every(({ epoch, positionKm }) => {
    try {
      return (
        norm(subtract(path.stateAt(epoch).positionKm, positionKm)) < SAME_PLACE * norm(positionKm)
      )
    } catch {
      return false
    }
  })
}
