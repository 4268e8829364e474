import { defineStore } from 'pinia'
import { computed, watch } from 'vue'
import type { CampaignProgress } from '../../../shared/operations'
import type { Warning, WarningCode } from '../../../shared/plan'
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
    const { planned, approved, executed, missed, failed, overdue, lapsed, simulated } = progress
    const all = planned + approved + executed
    const some = (count: number, what: string): string =>
      count === all ? what : `${count} of ${all} ${what}`
    if (all + missed === 0) return 'nothing to do'
    const stage =
      lapsed > 0
        ? `${lapsed} lapsed`
        : overdue > 0
          ? `${overdue} overdue`
          : executed > 0
            ? some(executed, simulated ? 'simulated' : 'executed')
            : approved > 0
              ? some(approved, 'approved')
              : 'planned'
    const cancelled = missed - failed
    return [
      all > 0 && stage,
      failed > 0 && `${failed} failed`,
      cancelled > 0 && `${cancelled} cancelled`,
    ]
      .filter(Boolean)
      .join(', ')
  }

  /** Those of the clock and the log come first, since they may overrule the plan's. */
  const warnings = computed(() => [
    ...(agenda.data?.warnings ?? []),
    ...(workspace.plan?.warnings ?? []),
  ])
  /** Overdue burns that the plan takes as flown. */
  const assumed = computed(() => campaigns.value.map(({ overdue, lapsed }) => overdue - lapsed))

  return {
    of,
    summaryOf,
    warnings,
    warning: (code: WarningCode): Warning | undefined =>
      warnings.value.find((each) => each.code === code),
    isKnown: computed(() => agenda.data !== null && agenda.error === null),
    unfundedIn: (campaign: number): number => of(campaign)?.unfunded ?? 0,
    conflictsIn: (campaign: number): number => of(campaign)?.conflicts ?? 0,
    /** Whether a correction has a burn that needs looking at. */
    isAmiss: (campaign: number): boolean => {
      const { conflicts = 0, overdue = 0, failed = 0, planned = 0 } = of(campaign) ?? {}
      return conflicts + overdue > 0 || (failed > 0 && planned > 0)
    },
    overdue: computed(() => assumed.value.reduce((sum, count) => sum + count, 0)),
    firstOverdue: computed(() => assumed.value.findIndex((count) => count > 0) + 1),
    unplannedEntries: computed(() => agenda.data?.unplannedEntries ?? 0),
    unplannedOrbits: computed(() => agenda.data?.unplannedOrbits ?? 0),
  }
})
