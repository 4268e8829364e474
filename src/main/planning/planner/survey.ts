import { InputError } from '../../../shared/InputError'
import { LIMITS } from '../../../shared/limits'
import type { Encounter } from '../../../shared/views'
import { degrees, radians, TURN_RAD } from '../../astro/math/angles'
import type { OrbitState } from '../../astro/orbits/OrbitState'
import type { Propagator } from '../../astro/propagation/Propagator'
import { describeReentry, reentryDuring } from '../../astro/propagation/ReentryError'
import { DAY_S, later } from '../../astro/time/Instant'
import { closestPair } from '../design/closestPair'
import type { Step } from '../model/Step'
import type { ResolvedScenario } from '../scenario/ResolvedScenario'
import { tooManyBurns } from '../scheduling/burnLimit'
import { intervalOf } from '../scheduling/schedule'
import { nominalOrbitOf } from '../slots/preservation'
import { DRIFT_SPAN_DAYS, ReferenceTrack } from '../slots/ReferenceTrack'
import { repeatingRateRadPerS } from '../slots/referenceOrbit'
import { nearestCycle, repeatingAxisKm, revolutionsPerDay } from '../slots/repeatCycle'
import type { SecularMotion, SlotRates } from '../slots/secularMotion'
import { phaseRateOf, type Slot } from '../slots/Slot'
import { decays } from '../slots/withoutDrag'
import { strategyOf } from '../strategies/strategyTable'
import { minBoxDeg } from './minBox'

/** A short flight in the reference slot, which shows whether the whole fleet can be planned. */
export interface Survey {
  /** How the slots move. */
  readonly motion: SecularMotion
  /** Of the reference slot's track. Another's may be faster. */
  readonly driftRadPerS: number
  readonly closest: Encounter | null
}

/** A repeat cycle, or a slot rate, that is further than this fraction from the orbit's belongs to another orbit. */
const MAX_MISMATCH = 0.01
const MAX_RATE_MISMATCH = 0.003

/** An orbit that lasts fewer revolutions than this falls too fast for corrections several revolutions apart. */
const MIN_LIFETIME_REVOLUTIONS = 32

export const SURVEY: Step<null, null, Survey> = {
  title: 'Checking the orbit',
  progress: [0, 0.02],
  perform: (_, scenario) => surveyScenario(scenario),
}

/** @throws InputError if the orbit cannot last, or the repeat cycle, the box or the horizon does not suit it. */
export function surveyScenario(scenario: ResolvedScenario): Survey {
  const [slot, propagator] = [scenario.referenceSlot, scenario.propagatorOf()]
  const { initial, motion: own } = nominalOrbitOf(slot, propagator)
  checkLifetime(initial, propagator, own)
  checkRepeat(slot, propagator, own)
  const track = new ReferenceTrack(initial, own.phaseRateRadPerS, slot, propagator)
  const motion = slotMotion(slot, own)
  const driftRadPerS = slot.box.trackDeg
    ? track.driftToEdge(Math.min(scenario.horizonDays, DRIFT_SPAN_DAYS))
    : track.driftRadPerS
  checkDrift(scenario, driftRadPerS, motion)
  return { motion, driftRadPerS, closest: closestPair(scenario.allSlots) }
}

/** @throws InputError if corrections would come too often or be too many. */
export function checkDrift(
  scenario: ResolvedScenario,
  driftRadPerS: number,
  motion: SecularMotion,
): void {
  const intervalS = intervalOf(scenario, driftRadPerS)
  const { periodic } = strategyOf(scenario.strategy)
  if (intervalS === null || !periodic) return
  const { minRevolutionsApart: least, burnsPerCorrection } = periodic
  const revolutionsApart = (intervalS * motion.phaseRateRadPerS) / TURN_RAD
  if (revolutionsApart < least) {
    const { phaseRateRadPerS } = motion
    const minS = (least * TURN_RAD) / phaseRateRadPerS
    const boxDeg = minBoxDeg(scenario, driftRadPerS, phaseRateRadPerS, minS)
    const remedy = decays(scenario.referenceSlot, scenario.propagatorOf().forces)
      ? 'an orbit with less drag, or '
      : ''
    throw InputError.at(
      'box.trackDeg',
      `is crossed in ${revolutionsApart.toPrecision(2)} revolutions, and corrections need ` +
        `${least} between them; use at least ${boxDeg.toPrecision(3)}°, ` +
        `or slow the drift with ${remedy}${repeatingAxis(scenario.referenceSlot, scenario.propagatorOf())}`,
    )
  }
  const burnsEach = scenario.allSlots.length * (burnsPerCorrection + Number(scenario.strategy.trim))
  const burns = burnsEach * Math.floor((scenario.horizonDays * DAY_S) / intervalS)
  if (burns > LIMITS.burns) {
    const maxDays = (Math.floor(LIMITS.burns / burnsEach) * intervalS) / DAY_S
    throw tooManyBurns(burns, LIMITS.burns, Math.floor(maxDays))
  }
}

