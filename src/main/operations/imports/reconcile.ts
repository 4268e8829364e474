/** Sets what the files hold against what a fleet already has. */
import type { Aliases } from '../../../shared/tracking'
import {
  AliasIndex,
  differ,
  mergeAliases,
  shortIdFor,
  withoutPlaceholders,
} from '../../planning/tracking/aliases'
import { matchByOrbit } from '../../planning/tracking/correlate'
import { identify } from '../../planning/tracking/identify'
import {
  inOrder,
  isElementSet,
  observationKey,
  positionOf,
  separationKm,
  type Observation,
  type ObservedObject,
} from '../../planning/tracking/Observation'
import { screenObservations } from '../../planning/tracking/quarantine'
import { hasOrbit, type TrackedObject } from '../../planning/tracking/trackOrbit'
import type { TrackedStore } from '../../store/TrackedStore'

/** What one object in the files adds to a fleet. */
export interface ObjectUpdate {
  /** Its id in the fleet, which it is given here if it is new. */
  readonly id: string
  readonly known: TrackedObject | null
  /** A second known object that turns out to be this same satellite. */
  readonly absorbs: string | null
  /** Known objects that share an id with this new one, but are other satellites. */
  readonly sharesIdWith: readonly string[]
  readonly aliases: Aliases
  /** The observations that the fleet lacks, and those together with the ones that it has. */
  readonly fresh: readonly Observation[]
  readonly all: readonly Observation[]
}

/** An object of the fleet, which gains aliases and observations as the batch is matched to it. */
interface FleetObject extends Pick<ObjectUpdate, 'id' | 'known'> {
  aliases: Aliases
  observations: readonly Observation[]
}

/** Matching by orbit is quadratic, and is left out for a batch of more objects than this. */
const MAX_MATCHED_BY_ORBIT = 300
/** Formats round an element set differently, by up to this much. A TLE's mean motion has 8 decimals. */
const SAME_SET = { positionKm: 0.05, meanMotionRevPerDay: 2e-8 }
/** A centimetre: ten times the last digit of SP3. */
const SAME_POSITION_KM = 1e-5

/** An update for each of `objects`, under the same key. With no `store`, all are new. */
export function reconcile(
  objects: ReadonlyMap<string, ObservedObject>,
  store: TrackedStore | null,
): Map<string, ObjectUpdate> {
  const stored = (store?.objects() ?? []).map((known): FleetObject => {
    const { id, aliases } = known
    return { id, known, aliases, observations: store?.observations(id) ?? [] }
  })
  const aliasIndex = new AliasIndex<FleetObject>()
  for (const each of stored) aliasIndex.add(each)
  const taken = new Set(stored.map(({ id }) => id))

  const updates = new Map<string, ObjectUpdate>()
  // The files' objects are different satellites, so only one of them can correct a known one.
  const claimed = new Set<FleetObject>()
  for (const [key, object] of objects) {
    const { aliases } = object
    const sharesIdWith = aliasIndex.sharing(aliases).map(({ id }) => id)
    // Trellis's own exports name a satellite by its id in the fleet, and by nothing else.
    const isOurOwnId = sharesIdWith.length === 0 && Object.keys(aliases).join() === 'name'
    const match =
      identify(object, aliasIndex, (each) => !claimed.has(each)) ??
      (isOurOwnId ? stored.find(({ id }) => id === aliases.name) : undefined) ??
      (objects.size <= MAX_MATCHED_BY_ORBIT ? matchByOrbit(object, stored) : undefined)
    if (match) {
      claimed.add(match)
      const byPrn = aliasIndex.sharing(withoutPlaceholders({ prn: aliases.prn })).at(0)
      const duplicate = byPrn && !differ(byPrn.aliases, match.aliases) ? byPrn : undefined
      // The one imported first keeps its id, since plans and the log are likelier to know it.
      const [kept, other = null] = stored.filter((each) => each === match || each === duplicate)
      updates.set(key, updateOf(kept, other, object))
    } else {
      const id = shortIdFor(aliases, taken)
      taken.add(id)
      const blank = { id, known: null, aliases: {}, observations: [] }
      updates.set(key, { ...updateOf(blank, null, object), sharesIdWith })
    }
  }
  return updates
}

export function notesOf(updates: Iterable<ObjectUpdate>): string[] {
  return [...updates].flatMap(({ id, sharesIdWith }) =>
    sharesIdWith.length > 0
      ? `${id} shares an id with ${sharesIdWith.join(', ')} in the fleet, but is another satellite, and is kept apart.`
      : [],
  )
}

/** True for new data, and for a fit from before screening that has records to quarantine. */
export function needsFit({ known, fresh, all }: ObjectUpdate): boolean {
  if (!known || fresh.length > 0) return true
  const isUnscreened = hasOrbit(known) && !known.orbit.quarantined
  return isUnscreened && screenObservations(all).quarantined.length > 0
}

export function changesFleet(update: ObjectUpdate): boolean {
  const { known, aliases, all } = update
  if (known && JSON.stringify(known.aliases) !== JSON.stringify(aliases)) return true
  return all.length > 0 && needsFit(update)
}

/** Adds the observations and aliases of `object`, and of any duplicate `other`, to `kept`. */
function updateOf(
  kept: FleetObject,
  other: FleetObject | null,
  object: ObservedObject,
): ObjectUpdate {
  const previous = new Map(kept.observations.map((each) => [observationKey(each), each]))
  const fresh = [...(other?.observations ?? []), ...object.observations].filter(
    (each) => !isRepeat(each, previous.get(observationKey(each))),
  )
  kept.aliases = mergeAliases(mergeAliases(kept.aliases, other?.aliases ?? {}), object.aliases)
  kept.observations = inOrder([...kept.observations, ...fresh])
  const { observations: all, ...identity } = kept
  return { ...identity, absorbs: other?.id ?? null, sharesIdWith: [], fresh, all }
}

/** A record that says something else of the same instant is a correction, and replaces the old one. */
function isRepeat(given: Observation, previous: Observation | undefined): boolean {
  if (!previous) return false
  if (JSON.stringify(given) === JSON.stringify(previous)) return true
  const distanceKm = separationKm(positionOf(given), positionOf(previous))
  if (!isElementSet(given) || !isElementSet(previous)) return distanceKm < SAME_POSITION_KM
  const rateChange = Math.abs(given.meanMotionRevPerDay - previous.meanMotionRevPerDay)
  return distanceKm < SAME_SET.positionKm && rateChange < SAME_SET.meanMotionRevPerDay
}
