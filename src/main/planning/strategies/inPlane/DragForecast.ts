import { EARTH } from '../../../astro/environment/earth'
import { TURN_RAD } from '../../../astro/math/angles'
import { maximum, mean, total } from '../../../astro/math/statistics'
import { later, roundToMillisecond, type Instant } from '../../../astro/time/Instant'
import { exhaustSpeedMps } from '../../fuel/rocket'
import type { ResolvedScenario } from '../../scenario/ResolvedScenario'
import {
  effectiveAreaM2,
  REVOLUTIONS_BETWEEN_SAMPLES,
  type DragProbe,
  type SurveyedFleet,
} from '../../slots/dragSurvey'
import { isFixed } from '../../slots/Slot'
import { Course } from './Course'
import { westwardAfterBurnsRadPerS } from './dragLeeway'
import { MIN_REVOLUTIONS_APART } from './fleetCourse'

/** Where drag would take a fleet's probes with no burn, at each revolution from the start. */
export class DragForecast {
  readonly periodS: number
  /** The last revolution. An aim may lie a cycle past the time that was asked for. */
  readonly revolutions: number
  readonly unattended: readonly Course[]
  /** Whether the box is a slot's, and not a track's. */
  readonly isSlot: boolean
  /** For each probe, the lags that would put it in the middle of its box. */
  private readonly middlesS: readonly (readonly number[])[]
  private readonly leadsS: readonly (readonly number[])[]
  private readonly scenario: ResolvedScenario

  constructor({ scenario, history, motion, dragProbes }: SurveyedFleet, until: number) {
    this.scenario = scenario
    this.periodS = TURN_RAD / motion.phaseRateRadPerS
    this.revolutions = this.revolutionOf(until) + MIN_REVOLUTIONS_APART + 1
    this.isSlot = isFixed(dragProbes[0].satellite.slot)
    const turnedRad = total(history.begun, ({ raanShiftRad }) => raanShiftRad)
    const westwardRadPerS = westwardAfterBurnsRadPerS(motion)
    this.middlesS = dragProbes.map(({ offsets, satellite }) =>
      offsets.map(({ lagS, deviationRad }) =>
        this.isSlot ? satellite.slotLagS : lagS + (deviationRad + turnedRad) / westwardRadPerS,
      ),
    )
    this.leadsS = dragProbes.map((probe) =>
      dragLeadsS(probe, scenario, this.periodS, this.revolutions),
    )
    this.unattended = dragProbes.map(({ offsets }, index) => {
      const offsetsS = offsets.map(({ lagS }, at) => lagS - this.middlesS[index][at])
      return new Course(this.leadsS[index].map((leadS, at) => sampledAt(offsetsS, at) - leadS))
    })
  }

  revolutionOf(epoch: number): number {
    return Math.round((epoch - this.scenario.start) / this.periodS)
  }

  epochOf(revolution: number): Instant {
    return roundToMillisecond(later(this.scenario.start, revolution * this.periodS))
  }

  /** The fleet's lag in the middle of its box. Each satellite adds its own for a slot. */
  middleLagS(revolution: number): number {
    return this.isSlot ? 0 : mean(this.middlesS.map((each) => sampledAt(each, revolution)))
  }

  /** The most that drag gains between two revolutions on a probe that starts level. */
  leadS(from: number, to: number): number {
    return maximum(this.leadsS, (each) => each[to] - each[from] - gainS(each, from) * (to - from))
  }

  /** The most height lost between two revolutions. A fall of δa shortens the period by (3/2) δa / a. */
  fallKm(from: number, to: number): number {
    const shorteningS = maximum(this.leadsS, (each) => gainS(each, to) - gainS(each, from))
    return (
      (this.scenario.referenceSlot.elements.semiMajorAxisKm * shorteningS) / (1.5 * this.periodS)
    )
  }
}

function gainS(leadsS: readonly number[], revolution: number): number {
  return leadsS[revolution + 1] - leadsS[revolution]
}

/**
 * How far drag puts an unattended probe ahead, at each revolution. A deceleration f at the speed v
 * shortens the period at (dT/dt)/T = −3 a v f / μ. The mass falls as burns make the drag up.
 */
function dragLeadsS(
  { satellite: { slot }, pressuresPa }: DragProbe,
  scenario: ResolvedScenario,
  periodS: number,
  revolutions: number,
): number[] {
  const { body } = scenario.forceSpecOf(slot.id)
  const spacecraft = scenario.spacecraftOf(slot.id)
  const { semiMajorAxisKm, eccentricity } = slot.elements
  const perMps =
    3e-3 * Math.sqrt((semiMajorAxisKm * (1 + eccentricity)) / (1 - eccentricity) / EARTH.muKm3PerS2)
  let [massKg, periodChange, leadS] = [body.massKg, 0, 0]
  return Array.from({ length: revolutions + 1 }, (_, revolution) => {
    const impulseNs = sampledAt(pressuresPa, revolution) * effectiveAreaM2(body) * periodS
    leadS += periodChange * periodS
    periodChange += (perMps * impulseNs) / massKg
    massKg = Math.max(spacecraft.dryMassKg, massKg - impulseNs / exhaustSpeedMps(spacecraft))
    return leadS
  })
}

/** Interpolates a probe's samples, and runs straight on past the last. */
function sampledAt(samples: readonly number[], revolution: number): number {
  const place = revolution / REVOLUTIONS_BETWEEN_SAMPLES
  const index = Math.min(Math.floor(place), samples.length - 2)
  return samples[index] + (place - index) * (samples[index + 1] - samples[index])
}
