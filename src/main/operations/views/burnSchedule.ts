/** A fleet's burns as they stand, without the geometry that makes a full report of each slow. */
import { groupBy } from '../../../shared/groupBy'
import type { BurnDay, ScheduledBurn } from '../../../shared/schedule'
import { withEarthData } from '../../astro/environment/earthData'
import { DAY_MS } from '../../astro/time/Instant'
import { now } from '../../clock'
import { unixMs } from '../../formats/exports/planReport'
import type { Fleet } from '../plans/Fleet'

export interface ScheduleFilter {
  readonly fromMs?: number
  readonly toMs?: number
  readonly satellite?: string
}

/** In time order. An executed burn has the time and Δv that it was flown with. */
export function burnSchedule(fleet: Fleet, filter: ScheduleFilter = {}): ScheduledBurn[] {
  const { fromMs = -Infinity, toMs = Infinity, satellite } = filter
  const { earth, satellites } = fleet.plan.summary
  const chosen = satellite === undefined ? satellites : [fleet.satellite(satellite)]
  return withEarthData(earth, () => chosen.flatMap(({ id }) => burnsOf(fleet, id)))
    .filter(({ timeMs }) => timeMs >= fromMs && timeMs < toMs)
    .sort((a, b) => a.timeMs - b.timeMs)
}

export function burnDays(fleet: Fleet): BurnDay[] {
  const counted = burnSchedule(fleet).filter(({ status }) => status !== 'cancelled')
  const days = groupBy(counted, ({ timeMs }) => Math.floor(timeMs / DAY_MS) * DAY_MS)
  return Array.from(days, ([startMs, burns]) => ({
    startMs,
    campaigns: [...new Set(burns.map(({ campaign }) => campaign))],
    burns: burns.length,
    failed: burns.filter(({ status }) => status === 'failed').length,
    conflicts: burns.filter(({ conflicts }) => conflicts.length > 0).length,
    unfunded: burns.filter(({ funded }) => !funded).length,
  }))
}

function burnsOf(fleet: Fleet, satellite: string): ScheduledBurn[] {
  const { logbook, plan } = fleet
  const at = now()
  const unfunded = new Set(
    fleet.account(satellite).open.flatMap(({ id, funding }) => (funding.funded ? [] : id)),
  )
  return fleet.maneuversOf(satellite).map((burn) => {
    const { id, campaign, kind } = burn
    const step = logbook.lastStepOf(id)
    const flown = step?.kind === 'executed' ? step : null
    return {
      id,
      satellite,
      campaign,
      kind,
      timeMs: unixMs(flown?.epoch ?? burn.epoch),
      deltaVMps: flown?.deltaVMps ?? burn.deltaVMps,
      status: logbook.statusOf(id),
      overdue: fleet.isOverdue(burn, at),
      lapsed: fleet.hasLapsed(burn, at),
      simulated: step?.simulated ?? false,
      funded: !unfunded.has(id),
      conflicts: (logbook.isOpen(id) && plan.conflicts().get(id)) || [],
    }
  })
}
