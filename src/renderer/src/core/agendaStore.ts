import { defineStore } from 'pinia'
import { computed, watch } from 'vue'
import type { CampaignProgress } from '../../../shared/operations'
import { MINUTE_MS, floorTo } from './format'
import { useTime } from './timeStore'
import { useQuery } from './useQuery'
import { useWorkspace } from './workspaceStore'

/** How far the work on each correction has got. */
export const useAgenda = defineStore('agenda', () => {
  const workspace = useWorkspace()
  const time = useTime()
  const agenda = useQuery('fleet.agenda', () => workspace.plan && { planId: workspace.plan.planId })
  // Burns fall overdue without anything being stored.
  watch(() => floorTo(time.nowMs, MINUTE_MS), agenda.retry)

  const campaigns = computed(() => agenda.data?.campaigns ?? [])
  const of = (campaign: number): CampaignProgress | undefined => campaigns.value.at(campaign - 1)

  /** A few words, such as `12 of 33 approved`. */
  function summaryOf(campaign: number): string {
    const progress = of(campaign)
    if (!progress) return ''
    const { planned, approved, executed, missed, overdue, simulated } = progress
    const all = planned + approved + executed
    const some = (count: number, what: string): string =>
      count === all ? what : `${count} of ${all} ${what}`
    if (all + missed === 0) return 'nothing to do'
    if (overdue > 0) return `${overdue} overdue`
    const stage =
      executed > 0
        ? some(executed, simulated ? 'simulated' : 'executed')
        : approved > 0
          ? some(approved, 'approved')
          : 'planned'
    return missed === 0 ? stage : all === 0 ? 'missed' : `${stage}, ${missed} missed`
  }

  return {
    of,
    summaryOf,
    overdue: computed(() => campaigns.value.reduce((sum, { overdue }) => sum + overdue, 0)),
    firstOverdue: computed(() => campaigns.value.findIndex(({ overdue }) => overdue > 0) + 1),
    unplannedEntries: computed(() => agenda.data?.unplannedEntries ?? 0),
    unplannedOrbits: computed(() => agenda.data?.unplannedOrbits ?? 0),
  }
})
