/** Sorts records from any number of files into objects. */
import type { Aliases } from '../../../shared/tracking'
import { sgp4Ephemeris } from '../../astro/estimation/sgp4'
import { norm, subtract } from '../../astro/math/vector'
import { DAY_S } from '../../astro/time/Instant'
import { differ, Directory, merged } from './aliases'
import { identify } from './identify'
import {
  fixOf,
  inOrder,
  isElementSet,
  isSighting,
  nearestTo,
  type Gathered,
  type Observation,
} from './Observation'

interface Pile {
  aliases: Aliases
  observations: Observation[]
}

/** SGP4 keeps within this part of a high orbit's radius for that long. */
const SAME_PLACE = 0.01
const TRUSTED_S = 200 * DAY_S
const MAX_PAIRS = 100_000

/** Joins the parts that `identify` takes for one satellite, and those that are plainly in the same place. */
export function gather(parts: readonly Gathered[]): Gathered[] {
  const directory = new Directory<Pile>()
  const objects = new Set<Pile>()
  // A table of aliases goes first, since it is what ties the others together.
  const isTable = ({ observations }: Gathered): boolean => observations.length === 0
  for (const part of [...parts.filter(isTable), ...parts.filter((each) => !isTable(each))]) {
    const object = identify(part, directory) ?? { aliases: {}, observations: [] }
    object.aliases = merged(object.aliases, part.aliases)
    append(object.observations, part.observations)
    directory.add(object)
    objects.add(object)
  }

  const whole = Array.from(objects, ({ aliases, observations }): Gathered => ({
    aliases,
    observations: inOrder(observations),
  }))
  const catalogued = whole.filter(({ observations }) => observations.some(isElementSet))
  const precise = whole.filter(
    ({ observations }) => observations.length > 0 && observations.every(isSighting),
  )
  const twins = new Map(
    precise.flatMap((each) => {
      const twin =
        catalogued.length * precise.length > MAX_PAIRS ? undefined : twinOf(each, catalogued)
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
            aliases: merged(each.aliases, twin.aliases),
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
export function twinOf<T extends Gathered>(
  object: Gathered,
  candidates: readonly T[],
): T | undefined {
  const twins = candidates.filter(
    (other) =>
      !differ(object.aliases, other.aliases) &&
      (fliesWith(object, other) || fliesWith(other, object)),
  )
  return twins.length === 1 ? twins[0] : undefined
}

function fliesWith(precise: Gathered, catalogued: Gathered): boolean {
  const [sightings, sets] = [
    precise.observations.filter(isSighting),
    catalogued.observations.filter(isElementSet),
  ]
  if (sightings.length === 0 || sets.length === 0) return false
  const recent = sightings.filter(
    ({ epoch }) => epoch > sightings[sightings.length - 1].epoch - DAY_S / 4,
  )
  const set = nearestTo(recent[0].epoch, sets)
  if (Math.abs(set.epoch - recent[0].epoch) > TRUSTED_S) return false
  const path = sgp4Ephemeris({ ...set, bstar: 0 })
  // Two times, since satellites of different planes can meet at one.
  return [recent[0], recent[recent.length - 1]].map(fixOf).every(({ epoch, positionKm }) => {
    try {
      return (
        norm(subtract(path.stateAt(epoch).positionKm, positionKm)) < SAME_PLACE * norm(positionKm)
      )
    } catch {
      return false
    }
  })
}
