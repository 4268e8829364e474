/** Sets what the files hold against what a fleet already has. */
import type { Aliases } from '../../../shared/tracking'
import { norm, subtract } from '../../astro/math/vector'
import { differ, Directory, handleFor, merged } from '../../planning/tracking/aliases'
import { twinOf } from '../../planning/tracking/gather'
import { identify } from '../../planning/tracking/identify'
import {
  fixOf,
  inOrder,
  isElementSet,
  observationKey,
  type Gathered,
  type Observation,
} from '../../planning/tracking/Observation'
import { screen } from '../../planning/tracking/quarantine'
import { hasOrbit, type TrackedObject } from '../../planning/tracking/trackOrbit'
import type { TrackedStore } from '../../store/TrackedStore'

export interface Arrival {
  /** Its id in the fleet, which it is given here if it is new. */
  readonly id: string
  readonly known: TrackedObject | null
  /** A second known object that turns out to be this same satellite. */
  readonly absorbs: string | null
  /** Known objects that share an id with this new one, but are other satellites. */
  readonly namesakes: readonly string[]
  readonly aliases: Aliases
  readonly fresh: readonly Observation[]
  readonly all: readonly Observation[]
}

interface Held {
  readonly object: TrackedObject
  aliases: Aliases
  observations: readonly Observation[]
}

const MAX_TWINNED = 300
/** Formats round an element set differently, by up to this much. */
const SAME_SET_KM = 0.05
const SAME_POSITION_KM = 1e-5

/** By the ids of `objects`. */
export function reconcile(
  objects: ReadonlyMap<string, Gathered>,
  store: TrackedStore | null,
): Map<string, Arrival> {
  const held = (store?.objects() ?? []).map((object): Held => ({
    object,
    aliases: object.aliases,
    observations: store?.observations(object.id) ?? [],
  }))
  const directory = new Directory<Held>()
  for (const each of held) directory.add(each)
  const byId = new Map(held.map((each) => [each.object.id, each]))
  const taken = new Set(byId.keys())

  const arrivals = new Map<string, Arrival>()
  // The files' objects are different satellites, so only one of them can correct a known one.
  const claimed = new Set<Held>()
  for (const [key, object] of objects) {
    const { aliases, observations } = object
    const namesakes = directory.sharing(aliases)
    const isOurOwnId = namesakes.length === 0 && Object.keys(aliases).join() === 'name'
    const match =
      identify(object, directory, (each) => !claimed.has(each)) ??
      (isOurOwnId ? byId.get(aliases.name ?? '') : undefined) ??
      (objects.size <= MAX_TWINNED ? twinOf(object, held) : undefined)
    if (match) {
      claimed.add(match)
      const namesake = directory.find({ prn: aliases.prn })
      const isSame = namesake && namesake !== match && !differ(namesake.aliases, match.aliases)
      // The one seen first keeps its id, since plans and the log are likelier to know it.
      const [kept, other = null] = held.filter(
        (each) => each === match || (isSame && each === namesake),
      )
      arrivals.set(key, joining(kept, other, object))
    } else {
      const id = handleFor(aliases, taken)
      taken.add(id)
      arrivals.set(key, {
        id,
        known: null,
        absorbs: null,
        namesakes: namesakes.map((each) => each.object.id),
        aliases,
        fresh: observations,
        all: observations,
      })
    }
  }
  return arrivals
}

export function notesOf(arrivals: Iterable<Arrival>): string[] {
  return [...arrivals]
    .filter(({ namesakes }) => namesakes.length > 0)
    .map(
      ({ id, namesakes }) =>
        `${id} shares an id with ${namesakes.join(', ')} in the fleet, but is another satellite, and is kept apart.`,
    )
}

/** Also true of an unscreened fit that holds records which would now be quarantined. */
export function needsFit({ known, fresh, all }: Arrival): boolean {
  if (!known || fresh.length > 0) return true
  return hasOrbit(known) && !known.orbit.quarantined && screen(all).quarantined.length > 0
}

export function isNews(arrival: Arrival): boolean {
  const { known, aliases, all } = arrival
  return (
    (all.length > 0 && needsFit(arrival)) ||
    (known !== null && JSON.stringify(known.aliases) !== JSON.stringify(aliases))
  )
}

function joining(kept: Held, other: Held | null, { aliases, observations }: Gathered): Arrival {
  const stored = new Map(kept.observations.map((each) => [observationKey(each), each]))
  const fresh = [...(other?.observations ?? []), ...observations].filter(
    (each) => !isRepeat(each, stored.get(observationKey(each))),
  )
  kept.aliases = merged(merged(kept.aliases, other?.aliases ?? {}), aliases)
  kept.observations = inOrder([...kept.observations, ...fresh])
  return {
    id: kept.object.id,
    known: kept.object,
    absorbs: other?.object.id ?? null,
    namesakes: [],
    aliases: kept.aliases,
    fresh,
    all: kept.observations,
  }
}

/** A record that says something else of the same instant is a correction, and replaces the old one. */
function isRepeat(given: Observation, stored: Observation | undefined): boolean {
  if (!stored) return false
  if (JSON.stringify(given) === JSON.stringify(stored)) return true
  const apartKm = norm(subtract(fixOf(given).positionKm, fixOf(stored).positionKm))
  if (isElementSet(given) && isElementSet(stored))
    return (
      apartKm < SAME_SET_KM &&
      Math.abs(given.meanMotionRevPerDay - stored.meanMotionRevPerDay) < 2e-8
    )
  return apartKm < SAME_POSITION_KM
}
