/** The strategies side by side. Each is planned from the epoch with full tanks, so that they are alike. */
import { inUnitOf, SERIES_OF } from '../../../shared/box'
import type {
  CheaperStrategy,
  LimitFigures,
  StrategyFigures,
  StrategyRow,
} from '../../../shared/design'
import { InputError } from '../../../shared/InputError'
import type { Scenario } from '../../../shared/scenario'
import { withKind } from '../../../shared/strategyDefaults'
import { maximum, total } from '../../astro/math/statistics'
import { YEAR_S } from '../../astro/time/Instant'
import type { JobOptions } from '../../jobs/job'
import type { Excursion, Plan, PlanSummary } from '../../planning/model/Plan'
import { toReadings } from '../../planning/model/series'
import { checkScenario } from '../../planning/scenario/checkScenario'
import { CATALOG } from '../../planning/scenario/scenarioSchema'
import { outOfServiceS } from '../../planning/scheduling/Timetable'
import { strategyOf } from '../../planning/strategies/strategyTable'
import { toPoints } from '../views/fleetViews'
import { planScenario } from './planScenario'

/** The overview suggests another strategy only if it is this many times cheaper. */
const FAR_CHEAPER = 5
/** A larger fleet takes too long to plan unasked. */
const MAX_TRIAL_SATELLITES = 200

export async function compareStrategies(
  scenario: Scenario,
  options: JobOptions,
): Promise<StrategyRow[]> {
  const rows: StrategyRow[] = []
  for (const [index, { kind }] of CATALOG.strategies.entries()) {
    const onProgress = (stage: string, fraction: number): void =>
      options.onProgress?.(`${kind}: ${stage}`, (index + fraction) / CATALOG.strategies.length)
    rows.push(await tryStrategy(scenario, kind, { ...options, onProgress }))
  }
  return rows
}

/** The in-plane strategy, if it would keep the box for far less. Its figure is the one that Compare shows. */
export async function findCheaper(
  plan: PlanSummary,
  signal: AbortSignal,
): Promise<CheaperStrategy | null> {
  const { scenario } = plan
  if (!strategyOf(scenario.strategy).turnsPlane || plan.campaigns.length === 0) return null
  if (plan.satellites.length > MAX_TRIAL_SATELLITES) return null
  const row = await tryStrategy(scenario, 'in-plane', { threads: 1, signal })
  const presentDeltaVMpsPerYear = yearlyDeltaVMps(plan)
  if (row.refusal !== null || !row.keepsBox) return null
  if (row.deltaVMpsPerYear * FAR_CHEAPER > presentDeltaVMpsPerYear) return null
  return { kind: row.kind, deltaVMpsPerYear: row.deltaVMpsPerYear, presentDeltaVMpsPerYear }
}

async function tryStrategy(
  scenario: Scenario,
  kind: string,
  options: JobOptions,
): Promise<StrategyRow> {
  try {
    const variant = checkScenario({ ...scenario, strategy: withKind(scenario.strategy, kind) })
    return { kind, refusal: null, ...figuresOf(await planScenario(variant, options)) }
  } catch (error) {
    if (error instanceof InputError)
      return { kind, refusal: error.message.replace(/^strategy\.kind /, 'it ') }
    throw error
  }
}

function figuresOf(plan: Plan): StrategyFigures {
  const { satellites, burns, flights, start, end, warnings, scenario } = plan
  const worst = satellites.reduce((a, b) => (b.maxTrackDeg > a.maxTrackDeg ? b : a))
  const depletion = Math.min(...satellites.map((each) => each.depletion ?? Infinity))
  const satelliteYears = (satellites.length * (end - start)) / YEAR_S
  return {
    burns: burns.length,
    deltaVMpsPerYear: yearlyDeltaVMps(plan),
    propellantKg: total(burns, (burn) => burn.propellantKg) / satellites.length,
    lifetimeYears: depletion === Infinity ? null : (depletion - start) / YEAR_S,
    outOfServiceHoursPerYear: outOfServiceS(burns, scenario.constraints) / 3600 / satelliteYears,
    maxTrackDeg: worst.maxTrackDeg,
    maxLatticeDeg: maximum(satellites, (each) => each.maxLatticeDeg),
    keepsBox: satellites.every(({ leavesBox }) => leavesBox === null),
    warnings,
    track: {
      satellite: worst.id,
      points: toPoints(toReadings(flights[satellites.indexOf(worst)].trackDeg)),
    },
    limits: limitFiguresOf(plan),
    lowerBoundDeltaVMpsPerYear: strategyOf(scenario.strategy).optimise
      ? total(satellites, (each) => each.lowerBoundDeltaVMps ?? 0) / satelliteYears
      : null,
  }
}

function limitFiguresOf({ satellites, flights }: Plan): LimitFigures[] {
  const fullest = new Map<string, Excursion & { index: number }>()
  const shareOf = ({ worstDeg, limit }: Excursion): number => worstDeg / limit.limitDeg
  for (const [index, { excursions }] of satellites.entries()) {
    for (const each of excursions) {
      const other = fullest.get(each.limit.field)
      if (!other || shareOf(each) > shareOf(other))
        fullest.set(each.limit.field, { ...each, index })
    }
  }
  return [...fullest.values()].map(({ limit, worstDeg, exit, index }) => ({
    ...limit,
    satellite: satellites[index].id,
    worst: inUnitOf(limit, worstDeg),
    isPassed: exit !== null,
    curves: SERIES_OF[limit.quantity].map((name) =>
      toPoints(toReadings(flights[index][name])).map(
        ([timeMs, deg]) => [timeMs, inUnitOf(limit, deg)] as const,
      ),
    ),
  }))
}

function yearlyDeltaVMps({ campaigns, satellites, start, end }: PlanSummary): number {
  const totalMps = total(campaigns, ({ deltaVMps }) => deltaVMps)
  return (totalMps / satellites.length) * (YEAR_S / (end - start))
}
