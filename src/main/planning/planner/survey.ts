/** A quick flight of the first satellite, which shows whether the whole can be planned. */
import { grouped } from '../../../shared/fields'
import { InputError } from '../../../shared/InputError'
import { LIMITS } from '../../../shared/limits'
import type { Scenario } from '../../../shared/scenario'
import type { Encounter } from '../../../shared/views'
import { EARTH } from '../../astro/environment/earth'
import type { ForceModel } from '../../astro/forces/ForceModel'
import { degrees, radians, TURN_RAD } from '../../astro/math/angles'
import { toState } from '../../astro/orbits/elements'
import type { OrbitState } from '../../astro/orbits/OrbitState'
import { DAY_S, parseUtc } from '../../astro/time/Instant'
import { closestPair } from '../design/closestPair'
import { forcesOf } from '../scenario/forcesOf'
import { intervalOf } from '../scheduling/schedule'
import { slotAt, slotRateRadPerS, type Place } from '../slots/lattice'
import { osculatingOf } from '../slots/meanElements'
import { ReferenceTrack } from '../slots/ReferenceTrack'
import { fitSecularMotion, type SecularLine, type SecularMotion } from '../slots/secularMotion'
import { leastBoxDeg } from './leastBox'

export interface Survey {
  readonly motion: SecularMotion
  /** Of the first satellite's track. Another's may be faster. */
  readonly driftRadPerS: number
  readonly closest: Encounter | null
}

/** Beyond this mismatch of period, the repeat cycle belongs to some other orbit. */
const MOST_MISMATCH = 0.01
const MOST_RATE_MISMATCH = 0.003
/** A burn, its trim and two crossings to aim by must fit between corrections. */
const LEAST_REVOLUTIONS_APART = 4

/** @throws InputError if the repeat cycle, the box or the horizon does not suit the orbit. */
export function surveyScenario(scenario: Scenario): Survey {
  const { initial, motion: own, forces } = firstSatellite(scenario)
  checkRepeat(scenario, own)

  const track = new ReferenceTrack(initial, own.phaseRateRadPerS, scenario, forces)
  const motion = slotMotion(scenario, own)
  // A year is enough to see through the wobble, and keeps this quick.
  const driftRadPerS = track.driftToEdge(365)
  checkDrift(scenario, driftRadPerS, motion)
  return { motion, driftRadPerS, closest: closestPair(scenario) }
}

/** @throws InputError if corrections would come too often or be too many. */
export function checkDrift(scenario: Scenario, driftRadPerS: number, motion: SecularMotion): void {
  const intervalS = intervalOf(scenario, driftRadPerS)
  if (intervalS === null) return
  const least = LEAST_REVOLUTIONS_APART + (scenario.strategy.kind === 'raan' ? 0 : 2)
  const revolutionsApart = (intervalS * motion.phaseRateRadPerS) / TURN_RAD
  if (revolutionsApart < least) {
    const { phaseRateRadPerS } = motion
    const leastS = (least * TURN_RAD) / phaseRateRadPerS
    const boxDeg = leastBoxDeg(scenario, driftRadPerS, phaseRateRadPerS, leastS)
    throw InputError.at(
      'box.trackDeg',
      `is crossed in ${revolutionsApart.toPrecision(2)} revolutions, and corrections need ` +
        `${least} between them; use at least ${boxDeg.toPrecision(3)}°, ` +
        `or slow the drift with ${repeatingAxis(scenario)}`,
    )
  }
  const { lattice, strategy } = scenario
  if (strategy.kind === 'in-plane') return
  const burnsEach =
    lattice.planes *
    lattice.satellitesPerPlane *
    (Number(strategy.trim) + (strategy.kind === 'lambert' ? 2 : 1))
  const burns = burnsEach * Math.floor((scenario.horizonDays * DAY_S) / intervalS)
  if (burns > LIMITS.burns) {
    const mostDays = (Math.floor(LIMITS.burns / burnsEach) * intervalS) / DAY_S
    throw InputError.at(
      'horizonDays',
      `could take ${grouped(burns)} burns, and the limit is ` +
        `${grouped(LIMITS.burns)}; plan at most ${grouped(Math.floor(mostDays))} days, ` +
        'or widen the box',
    )
  }
}

