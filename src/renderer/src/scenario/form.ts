/** The scenario as a form: its fields, and the way from what is typed to a draft. */
import type { Scenario } from '../../../shared/scenario'
import { catalog } from '../core/catalog'
import { toNumber } from '../core/parseInput'

export interface FieldSpec {
  readonly path: string
  readonly label: string
  readonly unit?: string
  /** A number unless it says otherwise. */
  readonly kind?: 'text' | 'flag' | 'choice'
  /** The label of each value of a choice. */
  readonly choices?: Readonly<Record<string, string>>
  /** Shown while the field is empty, which makes it one that may be. */
  readonly whenEmpty?: string
}

export type Entries = Record<string, string | boolean>

export const SECTIONS: Readonly<Record<string, readonly FieldSpec[]>> = {
  Plan: [
    { path: 'name', label: 'Name', kind: 'text' },
    { path: 'epoch', label: 'Epoch, UTC', kind: 'text' },
    { path: 'horizonDays', label: 'Length', unit: 'days' },
  ],
  Lattice: [
    { path: 'lattice.planes', label: 'Planes' },
    { path: 'lattice.satellitesPerPlane', label: 'Satellites per plane' },
    { path: 'lattice.configuration', label: 'Configuration number' },
  ],
  'Orbit of the first slot': [
    {
      path: 'orbit.elements',
      label: 'Elements',
      kind: 'choice',
      choices: { osculating: 'Osculating', mean: 'Mean' },
    },
    { path: 'orbit.semiMajorAxisKm', label: 'Semi-major axis', unit: 'km' },
    { path: 'orbit.eccentricity', label: 'Eccentricity' },
    { path: 'orbit.inclinationDeg', label: 'Inclination', unit: '°' },
    { path: 'orbit.raanDeg', label: 'RAAN', unit: '°' },
    { path: 'orbit.argumentOfPerigeeDeg', label: 'Argument of perigee', unit: '°' },
    { path: 'orbit.meanAnomalyDeg', label: 'Mean anomaly', unit: '°' },
    {
      path: 'orbit.raanRateDegPerDay',
      label: 'Slots turn in Ω',
      unit: '°/day',
      whenEmpty: 'with the fleet',
    },
    {
      path: 'orbit.phaseRateDegPerDay',
      label: 'And in M + ω',
      unit: '°/day',
      whenEmpty: 'with the fleet',
    },
  ],
  'Ground track': [
    { path: 'repeat.revolutions', label: 'Repeats after', unit: 'revs' },
    { path: 'repeat.siderealDays', label: 'In sidereal days', unit: 'days' },
  ],
  'Station-keeping': [
    { path: 'strategy.kind', label: 'Strategy', kind: 'choice', choices: catalog.strategyTitles },
    { path: 'strategy.trim', label: 'Trim after a turn', kind: 'flag' },
    {
      path: 'strategy.notBefore',
      label: 'Begin after',
      kind: 'text',
      whenEmpty: 'UTC; in-plane only',
    },
    { path: 'box.trackDeg', label: 'Track box, either side', unit: '°', whenEmpty: 'not held' },
    { path: 'box.alongTrackDeg', label: 'Slot box, either side', unit: '°', whenEmpty: 'not held' },
    { path: 'box.raanDeg', label: 'Watch Ω beyond', unit: '°', whenEmpty: '2 with a slot box' },
    {
      path: 'box.inclinationDeg',
      label: 'Watch i beyond',
      unit: '°',
      whenEmpty: '2 with a slot box',
    },
  ],
  Spacecraft: [
    { path: 'spacecraft.dryMassKg', label: 'Dry mass', unit: 'kg' },
    { path: 'spacecraft.propellantKg', label: 'Propellant', unit: 'kg' },
    { path: 'spacecraft.ispS', label: 'Specific impulse', unit: 's' },
    { path: 'spacecraft.thrustN', label: 'Thrust', unit: 'N' },
    { path: 'spacecraft.minimumDeltaVMps', label: 'Smallest impulse', unit: 'm/s' },
    { path: 'spacecraft.areaM2', label: 'Area to the Sun', unit: 'm²' },
    { path: 'spacecraft.reflectivity', label: 'Reflectivity' },
    { path: 'spacecraft.notional', label: 'Notional, not a real design', kind: 'flag' },
    { path: 'spacecraft.assumed', label: 'Assumed, not known', kind: 'flag' },
  ],
  Reserves: [
    { path: 'budget.marginPercent', label: 'Margin on planned Δv', unit: '%' },
    { path: 'budget.residualPercent', label: 'Unusable residuals', unit: '%' },
    {
      path: 'budget.disposalDeltaVMps',
      label: 'Disposal',
      unit: 'm/s',
      whenEmpty: 'to suit the orbit',
    },
  ],
  Constraints: [
    {
      path: 'constraints.workingHours',
      label: 'Hours, UTC',
      kind: 'text',
      whenEmpty: 'any, or such as 08:00-18:00',
    },
    { path: 'constraints.weekdaysOnly', label: 'Monday to Friday only', kind: 'flag' },
    { path: 'constraints.avoidEclipse', label: 'Not in eclipse', kind: 'flag' },
    { path: 'constraints.leastGapMinutes', label: 'Least gap between burns', unit: 'min' },
    {
      path: 'constraints.mostOutOfService',
      label: 'Most out of service at once',
      whenEmpty: 'no limit',
    },
    { path: 'constraints.outageHours', label: 'Outage for each burn', unit: 'h' },
  ],
}

