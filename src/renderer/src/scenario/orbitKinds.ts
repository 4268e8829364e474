/** Which fields each kind of orbit needs, and which mean nothing for it. */
import type { OrbitKind } from '../../../shared/design'
import type { Scenario } from '../../../shared/scenario'
import { FIELDS } from './fieldSpecs'

const ALWAYS =
  /^(name|epoch|horizonDays|strategy\.kind|spacecraft\.(dryMassKg|propellantKg|ispS|thrustN|areaM2))$/
const GEOSTATIONARY_ONLY = /\.(longitude|latitude)Deg$/
const STAR_ONLY = /\.(planeSpacing|phaseStep)Deg$/
const SUN_SYNCHRONOUS_ONLY = /\.localTime/
const COUNTS = /^lattice\.(planes|satellitesPerPlane)$/
const INCLINED = /^orbit\.(altitudeKm|inclinationDeg)$/

const KINDS: Record<
  OrbitKind,
  { readonly needs: readonly RegExp[]; readonly lacks: readonly RegExp[] }
> = {
  walker: {
    needs: [COUNTS, INCLINED],
    lacks: [GEOSTATIONARY_ONLY, STAR_ONLY, SUN_SYNCHRONOUS_ONLY],
  },
  star: { needs: [COUNTS, STAR_ONLY, INCLINED], lacks: [GEOSTATIONARY_ONLY, SUN_SYNCHRONOUS_ONLY] },
  'sun-synchronous': {
    needs: [/^orbit\.altitudeKm$/, SUN_SYNCHRONOUS_ONLY],
    lacks: [GEOSTATIONARY_ONLY, /^orbit\.(inclination|raan)Deg$/],
  },
  geostationary: {
    needs: [GEOSTATIONARY_ONLY],
    lacks: [
      /^(lattice|orbit|repeat|spaceWeather)\./,
      /^box\.(track|alongTrack|raan|localTime)/,
      /\.drag/,
    ],
  },
  single: { needs: [INCLINED], lacks: [GEOSTATIONARY_ONLY, /^lattice\./, SUN_SYNCHRONOUS_ONLY] },
}

/** A list of slots replaces the lattice and its orbit. The form leaves the list as it is. */
const LISTED = { needs: [], lacks: [/^(lattice|orbit|repeat)\./] }

/** Fields that always have a value, and lead only when it is not this one. */
const ORDINARY: Partial<Record<string, string | boolean>> = {
  'lattice.planes': '1',
  'lattice.satellitesPerPlane': '1',

  'orbit.eccentricity': '0',
  'constraints.weekdaysOnly': false,
  'constraints.avoidEclipse': false,
}

/** Null for a list of slots. */
export function kindOf({ slots, lattice, orbit }: Scenario): OrbitKind | null {
  if (slots) return null
  if (orbit.longitudeDeg !== undefined) return 'geostationary'
  if (orbit.localTimeOfAscendingNode !== undefined) return 'sun-synchronous'
  if ((lattice.planeSpacingDeg ?? lattice.phaseStepDeg) !== undefined) return 'star'
  return lattice.planes * lattice.satellitesPerPlane === 1 ? 'single' : 'walker'
}

/** What the kind needs, and every optional field that the scenario sets. */
export function leadingPathsOf(
  kind: OrbitKind | null,
  entries: Readonly<Record<string, string | boolean>>,
): string[] {
  const needs = [ALWAYS, ...(kind ? KINDS[kind] : LISTED).needs]
  return FIELDS.filter(({ path, whenEmpty }) => {
    const ordinary = ORDINARY[path] ?? (whenEmpty === undefined ? entries[path] : '')
    // The Walker pattern shows the configuration number, and a list of slots overrides the lattice.
    const isIdle =
      path === 'lattice.configuration' || (kind === null && /^(lattice|orbit)\./.test(path))
    return needs.some((each) => each.test(path)) || (entries[path] !== ordinary && !isIdle)
  }).map(({ path }) => path)
}

export function hasNoUseFor(kind: OrbitKind | null, path: string): boolean {
  return (kind ? KINDS[kind] : LISTED).lacks.some((each) => each.test(path))
}
