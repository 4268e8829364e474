/** The scenario as a form: its fields, and the way from what is typed to a draft. */
import type { Scenario } from '../../../shared/scenario'

export interface Field {
  readonly path: string
  readonly label: string
  readonly unit?: string
  /** A number unless it says otherwise. */
  readonly kind?: 'text' | 'flag'
}

export type Entries = Record<string, string | boolean>

export const SECTIONS: Readonly<Record<string, readonly Field[]>> = {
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
  'Orbit of the first satellite, osculating': [
    { path: 'orbit.semiMajorAxisKm', label: 'Semi-major axis', unit: 'km' },
    { path: 'orbit.eccentricity', label: 'Eccentricity' },
    { path: 'orbit.inclinationDeg', label: 'Inclination', unit: '°' },
    { path: 'orbit.raanDeg', label: 'RAAN', unit: '°' },
    { path: 'orbit.argumentOfPerigeeDeg', label: 'Argument of perigee', unit: '°' },
    { path: 'orbit.meanAnomalyDeg', label: 'Mean anomaly', unit: '°' },
  ],
  'Ground track': [
    { path: 'repeat.revolutions', label: 'Repeats after', unit: 'revs' },
    { path: 'repeat.siderealDays', label: 'In sidereal days', unit: 'days' },
    { path: 'box.trackDeg', label: 'Box, either side', unit: '°' },
    { path: 'strategy.trim', label: 'Trim after each correction', kind: 'flag' },
  ],
  Spacecraft: [
    { path: 'spacecraft.dryMassKg', label: 'Dry mass', unit: 'kg' },
    { path: 'spacecraft.propellantKg', label: 'Propellant', unit: 'kg' },
    { path: 'spacecraft.ispS', label: 'Specific impulse', unit: 's' },
    { path: 'spacecraft.thrustN', label: 'Thrust', unit: 'N' },
    { path: 'spacecraft.minimumDeltaVMps', label: 'Smallest impulse', unit: 'm/s' },
    { path: 'spacecraft.notional', label: 'Notional, not a real design', kind: 'flag' },
  ],
}

const FIELDS = Object.values(SECTIONS).flat()
const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i

type Tree = Record<string, unknown>

export function toEntries(scenario: Scenario): Entries {
  return Object.fromEntries(
    FIELDS.map(({ path, kind }) => {
      const [holder, key] = locate(scenario, path)
      return [path, kind === 'flag' ? holder[key] === true : String(holder[key])]
    }),
  )
}

/** `base` supplies what the form does not show. What is not a number stays text, to be named. */
export function toDraft(base: Scenario, entries: Entries): unknown {
  const draft = structuredClone(base)
  for (const { path, kind } of FIELDS) {
    const [holder, key] = locate(draft, path)
    const entry = entries[path]
    holder[key] = kind ? entry : toNumber(String(entry))
  }
  return draft
}

/** A problem with a whole section, such as `repeat`, is shown at its first field. */
export function fieldFor(problemPath: string): string | undefined {
  return FIELDS.find(({ path }) => path === problemPath || path.startsWith(`${problemPath}.`))?.path
}

function toNumber(typed: string): number | string | undefined {
  const text = typed.replace(/\s/g, '').replace('−', '-')
  if (text === '') return undefined
  return DECIMAL.test(text) && Number.isFinite(Number(text)) ? Number(text) : typed
}

function locate(root: Tree, path: string): [holder: Tree, key: string] {
  const keys = path.split('.')
  const holder = keys.slice(0, -1).reduce((tree, key) => tree[key] as Tree, root)
  return [holder, keys[keys.length - 1]]
}
