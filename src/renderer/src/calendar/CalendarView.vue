<script setup lang="ts">
import { ChevronLeft, ChevronRight } from '@lucide/vue'
import { computed, watch } from 'vue'
import { useRoute, useRouter } from 'vue-router'
import { whyNoCampaigns } from '../core/campaigns'
import type { OpenPlan } from '../core/workspaceStore'
import ChoiceGroup from '../ui/ChoiceGroup.vue'
import PlainNotice from '../ui/PlainNotice.vue'
import ViewPanel from '../ui/ViewPanel.vue'
import { useCalendar } from './calendarStore'
import CampaignDetail from './CampaignDetail.vue'
import CampaignList from './CampaignList.vue'
import CampaignMark from './CampaignMark.vue'
import MonthGrid from './MonthGrid.vue'
import { monthName, monthOf, yearOf } from './months'
import YearGrid from './YearGrid.vue'

const props = defineProps<{ plan: OpenPlan }>()
const calendar = useCalendar()

const route = useRoute()
const router = useRouter()
watch(
  () => route.query.correction,
  (asked) => {
    const { campaigns } = props.plan
    const wanted =
      campaigns.find(({ number }) => number === Number(asked)) ??
      calendar.opened ??
      calendar.next ??
      campaigns.at(-1)
    if (wanted) calendar.open(wanted)
    // Drop the query, or it would override a later choice when a replan rebuilds this view.
    if (asked) void router.replace('/calendar')
  },
  { immediate: true },
)

const LAYOUT_NAMES = { year: 'Year', month: 'Month', list: 'List' }
const LAYOUTS = { year: YearGrid, month: MonthGrid, list: CampaignList }
const title = computed(() => {
  const year = yearOf(calendar.month)
  if (calendar.layout === 'list') return 'All corrections'
  return calendar.layout === 'year' ? `${year}` : `${monthName(calendar.month)} ${year}`
})

function turnPage(by: number): void {
  calendar.month += by * (calendar.layout === 'year' ? 12 : 1)
}
</script>

<template>
  <div class="view calendar">
    <ViewPanel :title="title">
      <template #tools>
        <span class="muted">UTC</span>
        <span class="row push">
          <template v-if="calendar.layout !== 'list'">
            <button
              class="button"
              :aria-label="`Previous ${calendar.layout}`"
              @click="turnPage(-1)"
            >
              <ChevronLeft />
            </button>
            <button class="button" @click="calendar.month = monthOf(calendar.todayMs)">
              Today
            </button>
            <button class="button" :aria-label="`Next ${calendar.layout}`" @click="turnPage(1)">
              <ChevronRight />
            </button>
          </template>
          <ChoiceGroup v-model="calendar.layout" label="Layout" :choices="LAYOUT_NAMES" />
        </span>
      </template>
      <component :is="LAYOUTS[calendar.layout]" :campaigns="plan.campaigns" />
      <p class="row muted tight small key">
        <CampaignMark timing="past" />Past <CampaignMark timing="next" />Next
        <CampaignMark timing="later" />Later <CampaignMark timing="later" unfunded />Unfunded
        <span v-if="calendar.layout !== 'list'" class="push">
          Each flag: number, days since the last, mean Δv
        </span>
      </p>
    </ViewPanel>
    <CampaignDetail v-if="calendar.opened" :plan="plan" :campaign="calendar.opened" />
    <ViewPanel v-else title="No corrections">
      <PlainNotice>{{ whyNoCampaigns(plan) }}</PlainNotice>
    </ViewPanel>
  </div>
</template>

<style scoped>
.calendar {
  grid-template: minmax(0, 1fr) / minmax(0, 1fr) minmax(36rem, 38%);
}

.key svg:not(:first-child) {
  margin-left: 0.6rem;
}
</style>
