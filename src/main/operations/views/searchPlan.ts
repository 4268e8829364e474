import type { ScheduledBurn, SearchHits } from '../../../shared/schedule'
import { matcherOf } from '../../../shared/search'
import { nowMs } from '../../clock'
import type { Fleet } from '../plans/Fleet'
import { burnSchedule } from './burnSchedule'

/** Of each kind: as many as the list shows without scrolling far. */
const MAX_HITS = 8

/** Satellites by id or alias, and burns by id, date or status. */
export function searchPlan(fleet: Fleet, text: string): SearchHits {
  const matches = matcherOf(text)
  const objects = fleet.workspace.tracked(fleet.constellation.id).objects()
  const aliases = new Map(objects.map((each) => [each.id, each.aliases]))
  const ids = new Set([...fleet.plan.summary.satellites.map(({ id }) => id), ...aliases.keys()])
  const satellites = Array.from(ids, (id) => ({
    id,
    aliases: Object.values(aliases.get(id) ?? {}).map(String),
  }))
    .filter(({ id, aliases }) => matches(id, ...aliases))
    .sort((a, b) => a.id.length - b.id.length)

  const presentMs = nowMs()
  const distanceMs = ({ timeMs }: ScheduledBurn): number => Math.abs(timeMs - presentMs)
  const burns = burnSchedule(fleet)
    .filter(({ id, timeMs, status }) =>
      matches(id, new Date(timeMs).toISOString().slice(0, 10), status),
    )
    .sort((a, b) => distanceMs(a) - distanceMs(b))
  return { satellites: satellites.slice(0, MAX_HITS), burns: burns.slice(0, MAX_HITS) }
}
