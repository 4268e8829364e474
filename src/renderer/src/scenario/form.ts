/** The scenario as a form: its fields, and the way from what is typed to a draft. */
import type { Problem } from '../../../shared/InputError'
import type { Scenario } from '../../../shared/scenario'
import { defaultBurnsOf } from '../../../shared/strategyDefaults'
import { catalog } from '../core/catalog'
import { toNumber } from '../core/parseInput'

export interface FieldSpec {
  readonly path: string
  readonly label: string
  readonly unit?: string
  /** A number unless it says otherwise. */
  readonly kind?: 'text' | 'time' | 'flag' | 'choice'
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
    numberField('lattice.planes', 'Planes', '', 'one satellite'),
    numberField('lattice.satellitesPerPlane', 'Satellites per plane', '', 'one satellite'),
    numberField('lattice.configuration', 'Configuration number', '', '0'),
    numberField('lattice.planeSpacingDeg', 'Star: plane spacing', '°', 'all round'),
    numberField('lattice.phaseStepDeg', 'Star: phase step', '°', 'as configured'),
  ],
  'Orbit of the first slot': [
    choiceField('orbit.elements', 'Elements', { osculating: 'Osculating', mean: 'Mean' }),
    numberField('orbit.semiMajorAxisKm', 'Semi-major axis', 'km', 'derived'),
    numberField('orbit.altitudeKm', 'Or altitude', 'km', 'derived'),
    numberField('orbit.eccentricity', 'Eccentricity'),
    numberField('orbit.inclinationDeg', 'Inclination', '°', 'derived'),
    numberField('orbit.longitudeDeg', 'Geostationary at', '° E', 'such as 19.2'),
    {
      path: 'orbit.localTimeOfAscendingNode',
      label: 'Local time of node',
      kind: 'time',
      whenEmpty: 'such as 22:00',
    },
    numberField('orbit.raanDeg', 'RAAN', '°'),
    numberField('orbit.argumentOfPerigeeDeg', 'Argument of perigee', '°'),
    numberField('orbit.meanAnomalyDeg', 'Mean anomaly', '°'),
    numberField('orbit.raanRateDegPerDay', 'Slots turn in Ω', '°/day', 'automatic'),
    numberField('orbit.phaseRateDegPerDay', 'And in M + ω', '°/day', 'automatic'),
  ],
  'Ground track': [
    numberField('repeat.revolutions', 'Repeats after', 'revs', 'no cycle'),
    numberField('repeat.siderealDays', 'In sidereal days', 'days', 'no cycle'),
  ],
  'Station-keeping': [
    choiceField('strategy.kind', 'Strategy', catalog.strategyTitles),
    choiceField('strategy.burns', 'Burns', { impulse: 'Impulses', finite: 'Finite' }),
    flagField('strategy.trim', 'Trim after a turn'),
    textField('strategy.notBefore', 'Begin after', 'UTC; optimal and in-plane'),
  ],
  'Box, either side': [
    numberField('box.trackDeg', 'Track box', '°', 'no limit'),
    numberField('box.trackKm', 'Or at the equator', 'km', 'no limit'),
    numberField('box.alongTrackDeg', 'Slot box', '°', 'no limit'),
    numberField('box.alongTrackKm', 'Or as a distance', 'km', 'no limit'),
    numberField('box.longitudeDeg', 'Longitude', '°', 'no limit'),
    numberField('box.latitudeDeg', 'Latitude', '°', 'no limit'),
    numberField('box.inclinationDeg', 'Limit on i', '°', 'no limit'),
    numberField('box.raanDeg', 'Limit on Ω', '°', 'no limit'),
    numberField('box.localTimeMinutes', 'Or on local time', 'min', 'no limit'),
  ],
  Spacecraft: [
    numberField('spacecraft.dryMassKg', 'Dry mass', 'kg'),
    numberField('spacecraft.propellantKg', 'Propellant', 'kg'),
    numberField('spacecraft.ispS', 'Specific impulse', 's'),
    numberField('spacecraft.thrustN', 'Thrust', 'N'),
    numberField('spacecraft.minimumDeltaVMps', 'Smallest impulse', 'm/s'),
    numberField('spacecraft.longestBurnS', 'Longest burn', 's', 'no limit'),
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
  /** If not, the model of burns follows the strategy. */
  areBurnsChosen?: boolean
}

export const FIELDS = Object.values(SECTIONS).flat()

/** A fault that every slot of a list shares would otherwise fill the screen. */
const MAX_LINES = 5

type Tree = Record<string, unknown>

export function toForm(scenario: Scenario): Form {
  return {
    forces: scenario.forces,
    entries: toEntries(scenario, FIELDS),
    areBurnsChosen: scenario.strategy.burns !== defaultBurnsOf(scenario.strategy.kind),
    lists: LISTS.map(({ path, fields }) =>
      (valueAt(scenario, path) as Tree[]).map((item) => toEntries(item, fields)),
    ),
  }
}

export function setEntry(form: Form, path: string, entry: string | boolean): void {
  form.entries[path] = entry
  if (path === 'strategy.burns') form.areBurnsChosen = true
  if (path === 'strategy.kind' && !form.areBurnsChosen)
    form.entries['strategy.burns'] = defaultBurnsOf(String(entry))
}

/** A list of slots replaces the lattice and its orbit. The form leaves the list as it is. */
export function appliesTo({ slots, repeat }: Scenario, { path }: FieldSpec): boolean {
  return !slots || !(/^(lattice|orbit)\./.test(path) || (path.startsWith('repeat.') && !repeat))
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
