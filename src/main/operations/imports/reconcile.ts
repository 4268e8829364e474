/** Sets what the files hold against what a fleet already has. */
import type { Aliases } from '../../../shared/tracking'
import { norm, subtract } from '../../astro/math/vector'
import { AliasIndex, differ, mergeAliases, shortIdFor } from '../../planning/tracking/aliases'
import { matchByOrbit } from '../../planning/tracking/correlate'
import { identify } from '../../planning/tracking/identify'
import {
  inOrder,
  isElementSet,
  observationKey,
  positionOf,
  type Observation,
  type ObservedObject,
} from '../../planning/tracking/Observation'
import { screenObservations } from '../../planning/tracking/quarantine'
import { hasOrbit, type TrackedObject } from '../../planning/tracking/trackOrbit'
import type { TrackedStore } from '../../store/TrackedStore'

export interface ObjectUpdate {
  /** Its id in the fleet, which it is given here if it is new. */
  readonly id: string
  readonly known: TrackedObject | null
  /** A second known object that turns out to be this same satellite. */
  readonly absorbs: string | null
  /** Known objects that share an id with this new one, but are other satellites. */
  readonly sharesIdWith: readonly string[]
  readonly aliases: Aliases
  readonly fresh: readonly Observation[]
  readonly all: readonly Observation[]
}

interface StoredObject {
  readonly object: TrackedObject
  aliases: Aliases
  observations: readonly Observation[]
}

const MAX_MATCHED_BY_ORBIT = 300
/** Formats round an element set differently, by up to this much. */
const SAME_SET_KM = 0.05
const SAME_POSITION_KM = 1e-5

/** By the ids of `objects`. */
export function reconcile(
  objects: ReadonlyMap<string, ObservedObject>,
  store: TrackedStore | null,
): Map<string, ObjectUpdate> {
  const stored = (store?.objects() ?? []).map((object): StoredObject => ({
    object,
    aliases: object.aliases,
    observations: store?.observations(object.id) ?? [],
  }))
  const aliasIndex = new AliasIndex<StoredObject>()
  for (const each of stored) aliasIndex.add(each)
  const byId = new Map(stored.map((each) => [each.object.id, each]))
  const taken = new Set(byId.keys())

  const updates = new Map<string, ObjectUpdate>()
  // The files' objects are different satellites, so only one of them can correct a known one.
  const claimed = new Set<StoredObject>()
  for (const [key, object] of objects) {
    const { aliases, observations } = object
    const sharesIdWith = aliasIndex.sharing(aliases)
    const isOurOwnId = sharesIdWith.length === 0 && Object.keys(aliases).join() === 'name'
    const match =
      identify(object, aliasIndex, (each) => !claimed.has(each)) ??
      (isOurOwnId ? byId.get(aliases.name ?? '') : undefined) ??
      (objects.size <= MAX_MATCHED_BY_ORBIT ? matchByOrbit(object, stored) : undefined)
    if (match) {
      claimed.add(match)
      const namesake = aliasIndex.find({ prn: aliases.prn })
      const isSame = namesake && namesake !== match && !differ(namesake.aliases, match.aliases)
      // The one seen first keeps its id, since plans and the log are likelier to know it.
      const [kept, other = null] = stored.filter(
        (each) => each === match || (isSame && each === namesake),
      )
      updates.set(key, updateOf(kept, other, object))
    } else {
      const id = shortIdFor(aliases, taken)
      taken.add(id)
      updates.set(key, {
        id,
        known: null,
        absorbs: null,
        sharesIdWith: sharesIdWith.map((each) => each.object.id),
        aliases,
        fresh: observations,
        all: observations,
      })
    }
  }
  return updates
}

export function notesOf(updates: Iterable<ObjectUpdate>): string[] {
  return [...updates]
    .filter(({ sharesIdWith }) => sharesIdWith.length > 0)
    .map(
      ({ id, sharesIdWith }) =>
        `${id} shares an id with ${sharesIdWith.join(', ')} in the fleet, but is another satellite, and is kept apart.`,
    )
}

/** Also true of an unscreened fit that holds records which would now be quarantined. */
export function needsFit({ known, fresh, all }: ObjectUpdate): boolean {
  if (!known || fresh.length > 0) return true
  return (
    hasOrbit(known) && !known.orbit.quarantined && screenObservations(all).quarantined.length > 0
  )
}

export function changesFleet(update: ObjectUpdate): boolean {
  const { known, aliases, all } = update
  return (
    (all.length > 0 && needsFit(update)) ||
    (known !== null && JSON.stringify(known.aliases) !== JSON.stringify(aliases))
  )
}

function updateOf(
  kept: StoredObject,
  other: StoredObject | null,
  { aliases, observations }: ObservedObject,
): ObjectUpdate {
  const previous = new Map(kept.observations.map((each) => [observationKey(each), each]))
  const fresh = [...(other?.observations ?? []), ...observations].filter(
    (each) => !isRepeat(each, previous.get(observationKey(each))),
  )
  kept.aliases = mergeAliases(mergeAliases(kept.aliases, other?.aliases ?? {}), aliases)
  kept.observations = inOrder([...kept.observations, ...fresh])
  return {
    id: kept.object.id,
    known: kept.object,
    absorbs: other?.object.id ?? null,
    sharesIdWith: [],
    aliases: kept.aliases,
    fresh,
    all: kept.observations,
  }
}

/** A record that says something else of the same instant is a correction, and replaces the old one. */
function isRepeat(given: Observation, previous: Observation | undefined): boolean {
  if (!previous) return false
  if (JSON.stringify(given) === JSON.stringify(previous)) return true
  const apartKm = norm(subtract(positionOf(given).positionKm, positionOf(previous).positionKm))
  if (isElementSet(given) && isElementSet(previous))
    return (
      apartKm < SAME_SET_KM &&
      Math.abs(given.meanMotionRevPerDay - previous.meanMotionRevPerDay) < 2e-8
    )
  return apartKm < SAME_POSITION_KM
}
