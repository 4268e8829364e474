import { defineStore } from 'pinia'
import { computed, watch } from 'vue'
import type { CampaignProgress } from '../../../shared/operations'
import type { CampaignReport, Warning, WarningCode } from '../../../shared/plan'
import { describeProgress } from './describeProgress'
import { MINUTE_MS, floorTo } from './format'
import { useTime } from './timeStore'
import { useQuery } from './useQuery'
import { useWorkspace } from './workspaceStore'

/** Each correction's progress (burns approved, flown, overdue), and the current warnings. */
export const useAgenda = defineStore('agenda', () => {
  const workspace = useWorkspace()
  const time = useTime()
  const agenda = useQuery('fleet.agenda', () => workspace.plan && { planId: workspace.plan.planId })
  // Burns fall overdue without anything being stored.
  watch(() => floorTo(time.nowMs, MINUTE_MS), agenda.retry)

  const campaigns = computed(() => agenda.data?.campaigns ?? [])
  const of = (campaign: number): CampaignProgress | undefined => campaigns.value.at(campaign - 1)

  /** Current warnings, such as stale orbits, come before those stored with the plan. */
  const warnings = computed(() => [
    ...(agenda.data?.warnings ?? []),
    ...(workspace.plan?.warnings ?? []),
  ])
  /** Overdue burns that the plan takes as flown. */
  const assumed = computed(() => campaigns.value.map(({ overdue, lapsed }) => overdue - lapsed))

  return {
    of,
    summaryOf: (campaign: number): string => describeProgress(of(campaign)),
    warnings,
    warning: (code: WarningCode): Warning | undefined =>
      warnings.value.find((each) => each.code === code),
    isSample: computed(() => agenda.data?.isSample ?? false),
    isKnown: computed(() => agenda.data !== null && agenda.error === null),
    unfundedIn: (campaign: number): number => of(campaign)?.unfunded ?? 0,
    outOfPlaneIn: (campaign: number): number => of(campaign)?.outOfPlane ?? 0,
    /** Burns out of the plane are far larger than those in it, so a mean over both would describe neither. */
    mainDeltaVMpsOf: ({ number, deltaVMps }: CampaignReport): number => {
      const { outOfPlane = 0, outOfPlaneDeltaVMps = 0 } = of(number) ?? {}
      return outOfPlane > 0 ? outOfPlaneDeltaVMps / outOfPlane : deltaVMps
    },
    conflictsIn: (campaign: number): number => of(campaign)?.conflicts ?? 0,
    /** Whether a correction has a burn that needs looking at. */
    needsAttention: (campaign: number): boolean => {
      const { conflicts = 0, overdue = 0, failed = 0, planned = 0 } = of(campaign) ?? {}
      return conflicts + overdue > 0 || (failed > 0 && planned > 0)
    },
    overdue: computed(() => assumed.value.reduce((sum, count) => sum + count, 0)),
    firstOverdue: computed(() => assumed.value.findIndex((count) => count > 0) + 1),
    unplannedEntries: computed(() => agenda.data?.unplannedEntries ?? 0),
    unplannedOrbits: computed(() => agenda.data?.unplannedOrbits ?? 0),
  }
})
