import { ORBIT_KINDS, type OrbitKind } from '../../../shared/design'
import type { Scenario } from '../../../shared/scenario'
import { DAY_MS } from '../../astro/time/Instant'
import { checkScenario } from '../../planning/scenario/checkScenario'

const LOW_ORBIT = {
  horizonDays: 60,
  orbit: { altitudeKm: 550, inclinationDeg: 53 },
  box: { alongTrackKm: 20 },
  forces: 'full+drag',
  strategy: { kind: 'optimal' },
  spacecraft: {
    dryMassKg: 200,
    propellantKg: 25,
    ispS: 220,
    thrustN: 1,
    areaM2: 2,
    notional: true,
  },
}

/** Small and short, so that a first plan takes seconds. All number their slots as Walker's do, which a change of kind keeps. */
const STARTERS: Readonly<Record<OrbitKind, object>> = {
  walker: { ...LOW_ORBIT, lattice: '24/3/1' },
  star: {
    ...LOW_ORBIT,
    lattice: {
      planes: 4,
      satellitesPerPlane: 6,
      planeSpacingDeg: 45,
      phaseStepDeg: 25,
      numbering: 'walker',
    },
    orbit: { altitudeKm: 780, inclinationDeg: 86.4 },
  },
  'sun-synchronous': {
    ...LOW_ORBIT,
    horizonDays: 365,
    orbit: { altitudeKm: 700, localTimeOfAscendingNode: '22:30' },
    box: { alongTrackKm: 20, localTimeMinutes: 5 },
  },
  geostationary: {
    horizonDays: 365,
    orbit: { longitudeDeg: 10 },
    box: { longitudeDeg: 0.05, latitudeDeg: 0.05 },
    forces: 'full',
    strategy: { kind: 'optimal' },
    spacecraft: {
      dryMassKg: 1500,
      propellantKg: 500,
      ispS: 290,
      thrustN: 20,
      areaM2: 40,
      notional: true,
    },
  },
  single: { ...LOW_ORBIT, horizonDays: 365 },
}

/** What a new design of each kind begins as. Each starts tomorrow. */
export function startersAt(nowMs: number): Record<OrbitKind, Scenario> {
  const epoch = new Date((Math.floor(nowMs / DAY_MS) + 1) * DAY_MS).toISOString()
  const entries = Object.entries(ORBIT_KINDS).map(([kind, name]) => [
    kind,
    checkScenario({ name, epoch, lattice: '1/1/0', ...STARTERS[kind as OrbitKind] }),
  ])
  return Object.fromEntries(entries) as Record<OrbitKind, Scenario>
}