/** For a slot of a list, which shares nothing with the rest. @throws InputError if its parts do not fit together. */
export function slotMotionOf(slot: Slot, scenario: ResolvedScenario): SlotRates {
  const phaseRateRadPerS = phaseRateOf(slot)
  // A real satellite starts as it was seen, so a flight in its slot would add nothing.
  if (scenario.isRealFleet && phaseRateRadPerS !== null)
    return { raanRateRadPerS: radians(slot.rates?.raanDegPerDay ?? 0) / DAY_S, phaseRateRadPerS }
  const propagator = scenario.propagatorOf(slot.id)
  const { initial, motion } = nominalOrbitOf(slot, propagator)
  try {
    checkLifetime(initial, propagator, motion)
    checkRepeat(slot, propagator, motion)
    return slotMotion(slot, motion)
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    const at = `slots.${scenario.allSlots.findIndex(({ id }) => id === slot.id)}`
    throw new InputError(error.problems.map((each) => ({ ...each, field: `${at}.${each.field}` })))
  }
}

/** The slot's rates if it has any, or those of its repeat cycle if that sets its axis; else those of a satellite in it. */
function slotMotion(slot: Slot, own: SecularMotion): SecularMotion {
  const phaseRateRadPerS = phaseRateOf(slot)
  if (phaseRateRadPerS === null) {
    if (!slot.repeat || !slot.derived.axis) return own
    return { ...own, phaseRateRadPerS: repeatingRateRadPerS(slot.repeat, own.raanRateRadPerS) }
  }
  if (Math.abs(phaseRateRadPerS / own.phaseRateRadPerS - 1) > MAX_RATE_MISMATCH) {
    throw InputError.at(
      'orbit.phaseRateDegPerDay',
      `does not fit the orbit, which makes ${(degrees(own.phaseRateRadPerS) * DAY_S).toFixed(4)}° a day; correct one of them, or give no rates`,
    )
  }
  return {
    ...own,
    raanRateRadPerS: radians(slot.rates?.raanDegPerDay ?? 0) / DAY_S,
    phaseRateRadPerS,
  }
}

function checkLifetime(initial: OrbitState, propagator: Propagator, motion: SecularMotion): void {
  if (!propagator.forces.hasDrag) return
  const lifetimeS = (MIN_LIFETIME_REVOLUTIONS * TURN_RAD) / motion.phaseRateRadPerS
  const reentry = reentryDuring(() =>
    propagator.coast(initial).stateAt(later(initial.epoch, lifetimeS)),
  )
  if (reentry === null) return
  throw InputError.at(
    'orbit.semiMajorAxisKm',
    `is too low to keep: with no burn the orbit ${describeReentry(reentry)}; raise it, or lower the drag area`,
  )
}

function checkRepeat(slot: Slot, propagator: Propagator, motion: SecularMotion): void {
  if (!slot.repeat) return
  const { revolutions, siderealDays } = slot.repeat
  const flown = revolutionsPerDay(motion)
  if (Math.abs((flown * siderealDays) / revolutions - 1) <= MAX_MISMATCH) return
  const [fitRevolutions, fitDays] = nearestCycle(flown)
  throw InputError.at(
    'repeat',
    `does not fit the orbit, which makes ${(flown * siderealDays).toFixed(2)} revolutions in ` +
      `${siderealDays} sidereal day${siderealDays === 1 ? '' : 's'}, not ${revolutions}; use ${fitRevolutions} in ${fitDays}, ` +
      `or ${repeatingAxis(slot, propagator)}`,
  )
}

function repeatingAxis(slot: Slot, propagator: Propagator): string {
  const axisKm = repeatingAxisKm(slot, propagator)
  return axisKm === null
    ? 'another cycle: this one needs a perigee inside the Earth, or too high an orbit'
    : `a semi-major axis near ${axisKm.toFixed(2)} km`
}
