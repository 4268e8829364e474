/** The paper's correction, and the trim that makes it hold. */
import type { BurnKind } from '../../shared/plan'
import type { Scenario } from '../../shared/scenario'
import { Coast } from '../astro/Coast'
import { EARTH } from '../astro/earth'
import { toElements, type Elements } from '../astro/elements'
import { findEvents, passing } from '../astro/events'
import { FORCE_MODELS } from '../astro/forces'
import { afterImpulse, planeRotation, type OrbitState } from '../astro/state'
import { later, roundToMillisecond, type Instant } from '../astro/time'
import { norm, scale, unit, type Vector3 } from '../astro/vector'
import type { Crossing, Forecast, ReferenceTrack } from './ReferenceTrack'
import { dueTime, type Schedule } from './schedule'

export interface Maneuver {
  readonly campaign: number
  readonly kind: BurnKind
  readonly before: OrbitState
  readonly deltaVKmps: Vector3
}

/** Where the present plane meets the shifted one, and the turn that leads from one to the other. */
export interface PlaneChange {
  readonly argumentOfLatitudeRad: number
  readonly angleRad: number
  readonly deltaVKmps: number
}

/** How closely a trim aims at the edge, as a fraction of the box. */
const AIM_TOLERANCE = 1e-4
const MOST_AIMING_PASSES = 8

export function planRaanManeuvers(
  scenario: Scenario,
  schedule: Schedule,
  initial: OrbitState,
  track: ReferenceTrack,
): Maneuver[] {
  const maneuvers: Maneuver[] = []
  let coast = new Coast(initial, FORCE_MODELS[scenario.forces])
  let known = track.first
  for (let campaign = 1; campaign <= schedule.corrections; campaign++) {
    const turn = turnPlane(coast, dueTime(schedule, campaign), schedule, track.nodalPeriodS)
    maneuvers.push({ campaign, kind: 'raan', ...turn })
    coast = coastAfter(turn, scenario)

    const trimEpoch = roundToMillisecond(later(turn.before.epoch, track.nodalPeriodS))
    if (!scenario.strategy.trim || trimEpoch > schedule.end) continue
    const nextDue = dueTime(schedule, campaign + 1)
    const aim = aimAtEdge({ scenario, schedule, track, coast, trimEpoch, nextDue, known })
    if (aim.trim) maneuvers.push({ campaign, kind: 'trim', ...aim.trim })
    coast = aim.coast
    known = aim.forecast.crossing
  }
  return maneuvers
}

/**
 * Eq. 17. The planes meet twice an orbit and either place gives the same result, so an eccentric
 * orbit uses the southern one when the satellite is markedly slower there.
 */
export function planeChange(elements: Elements, raanShiftRad: number): PlaneChange {
  const { semiMajorAxisKm, eccentricity: e, inclinationRad, argumentOfPerigeeRad } = elements
  const northRad = Math.PI / 2 + Math.atan(Math.cos(inclinationRad) * Math.tan(raanShiftRad / 2))
  const halfSine = Math.sin(inclinationRad) * Math.sin(raanShiftRad / 2)
  const northExcess = e * Math.cos(northRad - argumentOfPerigeeRad)
  const side = northExcess > 0.025 ? -1 : 1
  const transverseKmps =
    Math.sqrt(EARTH.muKm3PerS2 / (semiMajorAxisKm * (1 - e * e))) * (1 + side * northExcess)
  return {
    argumentOfLatitudeRad: side > 0 ? northRad : northRad + Math.PI,
    angleRad: side * 2 * Math.asin(halfSine),
    deltaVKmps: 2 * transverseKmps * Math.abs(halfSine),
  }
}

type Kick = Pick<Maneuver, 'before' | 'deltaVKmps'>

/** Eq. 27, at the last chance before the correction is due. */
function turnPlane(coast: Coast, due: Instant, schedule: Schedule, periodS: number): Kick {
  const from = later(due, -1.2 * periodS)
  const change = planeChange(toElements(coast.stateAt(from)), schedule.raanShiftRad)
  const passes = [...findEvents(coast, passing(change.argumentOfLatitudeRad), from, due)]
  const before = coast.stateAt(roundToMillisecond(passes[passes.length - 1].epoch))
  return { before, deltaVKmps: planeRotation(before, change.angleRad) }
}

function coastAfter({ before, deltaVKmps }: Kick, scenario: Scenario): Coast {
  return new Coast(afterImpulse(before, deltaVKmps), FORCE_MODELS[scenario.forces])
}

interface AimOptions {
  readonly scenario: Scenario
  readonly schedule: Schedule
  readonly track: ReferenceTrack
  readonly coast: Coast
  readonly trimEpoch: Instant
  readonly nextDue: Instant
  readonly known: Crossing
}

interface Aim {
  readonly trim: Kick | null
  readonly coast: Coast
  readonly forecast: Forecast
}

/** The tangential trim, if any, that brings the track to the edge just as the next burn is due. */
function aimAtEdge(options: AimOptions): Aim {
  const { scenario, schedule, track, coast, trimEpoch, nextDue, known } = options
  const edgeRad = -schedule.raanShiftRad
  const before = coast.stateAt(trimEpoch)
  const flyWith = (speedUpKmps: number): Aim => {
    const trim = { before, deltaVKmps: scale(unit(before.velocityKmps), speedUpKmps) }
    const trimmed = coastAfter(trim, scenario)
    return { trim, coast: trimmed, forecast: track.forecast(trimmed, nextDue, known) }
  }
  const missRad = (aim: Aim): number => aim.forecast.deviationRad - edgeRad
  const isOnTarget = (aim: Aim): boolean => Math.abs(missRad(aim) / edgeRad) < AIM_TOLERANCE

  const untrimmed: Aim = { trim: null, coast, forecast: track.forecast(coast, nextDue, known) }
  if (isOnTarget(untrimmed)) return untrimmed
  let speedUpKmps = -missRad(untrimmed) / trackResponseRadPerKmps(before, nextDue)

  const leastKmps = scenario.spacecraft.minimumDeltaVMps / 1000
  if (Math.abs(speedUpKmps) < leastKmps) {
    // Falling short of the edge is harmless. Running past it is worth the smallest impulse.
    const overshoots = missRad(untrimmed) / edgeRad > 0
    return overshoots ? flyWith(Math.sign(speedUpKmps) * leastKmps) : untrimmed
  }

  let aim = flyWith(speedUpKmps)
  for (let pass = 1; pass < MOST_AIMING_PASSES && !isOnTarget(aim); pass++) {
    speedUpKmps *= missRad(untrimmed) / (missRad(untrimmed) - missRad(aim))
    if (Math.abs(speedUpKmps) < leastKmps) return flyWith(Math.sign(speedUpKmps) * leastKmps)
    aim = flyWith(speedUpKmps)
  }
  return aim
}

/** A faster satellite has a longer period, so the Earth turns further and the track falls west. */
function trackResponseRadPerKmps(state: OrbitState, until: Instant): number {
  const { semiMajorAxisKm } = toElements(state)
  const periodGrowthPerKmps = (3 * semiMajorAxisKm * norm(state.velocityKmps)) / EARTH.muKm3PerS2
  return -EARTH.rotationRadPerS * (until - state.epoch) * periodGrowthPerKmps
}
