/** The operator's edits to a real satellite: its slot, its aliases, and forgetting it. */
import { InputError } from '../../../shared/InputError'
import type { Aliases, TrackedEdit } from '../../../shared/tracking'
import {
  ALIAS_KINDS,
  hasAlias,
  mergeAliases,
  toDesignator,
  toPrn,
} from '../../planning/tracking/aliases'
import { keptSlots } from '../../planning/tracking/assignSlots'
import { whyUnreachable } from '../../planning/tracking/noSlotReasons'
import { hasOrbit, HOLD, NO_THRUSTER, type TrackedObject } from '../../planning/tracking/trackOrbit'
import type { TrackedStore } from '../../store/TrackedStore'
import type { Fleet } from '../plans/Fleet'

type AliasReader = [read: (text: string) => string | number | undefined, example: string]

const READERS: Record<keyof Aliases, AliasReader> = {
  name: [(text) => text, 'GSAT0101'],
  catalogNumber: [(text) => (/^\d{1,9}$/.test(text) ? Number(text) : undefined), '37846'],
  designator: [toDesignator, '2011-060A'],
  prn: [toPrn, 'E11'],
}

/** By its id or any alias. @throws InputError if there is none. */
export function findTracked(objects: readonly TrackedObject[], name: string): TrackedObject {
  const wanted = name.trim().toUpperCase()
  const found =
    objects.find(({ id }) => id === wanted) ??
    objects.find(({ aliases }) => hasAlias(aliases, wanted))
  if (found) return found
  const quoted = JSON.stringify(name)
  throw InputError.at('satellite', `must be one that was imported, and ${quoted} is not`)
}

/** What the edit leaves out stays as it is. @throws InputError, and changes nothing. */
export function amendTracked(fleet: Fleet, satellite: string, edit: TrackedEdit): Promise<void> {
  return editing(fleet, satellite, (object, others, store) => {
    store.save({ ...object, aliases: editedAliases(object.aliases, edit, others) }, [])
    if (edit.slot !== undefined)
      store.pin(object.id, pinFor(object, edit.slot.trim().toUpperCase(), others, fleet))
  })
}

/** Drops its observations, so that a bad import can be done again. Plans and the log keep what they have. */
export function forgetTracked(fleet: Fleet, satellite: string): Promise<void> {
  return editing(fleet, satellite, ({ id }, others, store) => {
    if (!others.some(hasOrbit))
      throw InputError.at('', `${id} has the fleet's last orbit, and cannot be forgotten.`)
    store.remove(id)
  })
}

function editing(
  { workspace, constellation }: Fleet,
  satellite: string,
  edit: (object: TrackedObject, others: TrackedObject[], store: TrackedStore) => void,
): Promise<void> {
  return workspace.write(() => {
    const store = workspace.tracked(workspace.inUse(constellation.id).id)
    const objects = store.objects()
    const object = findTracked(objects, satellite)
    const others = objects.filter((other) => other !== object)
    edit(object, others, store)
  })
}

function editedAliases(
  aliases: Aliases,
  edit: TrackedEdit,
  others: readonly TrackedObject[],
): Aliases {
  const changes = ALIAS_KINDS.flatMap((kind): [string, unknown][] => {
    const text = edit[kind]?.trim()
    if (text === undefined) return []
    if (text === '') return [[kind, undefined]]
    const [read, example] = READERS[kind]
    const value = read(text)
    if (value === undefined)
      throw InputError.at(kind, `must be such as ${example}, not ${JSON.stringify(text)}`)
    const owner = others.find((other) => other.aliases[kind] === value)
    if (owner && value !== aliases[kind])
      throw InputError.at(kind, `belongs to ${owner.id}; take it from that one first`)
    return [[kind, value]]
  })
  const edited = mergeAliases({ ...aliases, ...Object.fromEntries(changes) }, {})
  if (Object.keys(edited).length === 0)
    throw InputError.at('', 'Leave it at least one alias, or no file could name it.')
  return edited
}

/** What to store for the slot that the operator typed. @throws InputError if it cannot be had. */
function pinFor(
  object: TrackedObject,
  slot: string,
  others: readonly TrackedObject[],
  { plan }: Fleet,
): TrackedObject['pin'] {
  if (slot === 'AUTO') return undefined
  if (slot === 'NONE') return null
  const role = [HOLD, NO_THRUSTER].find((each) => each === slot.toLowerCase())
  if (role) return role
  const { scenario } = plan.summary
  const slots = keptSlots(scenario)
  const wanted = slots.find(({ id }) => id === slot)
  const refusal = (message: string): InputError => InputError.at('slot', message)
  const range = slots.length > 0 ? `from ${slots[0].id} to ${slots[slots.length - 1].id}, ` : ''
  if (!wanted)
    throw refusal(
      `must be ${range}"hold", "no-thruster", "none" or "auto", not ${JSON.stringify(slot)}`,
    )
  if (!hasOrbit(object)) throw refusal(`cannot be given to ${object.id}, which has no orbit`)
  const reason = whyUnreachable(object.orbit, wanted, scenario)
  if (reason)
    throw refusal(
      `cannot be given to ${object.id}, which small burns cannot bring there. ${reason}`,
    )
  const rival = others.find(({ pin }) => pin === slot)
  if (rival) throw refusal(`${slot} is already given to ${rival.id}; move that one first`)
  return slot
}
