import { inUnitOf, SERIES_OF, titleOf } from '../../../shared/box'
import { groupBy } from '../../../shared/groupBy'
import { byRank, reserveKgOf, type Budget } from '../../../shared/operations'
import type { LimitReport, PlanReport } from '../../../shared/plan'
import type { Curve } from '../../../shared/views'
import { spreadOver } from '../../astro/math/statistics'
import type { ReportChart } from '../../formats/exports/report/Report'
import { toReadings, withExtremes } from '../../planning/model/series'
import type { Fleet } from '../plans/Fleet'
import { burnSchedule } from '../views/burnSchedule'
import { curveOf, toPoints } from '../views/fleetViews'

/** More lines behind would be a smear in print, and more runs finer than its dots. */
const MAX_BEHIND = 24
const RUNS = 240

interface SatelliteLimit extends LimitReport {
  readonly id: string
}

/** One chart for each quantity that a box limits, and one of the propellant. */
export function reportCharts(
  fleet: Fleet,
  plan: PlanReport,
  budgets: readonly Budget[],
): ReportChart[] {
  const ids = new Set(budgets.map(({ id }) => id))
  const limits = plan.satellites
    .filter(({ id }) => ids.has(id))
    .flatMap(({ id, limits }) => limits.map((limit) => ({ ...limit, id })))
  const byQuantity = [...groupBy(limits, ({ quantity }) => quantity).values()]
  return [
    ...byQuantity.map((each) => deviationChart(fleet, each)),
    propellantChart(fleet, budgets),
  ].map(({ id, ...chart }) => ({
    ...chart,
    span: plan,
    burnsMs: burnSchedule(fleet, { satellite: id })
      .filter(({ status }) => status !== 'failed' && status !== 'cancelled')
      .map(({ timeMs }) => timeMs),
  }))
}

/** With the satellite that is in front. */
type ChartLines = Omit<ReportChart, 'span' | 'burnsMs'> & { readonly id: string }

function deviationChart(fleet: Fleet, limits: readonly SatelliteLimit[]): ChartLines {
  const worst = limits.reduce((a, b) => (b.worst / b.given > a.worst / a.given ? b : a))
  const { id, field, given, unit, isHeld, isFromFleet } = worst
  const alike = limits.filter(
    (each) => each !== worst && each.field === field && each.given === given,
  )
  const linesOf = (limit: SatelliteLimit): Curve['points'][] =>
    SERIES_OF[limit.quantity].map((name) =>
      toPoints(withExtremes(toReadings(fleet.plan.series(name, limit.id)), RUNS)).map(
        ([timeMs, deg]) => [timeMs, inUnitOf(limit, deg)],
      ),
    )
  const behind = spreadOver(alike, MAX_BEHIND)
  return {
    id,
    title: `Deviation in ${titleOf(worst)}${isFromFleet ? ", from the fleet's mean" : ''} (${unit})`,
    caption: `${id}${limits.length > 1 ? ' strays furthest' : ''}${others(behind.length)}.`,
    front: linesOf(worst),
    behind: behind.flatMap(linesOf),
    levels: [given, -given].map((value) => ({ name: isHeld ? 'Box' : 'Not held', value })),
  }
}

function propellantChart(fleet: Fleet, budgets: readonly Budget[]): ChartLines {
  const [first, ...rest] = byRank(budgets)
  const lineOf = ({ id }: Budget): Curve['points'] => curveOf(fleet, 'propellantKg', id).points
  const behind = spreadOver(rest, MAX_BEHIND)
  return {
    id: first.id,
    title: 'Propellant, recorded and then planned (kg)',
    caption: `${first.id}${rest.length > 0 ? ' runs out first' : ''}${others(behind.length)}.`,
    front: [lineOf(first)],
    behind: behind.map(lineOf),
    levels: [{ name: 'Reserve', value: reserveKgOf(first) }],
  }
}

function others(count: number): string {
  return count === 0
    ? ''
    : `; ${count === 1 ? 'another is' : `${count} others are`} drawn behind it`
}
