<script setup lang="ts">
import { ChevronLeft, ChevronRight } from '@lucide/vue'
import { computed, watch } from 'vue'
import { useRoute, useRouter } from 'vue-router'
import { whyNoCampaigns } from '../core/campaigns'
import { DAY_MS, date } from '../core/format'
import type { OpenPlan } from '../core/workspaceStore'
import ChoiceGroup from '../ui/ChoiceGroup.vue'
import PlainNotice from '../ui/PlainNotice.vue'
import QueryResult from '../ui/QueryResult.vue'
import ViewPanel from '../ui/ViewPanel.vue'
import { SCHEDULE_DAYS, useCalendar, type CalendarLayout } from './calendarStore'
import CampaignDetail from './CampaignDetail.vue'
import CampaignList from './CampaignList.vue'
import CampaignMark from './CampaignMark.vue'
import FleetSchedule from './FleetSchedule.vue'
import MonthGrid from './MonthGrid.vue'
import { monthName, yearOf } from './months'
import YearGrid from './YearGrid.vue'

const props = defineProps<{ plan: OpenPlan }>()

const calendar = useCalendar()
const route = useRoute()
const router = useRouter()

watch(
  () => route.query,
  ({ correction, burn }, last) => {
    if (route.path !== '/calendar' || (last && !correction)) return
    const { campaigns } = props.plan
    const wanted =
      campaigns.find(({ number }) => number === Number(correction)) ??
      calendar.opened ??
      calendar.next ??
      campaigns.at(-1)
    if (wanted) calendar.open(wanted)
    calendar.shownBurn = typeof burn === 'string' ? burn : null
    // Drop the query, or it would override a later choice when a replan rebuilds this view.
    if (correction) void router.replace('/calendar')
  },
  { immediate: true },
)

const LAYOUT_NAMES: Record<CalendarLayout, string> = {
  year: 'Year',
  month: 'Month',
  schedule: 'Schedule',
  list: 'List',
}
const LAYOUTS = { year: YearGrid, month: MonthGrid, schedule: FleetSchedule, list: CampaignList }

const title = computed(() => {
  const { layout, month, pageMs } = calendar
  return {
    year: `${yearOf(month)}`,
    month: `${monthName(month)} ${yearOf(month)}`,
    schedule: `${date(pageMs)} to ${date(pageMs + (SCHEDULE_DAYS - 1) * DAY_MS).slice(5)}`,
    list: 'All corrections',
  }[layout]
})
const pageName = computed(() => (calendar.layout === 'schedule' ? 'week' : calendar.layout))

function turnPage(by: number): void {
  if (calendar.layout === 'schedule') calendar.pageMs += by * 7 * DAY_MS
  else calendar.month += by * (calendar.layout === 'year' ? 12 : 1)
}
</script>

<template>
  <div class="view calendar">
    <ViewPanel :title="title">
      <template #tools>
        <span class="muted">UTC</span>
        <span class="row tight push">
          <template v-if="calendar.layout !== 'list'">
            <button class="button" :aria-label="`Previous ${pageName}`" @click="turnPage(-1)">
              <ChevronLeft />
            </button>
            <button class="button" @click="calendar.pageMs = calendar.todayMs">Today</button>
            <button class="button" :aria-label="`Next ${pageName}`" @click="turnPage(1)">
              <ChevronRight />
            </button>
          </template>
          <ChoiceGroup v-model="calendar.layout" label="Layout" :choices="LAYOUT_NAMES" />
        </span>
      </template>
      <QueryResult :query="calendar.days">
        <component :is="LAYOUTS[calendar.layout]" :plan="plan" />
      </QueryResult>
      <p v-if="calendar.layout !== 'schedule'" class="row muted tight small key">
        <CampaignMark timing="past" />Past <CampaignMark timing="next" />Next
        <CampaignMark timing="later" />Later <CampaignMark timing="later" unfunded />Unfunded
        <template v-if="calendar.layout !== 'list'">
          <template v-if="plan.blackouts.length > 0"><i class="blackout" />Blackout</template>
          <span class="push clip">Each flag: number, days since the last, mean Δv</span>
        </template>
      </p>
    </ViewPanel>
    <CampaignDetail v-if="calendar.opened" :plan="plan" :campaign="calendar.opened" />
    <ViewPanel v-else title="No corrections"
      ><PlainNotice>{{ whyNoCampaigns(plan) }}</PlainNotice></ViewPanel
    >
  </div>
</template>

<style scoped>
.calendar {
  grid-template: minmax(0, 1fr) / minmax(0, 1fr) minmax(46rem, 42%);
}

.key :is(svg:not(:first-child), i) {
  margin-left: 0.6rem;
}

.key i {
  width: 1.2rem;
  height: 0.8rem;
}
</style>
