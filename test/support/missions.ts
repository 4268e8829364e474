import { planConstellation } from '../../src/main/planning/planner/planConstellation'
import { checkScenario } from '../../src/main/planning/scenario/checkScenario'
import { resolveScenario } from '../../src/main/planning/scenario/resolveScenario'
import { runHere } from './scenarios'

const COMMON = { epoch: '2027-01-01', strategy: { kind: 'optimal' } }
const DRAG = { forces: 'full+drag', spaceWeather: { f107: 150, ap: 15 } }

export const GEOSTATIONARY = {
  ...COMMON,
  name: 'Geostationary',
  horizonDays: 365,
  orbit: { longitudeDeg: 120 },
  box: { longitudeDeg: 0.05, latitudeDeg: 0.05 },
  forces: 'full',
  spacecraft: { dryMassKg: 1500, propellantKg: 500, ispS: 290, thrustN: 20, areaM2: 40 },
}

export const ELECTRIC = {
  ...COMMON,
  ...DRAG,
  name: 'Electric',
  horizonDays: 90,
  orbit: { altitudeKm: 550, eccentricity: 0.001, argumentOfPerigeeDeg: 90, inclinationDeg: 53 },
  box: { alongTrackKm: 20 },
  constraints: { avoidEclipse: true },
  spacecraft: {
    dryMassKg: 190,
    propellantKg: 10,
    ispS: 1500,
    thrustN: 0.015,
    longestBurnS: 1200,
    areaM2: 2,
  },
}

export const SUN_SYNCHRONOUS = {
  ...COMMON,
  ...DRAG,
  name: 'Sun-synchronous',
  horizonDays: 365,
  orbit: { localTimeOfAscendingNode: '22:00', eccentricity: 0.00115, argumentOfPerigeeDeg: 90 },
  repeat: { revolutions: 385, days: 27 },
  box: { trackKm: 1, inclinationDeg: 0.009, localTimeMinutes: 1.5 },
  spacecraft: { dryMassKg: 1150, propellantKg: 100, ispS: 215, thrustN: 3, areaM2: 11.4 },
}

/** A mission, with `changes` merged into its sections. */
export function missionWith(mission, changes = {}) {
  const sections = Object.entries(changes).map(([key, value]) => [
    key,
    value?.constructor === Object ? { ...mission[key], ...value } : value,
  ])
  return { ...mission, ...Object.fromEntries(sections) }
}

export const planDraft = async (mission, changes) =>
  planConstellation(resolveScenario(checkScenario(missionWith(mission, changes))), runHere)

export const spentMps = ({ burns }, kind) =>
  burns.reduce(
    (sum, burn) =>
      sum + ((kind ?? burn.kind) === burn.kind ? Math.hypot(...burn.deltaVGcrfMps) : 0),
    0,
  )
