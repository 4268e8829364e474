import { defineStore } from 'pinia'
import { computed, ref } from 'vue'
import type { CampaignReport } from '../../../shared/plan'
import { nextCampaign, timingOf, type Timing } from '../core/campaigns'
import { DAY_MS, floorTo } from '../core/format'
import { useTime } from '../core/timeStore'
import { useWorkspace } from '../core/workspaceStore'
import { monthOf } from './months'

/** Where the calendar was left, kept while other views are visited. */
export const useCalendar = defineStore('calendar', () => {
  const workspace = useWorkspace()
  const time = useTime()
  const layout = ref<'year' | 'month' | 'list'>('year')
  const month = ref(monthOf(time.nowMs))
  const chosen = ref<{ constellationId: number; number: number } | null>(null)

  const todayMs = computed(() => floorTo(time.nowMs, DAY_MS))
  const next = computed(() => workspace.plan && nextCampaign(workspace.plan, time.nowMs))
  const opened = computed(() => {
    const { plan } = workspace
    if (!plan || chosen.value?.constellationId !== plan.constellationId) return null
    return plan.campaigns.at(chosen.value.number - 1) ?? null
  })

  function open(campaign: CampaignReport): void {
    const { plan } = workspace
    chosen.value = plan && { constellationId: plan.constellationId, number: campaign.number }
    month.value = monthOf(campaign.dueMs)
  }

  const timing = (campaign: CampaignReport): Timing => timingOf(campaign, next.value)
  return { layout, month, todayMs, next, opened, open, timing }
})