/** The scenario's rates if it gives any, and otherwise the first satellite's own. */
function slotMotion(scenario: Scenario, own: SecularMotion): SecularMotion {
  const { raanRateDegPerDay = 0 } = scenario.orbit
  const phaseRateRadPerS = slotRateRadPerS(scenario)
  if (phaseRateRadPerS === null) return own
  if (Math.abs(phaseRateRadPerS / own.phaseRateRadPerS - 1) > MOST_RATE_MISMATCH) {
    throw InputError.at(
      'orbit.phaseRateDegPerDay',
      `does not fit the orbit, which makes ${(degrees(own.phaseRateRadPerS) * DAY_S).toFixed(4)}° a day; mend one of them, or give no rates`,
    )
  }
  return { ...own, raanRateRadPerS: radians(raanRateDegPerDay) / DAY_S, phaseRateRadPerS }
}

function checkRepeat(scenario: Scenario, motion: SecularMotion): void {
  const { revolutions, siderealDays } = scenario.repeat
  const flown = revolutionsPerDay(motion)
  if (Math.abs((flown * siderealDays) / revolutions - 1) <= MOST_MISMATCH) return
  const [fitRevolutions, fitDays] = nearestCycle(flown)
  throw InputError.at(
    'repeat',
    `does not fit the orbit, which makes ${(flown * siderealDays).toFixed(2)} revolutions in ` +
      `${siderealDays} sidereal day${siderealDays === 1 ? '' : 's'}, not ${revolutions}; use ${fitRevolutions} in ${fitDays}, ` +
      `or ${repeatingAxis(scenario)}`,
  )
}

/** The day here is one turn of the Earth under the orbit's moving node. */
export function revolutionsPerDay(motion: Omit<SecularLine, keyof Place>): number {
  return motion.phaseRateRadPerS / (EARTH.rotationRadPerS - motion.raanRateRadPerS)
}

/** The shortest cycle that misses by no more than a hundredth of a revolution. */
export function nearestCycle(perDay: number): [revolutions: number, days: number] {
  let days = 1
  while (Math.abs(perDay * days - Math.round(perDay * days)) > 0.01) days++
  return [Math.round(perDay * days), days]
}

export function leadingRateRadPerS(scenario: Scenario): number {
  return firstSatellite(scenario).motion.phaseRateRadPerS
}

export function firstSatellite(scenario: Scenario): {
  initial: OrbitState
  motion: SecularMotion
  forces: ForceModel
} {
  const forces = forcesOf(scenario)
  const initial = toState(
    osculatingOf(slotAt(scenario, 0, 0).elements, scenario, forces),
    parseUtc(scenario.epoch),
  )
  return { initial, forces, motion: fitSecularMotion(initial, forces, scenario) }
}

/** The semi-major axis at which the cycle closes, in the scenario's kind of elements. Null if none is allowed. */
export function repeatingAxisKm(scenario: Scenario): number | null {
  const { orbit, repeat } = scenario
  let { semiMajorAxisKm } = orbit
  for (let pass = 0; pass < 8; pass++) {
    const { motion } = firstSatellite({ ...scenario, orbit: { ...orbit, semiMajorAxisKm } })
    const growth =
      ((revolutionsPerDay(motion) * repeat.siderealDays) / repeat.revolutions) ** (2 / 3)
    semiMajorAxisKm *= growth
    const isUnderground = semiMajorAxisKm * (1 - orbit.eccentricity) < EARTH.radiusKm
    if (isUnderground || semiMajorAxisKm > LIMITS.semiMajorAxisKm) return null
    if (Math.abs(growth - 1) < 1e-7) break
  }
  return semiMajorAxisKm
}

function repeatingAxis(scenario: Scenario): string {
  const axisKm = repeatingAxisKm(scenario)
  return axisKm === null
    ? 'another cycle: this one needs a perigee inside the Earth, or too high an orbit'
    : `a semi-major axis near ${axisKm.toFixed(2)} km`
}
