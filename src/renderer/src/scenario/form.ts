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

function numberField(path: string, label: string, unit?: string, whenEmpty?: string): FieldSpec {
  return { path, label, unit, whenEmpty }
}

function textField(path: string, label: string, whenEmpty?: string): FieldSpec {
  return { path, label, kind: 'text', whenEmpty }
}

export function flagField(path: string, label: string): FieldSpec {
  return { path, label, kind: 'flag' }
}

export function choiceField(path: string, label: string, choices: FieldSpec['choices']): FieldSpec {
  return { path, label, kind: 'choice', choices }
}

export const SECTIONS: Readonly<Record<string, readonly FieldSpec[]>> = {
  Plan: [
    textField('name', 'Name'),
    textField('epoch', 'Epoch, UTC'),
    numberField('horizonDays', 'Length', 'days'),
  ],
  Lattice: [
    numberField('lattice.planes', 'Planes'),
    numberField('lattice.satellitesPerPlane', 'Satellites per plane'),
    numberField('lattice.configuration', 'Configuration number'),
  ],
  'Orbit of the first slot': [
    choiceField('orbit.elements', 'Elements', { osculating: 'Osculating', mean: 'Mean' }),
    numberField('orbit.semiMajorAxisKm', 'Semi-major axis', 'km'),
    numberField('orbit.eccentricity', 'Eccentricity'),
    numberField('orbit.inclinationDeg', 'Inclination', '°'),
    numberField('orbit.raanDeg', 'RAAN', '°'),
    numberField('orbit.argumentOfPerigeeDeg', 'Argument of perigee', '°'),
    numberField('orbit.meanAnomalyDeg', 'Mean anomaly', '°'),
    numberField('orbit.raanRateDegPerDay', 'Slots turn in Ω', '°/day', 'automatic'),
    numberField('orbit.phaseRateDegPerDay', 'And in M + ω', '°/day', 'automatic'),
  ],
  'Ground track': [
    numberField('repeat.revolutions', 'Repeats after', 'revs'),
    numberField('repeat.siderealDays', 'In sidereal days', 'days'),
  ],
  'Station-keeping': [
    choiceField('strategy.kind', 'Strategy', catalog.strategyTitles),
    choiceField('strategy.burns', 'Burns', { impulse: 'Impulses', finite: 'Finite' }),
    flagField('strategy.trim', 'Trim after a turn'),
    textField('strategy.notBefore', 'Begin after', 'UTC; in-plane only'),
    numberField('box.trackDeg', 'Track box, either side', '°', 'not held'),
    numberField('box.alongTrackDeg', 'Slot box, either side', '°', 'not held'),
    numberField('box.raanDeg', 'Watch Ω beyond', '°', '2 with a slot box'),
    numberField('box.inclinationDeg', 'Watch i beyond', '°', '2 with a slot box'),
  ],
  Spacecraft: [
    numberField('spacecraft.dryMassKg', 'Dry mass', 'kg'),
    numberField('spacecraft.propellantKg', 'Propellant', 'kg'),
    numberField('spacecraft.ispS', 'Specific impulse', 's'),
    numberField('spacecraft.thrustN', 'Thrust', 'N'),
    numberField('spacecraft.minimumDeltaVMps', 'Smallest impulse', 'm/s'),
    numberField('spacecraft.areaM2', 'Area to the Sun', 'm²'),
    numberField('spacecraft.reflectivity', 'Reflectivity'),
    numberField('spacecraft.dragAreaM2', 'Area for drag', 'm²', 'as to the Sun'),
    numberField('spacecraft.dragCoefficient', 'Drag coefficient'),
    flagField('spacecraft.notional', 'Notional, not a real design'),
    flagField('spacecraft.assumed', 'Assumed, not known'),
  ],
  'Constant space weather': [
    numberField('spaceWeather.f107', 'Solar flux, F10.7', 'sfu', 'by date'),
    numberField('spaceWeather.ap', 'Geomagnetic index, Ap', '', 'by date'),
  ],
  Reserves: [
    numberField('budget.marginPercent', 'Margin on planned Δv', '%'),
    numberField('budget.residualPercent', 'Unusable residuals', '%'),
    numberField('budget.disposalDeltaVMps', 'Disposal', 'm/s', 'to suit the orbit'),
  ],
  Constraints: [
    textField('constraints.workingHours', 'Hours, UTC', 'any, or such as 08:00-18:00'),
    flagField('constraints.weekdaysOnly', 'Monday to Friday only'),
    flagField('constraints.avoidEclipse', 'Not in eclipse'),
    numberField('constraints.leastGapMinutes', 'Minimum gap between burns', 'min'),
    numberField('constraints.mostOutOfService', 'Maximum out of service', '', 'no limit'),
    numberField('constraints.outageHours', 'Outage for each burn', 'h'),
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
      textField('name', 'Called', 'optional'),
      textField('from', 'From, UTC', '2027-01-01 00:00'),
      textField('to', 'To, UTC', '2027-01-04 00:00'),
      textField('satellite', 'For', 'the fleet, or such as A01'),
    ],
  },
  {
    path: 'spacecraftOverrides',
    title: 'Spacecraft that differ',
    item: 'spacecraft',
    fields: [
      textField('satellite', 'Which', 'such as A01'),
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
    lists: LISTS.map(({ path, fields }) =>
      (valueAt(scenario, path) as Tree[]).map((item) => toEntries(item, fields)),
    ),
  }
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
  // Left empty, it is not constant.
  if (Object.values(draft.spaceWeather as Tree).every((value) => value === undefined))
    delete draft.spaceWeather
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

function valueAt(root: Tree, path: string): unknown {
  return path.split('.').reduce<unknown>((tree, key) => (tree as Tree | undefined)?.[key], root)
}

/** Makes any section that is missing on the way. */
function locate(root: Tree, path: string): [holder: Tree, key: string] {
  const keys = path.split('.')
  const holder = keys.slice(0, -1).reduce((tree, key) => (tree[key] ??= {}) as Tree, root)
  return [holder, keys[keys.length - 1]]
}
