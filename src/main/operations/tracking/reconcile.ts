/** Sets what the files hold against what a fleet already has. */
import type { Aliases } from '../../../shared/tracking'
import { Directory, handleFor, merged } from '../../planning/tracking/aliases'
import { twinOf, type Gathered } from '../../planning/tracking/gather'
import { inOrder, keyOf, type Observation } from '../../planning/tracking/Observation'
import type { TrackedObject } from '../../planning/tracking/trackOrbit'
import type { TrackedStore } from '../../store/TrackedStore'

export interface Arrival {
  /** Its id in the fleet, which it is given here if it is new. */
  readonly id: string
  readonly known: TrackedObject | null
  readonly aliases: Aliases
  readonly fresh: readonly Observation[]
  readonly all: readonly Observation[]
}

const MOST_TWINNED = 300

/** By the ids of `objects`. Two of them that are the same known satellite share one arrival's id. */
export function reconcile(
  objects: ReadonlyMap<string, Gathered>,
  store: TrackedStore | null,
): Map<string, Arrival> {
  const known = (store?.objects() ?? []).map((object) => ({
    object,
    aliases: object.aliases,
    observations: store?.observations(object.id) ?? [],
  }))
  const directory = new Directory<(typeof known)[number]>()
  for (const each of known) directory.add(each)
  const byId = new Map(known.map((each) => [each.object.id, each]))
  const taken = new Set(byId.keys())

  const arrivals = new Map<string, Arrival>()
  for (const [key, object] of objects) {
    const isOnlyNamed = Object.keys(object.aliases).join() === 'name'
    const match =
      directory.find(object.aliases) ??
      (isOnlyNamed ? byId.get(object.aliases.name ?? '') : undefined) ??
      (objects.size <= MOST_TWINNED ? twinOf(object, known) : undefined)
    if (!match) {
      const id = handleFor(object.aliases, taken)
      taken.add(id)
      arrivals.set(key, {
        id,
        known: null,
        aliases: object.aliases,
        fresh: object.observations,
        all: object.observations,
      })
      continue
    }
    const stored = new Set(match.observations.map(keyOf))
    const fresh = object.observations.filter((each) => !stored.has(keyOf(each)))
    match.aliases = merged(match.aliases, object.aliases)
    match.observations = inOrder([...match.observations, ...fresh])
    arrivals.set(key, {
      id: match.object.id,
      known: match.object,
      aliases: match.aliases,
      fresh,
      all: match.observations,
    })
  }
  return arrivals
}

export function isNews({ known, aliases, fresh }: Arrival): boolean {
  return (
    fresh.length > 0 ||
    (known !== null && JSON.stringify(known.aliases) !== JSON.stringify(aliases))
  )
}
