/** The scenario as a form, and the way from what is typed to a draft. */
import type { OrbitKind } from '../../../shared/design'
import type { Problem } from '../../../shared/InputError'
import type { Scenario } from '../../../shared/scenario'
import { defaultBurnsOf } from '../../../shared/strategyDefaults'

import { toNumber } from '../core/parseInput'
import { FIELDS, LISTS, type FieldSpec } from './fieldSpecs'
import { kindOf, leadingPathsOf } from './orbitKinds'

export type Entries = Record<string, string | boolean>

export interface Form {
  /** Null for a list of slots. */
  kind: OrbitKind | null
  /** The paths of the fields that are not folded away. Typing does not change them, so no field moves under the caret. */
  leading: string[]
  forces: string
  entries: Entries
  /** In the order of LISTS. */
  lists: Entries[][]
  /** If not, the model of burns follows the strategy. */
  areBurnsChosen?: boolean
}

/** Ways to say the same thing, of which a scenario gives one. */
const ALTERNATIVES = [
  ['orbit.altitudeKm', 'orbit.semiMajorAxisKm'],
  ['box.trackDeg', 'box.trackKm'],
  ['box.alongTrackDeg', 'box.alongTrackKm'],
  ['box.raanDeg', 'box.localTimeMinutes'],
]
/** The fields that make a scenario one kind of orbit, and not another. */
const OF_THE_KIND = /^(lattice|orbit|repeat|box|strategy)\./

/** A fault that every slot of a list shares would otherwise fill the screen. */
const MAX_LINES = 5

type Tree = Record<string, unknown>

export function toForm(scenario: Scenario): Form {
  const [kind, entries] = [kindOf(scenario), toEntries(scenario, FIELDS)]
  return {
    kind,
    leading: leadingPathsOf(kind, entries),
    forces: scenario.forces,
    entries,
    areBurnsChosen: scenario.strategy.burns !== defaultBurnsOf(scenario.strategy.kind),
    lists: LISTS.map(({ path, fields }) =>
      (valueAt(scenario, path) as Tree[]).map((item) => toEntries(item, fields)),
    ),
  }
}

export function setEntry(form: Form, path: string, entry: string | boolean): void {
  const pair = entry === '' ? undefined : ALTERNATIVES.find((each) => each.includes(path))
  for (const other of pair ?? []) form.entries[other] = ''
  form.entries[path] = entry

  // An altitude is a mean over the orbit.
  if (path === 'orbit.altitudeKm' && pair) form.entries['orbit.elements'] = 'mean'
  if (path === 'strategy.burns') form.areBurnsChosen = true
  if (path === 'strategy.kind' && !form.areBurnsChosen)
    form.entries['strategy.burns'] = defaultBurnsOf(String(entry))
}

/** Sets an entry on the operator's behalf, and so brings it out from among the folded fields. */
export function proposeEntry(form: Form, path: string, entry: string): void {
  setEntry(form, path, entry)
  if (!form.leading.includes(path)) form.leading.push(path)
}

/** Takes the orbit, box, strategy and forces of the new kind's starter, and whatever else was still the old starter's. */
export function switchKind(
  form: Form,
  kind: OrbitKind,
  starters: Readonly<Record<OrbitKind, Scenario>>,
): void {
  const [old, fresh] = [form.kind ?? kind, kind].map((each) => toForm(starters[each]))
  const typed = Object.entries(form.entries).filter(
    ([path, entry]) => !OF_THE_KIND.test(path) && entry !== old.entries[path],
  )
  const entries = { ...fresh.entries, ...Object.fromEntries(typed) }
  Object.assign(form, {
    ...fresh,
    entries,
    lists: form.lists,
    leading: leadingPathsOf(kind, entries),
  })
}

export function toEntries(tree: Tree, fields: readonly FieldSpec[]): Entries {
  return Object.fromEntries(
    fields.map(({ path, kind }) => {
      const value = valueAt(tree, path) as string | number | boolean | undefined
      return [path, kind === 'flag' ? value === true : String(value ?? '')]
    }),
  )
}

/** `base` supplies what the form does not show. What is not a number stays text, to be named. */
export function toDraft(base: Scenario, { forces, entries, lists }: Form): unknown {
  const draft = filled({ ...structuredClone(base), forces }, FIELDS, entries)
  LISTS.forEach(({ path, fields }, index) => {
    const [holder, key] = locate(draft, path)
    holder[key] = lists[index].map((item) => filled({}, fields, item))
  })
  // A section left empty is left out: no constant weather, no cycle, or one satellite.
  const { numbering, configuration, ...layout } = draft.lattice as Tree
  const isEmpty = (tree: unknown): boolean =>
    Object.values(tree as Tree).every((value) => value === undefined)
  if (isEmpty(draft.spaceWeather)) delete draft.spaceWeather
  if (isEmpty(draft.repeat)) delete draft.repeat
  if (isEmpty(layout))
    draft.lattice = { planes: 1, satellitesPerPlane: 1, numbering, configuration }
  return draft
}

/** A problem with a whole section, such as `repeat`, is shown at its first field. */
export function fieldFor(problemPath: string): string {
  return FIELDS.find(({ path }) => path.startsWith(`${problemPath}.`))?.path ?? problemPath
}

/** The problems that have no field among `shown` to stand beside, one to a line. */
export function problemsBeyond(shown: readonly string[], problems: readonly Problem[]): string {
  const lines = problems
    .filter(({ field }) => !shown.includes(fieldFor(field)))
    .map(({ field, message }) => `${field} ${message}`.trim())
  return [...new Set(lines)].slice(0, MAX_LINES).join('\n')
}

function filled(tree: Tree, fields: readonly FieldSpec[], entries: Entries): Tree {
  for (const { path, kind } of fields) {
    const [holder, key] = locate(tree, path)
    const entry = entries[path]
    const isEmpty = typeof entry === 'string' && entry.trim() === ''
    holder[key] = isEmpty ? undefined : kind ? entry : (toNumber(String(entry)) ?? entry)
  }
  return tree
}

function valueAt(root: Tree, path: string): unknown {
  return path.split('.').reduce<unknown>((tree, key) => (tree as Tree | undefined)?.[key], root)
}

/** Makes any section that is missing on the way. */
function locate(root: Tree, path: string): [holder: Tree, key: string] {
  const keys = path.split('.')
  const holder = keys.slice(0, -1).reduce((tree, key) => (tree[key] ??= {}) as Tree, root)
  return [holder, keys[keys.length - 1]]
}
