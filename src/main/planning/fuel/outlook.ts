/** How far a tank will go, once margin, residuals and disposal are set aside. */
import type { Budget } from '../../../shared/operations'
import { EARTH, MIN_PERIGEE_HEIGHT_KM } from '../../astro/environment/earth'
import { mean } from '../../astro/math/statistics'
import type { Elements } from '../../astro/orbits/elements'
import { later, roundToMillisecond, type Instant } from '../../astro/time/Instant'
import type { ResolvedScenario } from '../scenario/ResolvedScenario'
import { FORESEEABLE_S } from '../scheduling/schedule'
import type { Slot } from '../slots/Slot'
import { TREND_STEP_S } from './dragTrend'
import { deltaVBetween, propellantEndingAt, propellantFor } from './rocket'

export interface Expense {
  readonly epoch: Instant
  readonly deltaVMps: number
}

/** The corrections that would follow the plan's last, for as long as the satellite lives. */
export interface Extrapolation extends Expense {
  readonly intervalS: number
  /** The part of the cost that makes up the plan's mean drag, and its multiple in each step from `epoch`. */
  readonly drag?: { readonly meanMps2: number; readonly trend: readonly number[] }
}

type SetAside = `${'planned' | 'margin' | 'residual' | 'disposal' | 'available'}Kg`

export interface Outlook extends Pick<Budget, SetAside | 'plannedDeltaVMps' | 'disposalDeltaVMps'> {
  /** Negative if the plan cuts into the reserves. */
  readonly spareDeltaVMps: number
  readonly depletion: Instant | null
}

/** Default disposal: a graveyard orbit this much higher, or from the low-orbit region a perigee that re-enters. */
const GRAVEYARD_RISE_KM = 300
const LOW_ORBIT_HEIGHT_KM = 2000

/** `planned` are in time order. */
export function outlookOf(
  scenario: ResolvedScenario,
  slot: Slot,
  tankKg: number,
  planned: readonly Expense[],
  extrapolation: Extrapolation | null,
): Outlook {
  const spacecraft = scenario.spacecraftOf(slot.id)
  const { marginPercent, residualPercent } = scenario.budget
  const disposalDeltaVMps = scenario.budget.disposalDeltaVMps ?? disposalOf(slot.elements)
  // Worked backwards: the last burn of all leaves only the residuals.
  const residualKg = (spacecraft.propellantKg * residualPercent) / 100
  const disposalKg = propellantEndingAt(disposalDeltaVMps, residualKg, spacecraft)
  const usableMps = deltaVBetween(tankKg, residualKg + disposalKg, spacecraft)

  const inflation = 1 + marginPercent / 100
  let plannedDeltaVMps = 0
  let depletion: Instant | null = null
  for (const { epoch, deltaVMps } of planned) {
    plannedDeltaVMps += deltaVMps
    if (plannedDeltaVMps * inflation > usableMps) depletion ??= epoch
  }
  const spareDeltaVMps = usableMps - plannedDeltaVMps * inflation
  if (depletion === null && extrapolation) {
    const affordable = Math.floor(
      correctionsPaidBy(Math.max(0, spareDeltaVMps) / inflation, extrapolation),
    )
    const spanS = affordable * extrapolation.intervalS
    if (spanS < FORESEEABLE_S) depletion = roundToMillisecond(later(extrapolation.epoch, spanS))
  }

  const plannedKg = propellantFor(plannedDeltaVMps, tankKg, spacecraft)
  const marginKg = propellantFor(plannedDeltaVMps * inflation, tankKg, spacecraft) - plannedKg
  const availableKg = tankKg - plannedKg - marginKg - residualKg - disposalKg
  return {
    plannedDeltaVMps,
    plannedKg,
    marginKg,
    residualKg,
    disposalKg,
    disposalDeltaVMps,
    availableKg,
    spareDeltaVMps,
    depletion,
  }
}

/** Past the end of its trend, drag goes on at the trend's mean. */
function correctionsPaidBy(
  spareMps: number,
  { deltaVMps, intervalS, drag }: Extrapolation,
): number {
  if (!drag) return spareMps / deltaVMps
  const costMps = (factor: number): number => deltaVMps + (factor - 1) * drag.meanMps2 * intervalS
  const perStep = TREND_STEP_S / intervalS
  let [paid, leftMps] = [0, spareMps]
  for (const factor of drag.trend) {
    if (leftMps < perStep * costMps(factor)) return paid + leftMps / costMps(factor)
    paid += perStep
    leftMps -= perStep * costMps(factor)
  }
  return paid + leftMps / costMps(mean(drag.trend))
}

/** One burn that lowers the perigee, or a Hohmann transfer upwards. At an apsis r, v = √(2μ r′ / (r (r + r′))). */
export function disposalOf({ semiMajorAxisKm, eccentricity }: Elements): number {
  const [perigeeKm, apogeeKm] = [-1, 1].map((side) => semiMajorAxisKm * (1 + side * eccentricity))
  const speedMps = (hereKm: number, oppositeKm: number): number =>
    1000 * Math.sqrt((2 * EARTH.muKm3PerS2 * oppositeKm) / (hereKm * (hereKm + oppositeKm)))
  const moveOpposite = (hereKm: number, fromKm: number, toKm: number): number =>
    Math.abs(speedMps(hereKm, toKm) - speedMps(hereKm, fromKm))

  if (perigeeKm < EARTH.radiusKm + LOW_ORBIT_HEIGHT_KM) {
    return moveOpposite(apogeeKm, perigeeKm, EARTH.radiusKm + MIN_PERIGEE_HEIGHT_KM)
  }
  const raisedKm = apogeeKm + GRAVEYARD_RISE_KM
  return (
    moveOpposite(perigeeKm, apogeeKm, raisedKm) +
    moveOpposite(raisedKm, perigeeKm, perigeeKm + GRAVEYARD_RISE_KM)
  )
}
