import { defineStore } from 'pinia'
import { computed, ref, watch } from 'vue'
import type { CampaignReport } from '../../../shared/plan'
import type { ScheduledBurn } from '../../../shared/schedule'
import { nextCampaign, timingOf, type Timing } from '../core/campaigns'
import { DAY_MS, floorTo } from '../core/format'
import { useSelection } from '../core/selectionStore'
import { useTime } from '../core/timeStore'
import { useQuery } from '../core/useQuery'
import { useWorkspace } from '../core/workspaceStore'
import { monthOf, startOf } from './months'

export type CalendarLayout = 'year' | 'month' | 'schedule' | 'list'

/** The length of a page of the schedule. */
export const SCHEDULE_DAYS = 14

/** Where the calendar was left, kept while other views are visited. */
export const useCalendar = defineStore('calendar', () => {
  const workspace = useWorkspace()
  const time = useTime()
  const selection = useSelection()
  const todayMs = computed(() => floorTo(time.nowMs, DAY_MS))
  /** The first day of the schedule's page. The year and the month on show are those that hold it. */
  const pageMs = ref(todayMs.value)
  const month = computed({
    get: () => monthOf(pageMs.value),
    set: (to) => (pageMs.value = startOf(to)),
  })
  const chosenLayout = ref<CalendarLayout | null>(null)
  const chosenNumber = ref<number | null>(null)
  const burnsAs = ref<'table' | 'timeline'>('table')
  /** The burn whose dialog is open. */
  const shownBurn = ref<string | null>(null)
  /** Achieved values that are typed and not yet recorded, by burn. */
  const achieved = ref<Partial<Record<string, string>>>({})
  watch(
    () => workspace.plan?.constellationId,
    () => {
      chosenLayout.value = chosenNumber.value = null
      achieved.value = {}
    },
    { flush: 'sync' },
  )

  const days = useQuery('plan.days', () => workspace.plan && { planId: workspace.plan.planId })
  const burnDays = computed(() => new Map(days.data?.map((day) => [day.startMs, day])))
  /** With burns on most days, a year of flags would say nothing. */
  const burnsDaily = computed(() => {
    const { startMs = 0, endMs = Infinity } = workspace.plan ?? {}
    return burnDays.value.size >= (endMs - startMs) / DAY_MS / 2
  })
  const layout = computed({
    get: () => chosenLayout.value ?? (burnsDaily.value ? 'schedule' : 'year'),
    set: (to) => (chosenLayout.value = to),
  })

  const next = computed(() => workspace.plan && nextCampaign(workspace.plan, time.nowMs))
  const opened = computed(
    () => workspace.plan?.campaigns.find(({ number }) => number === chosenNumber.value) ?? null,
  )
  const timing = (campaign: CampaignReport): Timing => timingOf(campaign, next.value)

  /** Turns the page to it. */
  function open({ number, firstBurnMs }: CampaignReport): void {
    chosenNumber.value = number
    pageMs.value = floorTo(firstBurnMs, DAY_MS)
  }

  /** For one that is picked on the page, which stays as it is. */
  function pick(number: number): void {
    chosenNumber.value = number
  }

  function showBurn({ id, campaign, satellite }: ScheduledBurn): void {
    pick(campaign)
    shownBurn.value = id
    selection.satellite = satellite
  }

  return {
    layout,
    burnsAs,
    pageMs,
    month,
    todayMs,
    days: computed(() => ({ ...days })),
    burnDays,
    next,
    opened,
    shownBurn,
    achieved,
    timing,
    open,
    pick,
    showBurn,
  }
})
