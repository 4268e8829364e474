/** A plan in the terms that leave the engine: UTC, degrees and plain numbers. */
import { BOX_FIELDS, inUnitOf } from '../../../shared/box'
import type { BurnReport, LimitReport, PlanReport, SatelliteReport } from '../../../shared/plan'
import { EARTH, groundPoint, toEarthFixed } from '../../astro/environment/earth'
import { withEarthData } from '../../astro/environment/earthData'
import { degrees } from '../../astro/math/angles'
import { norm } from '../../astro/math/vector'
import { argumentOfLatitudeRad, toElements } from '../../astro/orbits/elements'
import { toRtn, type OrbitState } from '../../astro/orbits/OrbitState'
import { DAY_S, formatUtc, parseUtc, toUnixMs, type Instant } from '../../astro/time/Instant'
import {
  isLong,
  type Burn,
  type Excursion,
  type PlanOutline,
  type PlanSummary,
} from '../../planning/model/Plan'
import { greatestMagnitude } from '../../planning/model/series'
import { resolveScenario } from '../../planning/scenario/resolveScenario'
import { reportFiring } from './firing'

export type StateReport = SatelliteReport['initial']

/** What the log adds to a burn. */
export type BurnStanding = Pick<
  BurnReport,
  'status' | 'overdue' | 'lapsed' | 'simulated' | 'commandedDeltaVMps'
>

/** Times are by the plan's own leap seconds. */
export function reportPlan(plan: PlanSummary): PlanReport {
  return withEarthData(plan.earth, () => toPlanReport(plan))
}

/** Times and Earth-fixed positions are by the plan's own Earth data. */
export function reportBurn(burn: Burn, plan: PlanOutline, standing: BurnStanding): BurnReport {
  return withEarthData(plan.earth, () => toBurnReport(burn, plan, standing))
}

function toPlanReport(plan: PlanSummary): PlanReport {
  const { scenario, start, campaigns, satellites, sharedDrift } = plan
  return {
    scenario,
    startMs: unixMs(start),
    endMs: unixMs(plan.end),
    driftRadPerDay: plan.driftRadPerDay,
    intervalDays: plan.intervalDays,
    raanRateRadPerS: plan.raanRateRadPerS,
    nodalPeriodS: plan.nodalPeriodS,
    meanAltitudeKm:
      resolveScenario(scenario).referenceSlot.elements.semiMajorAxisKm - EARTH.radiusKm,
    keeping: plan.keeping,
    sharedDrift: sharedDrift && {
      phaseDeg: greatestMagnitude(sharedDrift.phaseDeg.values),
      raanDeg: greatestMagnitude(sharedDrift.raanDeg.values),
      inclinationDeg: greatestMagnitude(sharedDrift.inclinationDeg.values),
    },
    satellites: satellites.map((satellite) => ({
      id: satellite.id,
      plane: satellite.plane,
      slot: satellite.slot,
      semiMajorAxisKm: satellite.semiMajorAxisKm,
      initial: reportState(satellite.initial),
      maxTrackDeg: satellite.maxTrackDeg,
      maxLatticeDeg: satellite.maxLatticeDeg,
      longitudeDeg: satellite.longitudeDeg,
      limits: satellite.excursions.map(toLimitReport),
      leavesBox: satellite.leavesBox === null ? null : formatUtc(satellite.leavesBox),
      depletion: satellite.depletion === null ? null : formatUtc(satellite.depletion),
      lowerBoundDeltaVMps: satellite.lowerBoundDeltaVMps,
    })),
    campaigns: campaigns.map(
      ({ correction: { kind, due, raanShiftRad }, firstBurn, lastBurn, ...campaign }, index) => ({
        ...campaign,
        kind,
        raanShiftDeg: degrees(raanShiftRad),
        due: formatUtc(due),
        dueMs: unixMs(due),
        firstBurnMs: unixMs(firstBurn),
        lastBurnMs: unixMs(lastBurn),
        daysSinceLast: (due - (index === 0 ? start : campaigns[index - 1].correction.due)) / DAY_S,
        deltaVMps:
          campaign.deltaVMps /
          (raanShiftRad === 0 ? Math.max(1, campaign.burns) : satellites.length),
      }),
    ),
    blackouts: scenario.constraints.blackouts.map(({ name, from, to, satellite }) => ({
      name: name ?? 'Blackout',
      fromMs: unixMs(parseUtc(from)),
      toMs: unixMs(parseUtc(to)),
      satellite: satellite ?? null,
    })),
    warnings: plan.warnings,
  }
}

function toLimitReport({ limit, worstDeg, isHeld, isFromFleet, exit }: Excursion): LimitReport {
  return {
    ...limit,
    unit: BOX_FIELDS[limit.field].unit.trim(),
    worst: inUnitOf(limit, worstDeg),
    isHeld,
    isFromFleet,
    exit: exit === null ? null : formatUtc(exit),
  }
}

function toBurnReport(burn: Burn, plan: PlanOutline, standing: BurnStanding): BurnReport {
  const { satellite, campaign, kind, before, deltaVGcrfMps } = burn
  const { epoch, positionKm } = before
  const { forces } = resolveScenario(plan.scenario).propagatorOf()
  const equatorialKm = forces.toEquatorial(before).positionKm
  const { latitudeRad, longitudeRad } = groundPoint(equatorialKm, epoch)
  return {
    id: burn.id,
    satellite,
    campaign,
    kind,
    epoch: formatUtc(epoch),
    timeMs: unixMs(epoch),
    ...reportFiring(epoch, burn.durationS),
    thrustFrame: burn.firing?.frame ?? null,
    deltaVMps: norm(deltaVGcrfMps),
    deltaVGcrfMps,
    deltaVRtnMps: toRtn(before, deltaVGcrfMps),
    positionKm,
    earthFixedPositionKm: toEarthFixed(equatorialKm, epoch),
    argumentOfLatitudeDeg: degrees(argumentOfLatitudeRad(toElements(before))),
    latitudeDeg: degrees(latitudeRad),
    longitudeDeg: degrees(longitudeRad),
    durationS: burn.durationS,
    propellantKg: burn.propellantKg,
    propellantLeftKg: burn.propellantLeftKg,
    funded: burn.funded,
    isLong: isLong(burn, plan),
    conflicts: burn.conflicts,
    ...standing,
  }
}

export function reportState({ epoch, positionKm, velocityKmps }: OrbitState): StateReport {
  return { epoch: formatUtc(epoch), positionKm, velocityKmps }
}

export function unixMs(instant: Instant): number {
  return Math.round(toUnixMs(instant))
}
