/** A quick flight of the first satellite, which shows whether the whole can be planned. */
import { grouped } from '../../shared/fields'
import { InputError } from '../../shared/InputError'
import { LIMITS } from '../../shared/limits'
import type { Scenario } from '../../shared/scenario'
import type { ScenarioPreview } from '../../shared/views'
import { TURN_RAD, degrees } from '../astro/angles'
import { EARTH } from '../astro/earth'
import { toState } from '../astro/elements'
import { DAY_S, parseUtc } from '../astro/time'
import { forcesOf } from './forcesOf'
import { deltaVBetween } from './fuel/rocket'
import { slotAt } from './lattice'
import { ReferenceTrack } from './ReferenceTrack'
import { intervalOf, scheduleCorrections } from './scheduling/schedule'
import { fitSecularMotion, type SecularMotion } from './secularMotion'
import { planeChanges } from './strategy/planeChange'

export interface Survey {
  readonly motion: SecularMotion
  readonly preview: ScenarioPreview
}

/** Beyond this mismatch of period, the repeat cycle belongs to some other orbit. */
const MOST_MISMATCH = 0.01
/** A burn, its trim and two crossings to aim by must fit between corrections. */
const LEAST_REVOLUTIONS_APART = 4

/** @throws InputError if the repeat cycle, the box or the horizon does not suit the orbit. */
export function surveyScenario(scenario: Scenario): Survey {
  const { elements } = slotAt(scenario, 0, 0)
  const forces = forcesOf(scenario)
  const initial = toState(elements, parseUtc(scenario.epoch))
  const motion = fitSecularMotion(initial, forces)
  checkRepeat(scenario, motion)

  const track = new ReferenceTrack(initial, motion.phaseRateRadPerS, scenario.repeat, forces)
  // A year is enough to see through the wobble, and keeps this quick.
  const driftRadPerS = track.driftToEdge({
    ...scenario,
    horizonDays: Math.min(scenario.horizonDays, 365),
  })
  checkDrift(scenario, driftRadPerS, motion)
  const schedule = scheduleCorrections(scenario, driftRadPerS)
  const { lattice, spacecraft } = scenario
  return {
    motion,
    preview: {
      satellites: lattice.planes * lattice.satellitesPerPlane,
      nodalPeriodS: track.nodalPeriodS,
      driftDegPerDay: degrees(driftRadPerS) * DAY_S,
      intervalDays: schedule.intervalS === null ? null : schedule.intervalS / DAY_S,
      corrections: schedule.corrections.length,
      correctionDeltaVMps: planeChanges(elements, schedule.edgeRad)[0].deltaVKmps * 1000,
      capacityDeltaVMps: deltaVBetween(spacecraft.propellantKg, 0, spacecraft),
    },
  }
}

/** @throws InputError if corrections would come too often or be too many. */
export function checkDrift(scenario: Scenario, driftRadPerS: number, motion: SecularMotion): void {
  const intervalS = intervalOf(scenario, driftRadPerS)
  if (intervalS === null) return
  const revolutionsApart = (intervalS * motion.phaseRateRadPerS) / TURN_RAD
  if (revolutionsApart < LEAST_REVOLUTIONS_APART) {
    const leastBoxDeg = (1.01 * scenario.box.trackDeg * LEAST_REVOLUTIONS_APART) / revolutionsApart
    throw InputError.at(
      'box.trackDeg',
      `is crossed in ${revolutionsApart.toPrecision(2)} revolutions, and corrections need ` +
        `${LEAST_REVOLUTIONS_APART} between them; use at least ${leastBoxDeg.toPrecision(3)}°, ` +
        `or slow the drift with ${repeatingAxis(scenario, motion)}`,
    )
  }
  const { lattice, strategy } = scenario
  const burnsEach = lattice.planes * lattice.satellitesPerPlane * (strategy.trim ? 2 : 1)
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

function checkRepeat(scenario: Scenario, motion: SecularMotion): void {
  const { revolutions, siderealDays } = scenario.repeat
  const flown = revolutionsPerDay(motion)
  if (Math.abs((flown * siderealDays) / revolutions - 1) <= MOST_MISMATCH) return
  const [fitRevolutions, fitDays] = nearestCycle(flown)
  throw InputError.at(
    'repeat',
    `does not fit the orbit, which makes ${(flown * siderealDays).toFixed(2)} revolutions in ` +
      `${siderealDays} sidereal day${siderealDays === 1 ? '' : 's'}, not ${revolutions}; use ${fitRevolutions} in ${fitDays}, ` +
      `or ${repeatingAxis(scenario, motion)}`,
  )
}

/** The day here is one turn of the Earth under the orbit's moving node. */
function revolutionsPerDay(motion: SecularMotion): number {
  return motion.phaseRateRadPerS / (EARTH.rotationRadPerS - motion.raanRateRadPerS)
}

/** The shortest cycle that misses by no more than a hundredth of a revolution. */
function nearestCycle(perDay: number): [revolutions: number, days: number] {
  let days = 1
  while (Math.abs(perDay * days - Math.round(perDay * days)) > 0.01) days++
  return [Math.round(perDay * days), days]
}

/** Advice on the semi-major axis at which the scenario's cycle would close. */
function repeatingAxis(scenario: Scenario, motion: SecularMotion): string {
  const { elements } = slotAt(scenario, 0, 0)
  const wanted = scenario.repeat.revolutions / scenario.repeat.siderealDays
  let { semiMajorAxisKm } = elements
  for (let pass = 0, fitted = motion; pass < 4; pass++) {
    semiMajorAxisKm *= (revolutionsPerDay(fitted) / wanted) ** (2 / 3)
    const isUnderground = semiMajorAxisKm * (1 - elements.eccentricity) < EARTH.radiusKm
    if (isUnderground) return 'another cycle: this one would put the perigee inside the Earth'
    if (semiMajorAxisKm > LIMITS.semiMajorAxisKm) return 'another cycle: this one is too slow'
    const state = toState({ ...elements, semiMajorAxisKm }, parseUtc(scenario.epoch))
    fitted = fitSecularMotion(state, forcesOf(scenario))
  }
  return `a semi-major axis near ${semiMajorAxisKm.toFixed(2)} km`
}