/** The paths of a list's fields start from its item. */
export interface List {
  readonly path: string
  readonly title: string
  readonly item: string
  readonly fields: readonly FieldSpec[]
}

export const LISTS: readonly List[] = [
  {
    path: 'constraints.blackouts',
    title: 'Blackouts',
    item: 'blackout',
    fields: [
      { path: 'name', label: 'Called', kind: 'text', whenEmpty: 'optional' },
      { path: 'from', label: 'From, UTC', kind: 'text', whenEmpty: '2027-01-01 00:00' },
      { path: 'to', label: 'To, UTC', kind: 'text', whenEmpty: '2027-01-04 00:00' },
      {
        path: 'satellite',
        label: 'For',
        kind: 'text',
        whenEmpty: 'the fleet, or such as A01',
      },
    ],
  },
  {
    path: 'spacecraftOverrides',
    title: 'Spacecraft that differ',
    item: 'spacecraft',
    fields: [
      { path: 'satellite', label: 'Which', kind: 'text', whenEmpty: 'such as A01' },
      ...SECTIONS.Spacecraft.slice(0, 4).map((field) => ({
        ...field,
        path: field.path.replace('spacecraft.', ''),
        whenEmpty: 'as the others',
      })),
    ],
  },
]

export interface Form {
  forces: string
  entries: Entries
  /** In the order of LISTS. */
  lists: Entries[][]
}

export const FIELDS = Object.values(SECTIONS).flat()

type Tree = Record<string, unknown>

export function toForm(scenario: Scenario): Form {
  return {
    forces: scenario.forces,
    entries: toEntries(scenario, FIELDS),
    lists: LISTS.map(({ path, fields }) => {
      const [holder, key] = locate(scenario, path)
      return (holder[key] as Tree[]).map((item) => toEntries(item, fields))
    }),
  }
}

export function toEntries(tree: Tree, fields: readonly FieldSpec[]): Entries {
  return Object.fromEntries(
    fields.map(({ path, kind }) => {
      const [holder, key] = locate(tree, path)
      const value = holder[key] as string | number | boolean | undefined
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
  return draft
}

/** A problem with a whole section, such as `repeat`, is shown at its first field. */
export function fieldFor(problemPath: string): string {
  return FIELDS.find(({ path }) => path.startsWith(`${problemPath}.`))?.path ?? problemPath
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

function locate(root: Tree, path: string): [holder: Tree, key: string] {
  const keys = path.split('.')
  const holder = keys.slice(0, -1).reduce((tree, key) => tree[key] as Tree, root)
  return [holder, keys[keys.length - 1]]
}
