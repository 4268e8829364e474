<script setup lang="ts">
import { ChevronLeft, ChevronRight } from '@lucide/vue'
import { computed, ref } from 'vue'
import { deltaVByPlane, isOutOfPlane } from '../../../shared/burnKinds'
import type { BurnReport, CampaignReport } from '../../../shared/plan'
import BurnDialog from '../burns/BurnDialog.vue'
import { isMissed } from '../burns/burnState'
import CampaignActions from '../burns/CampaignActions.vue'
import { useAgenda } from '../core/agendaStore'
import { commaList, counted, dateTime, deltaV, fixed } from '../core/format'
import { useSelection } from '../core/selectionStore'
import { effectOf } from '../core/strategies'
import { useQuery } from '../core/useQuery'
import type { OpenPlan } from '../core/workspaceStore'
import FactList from '../ui/FactList.vue'
import QueryResult from '../ui/QueryResult.vue'
import ViewPanel from '../ui/ViewPanel.vue'
import BurnTimeline from './BurnTimeline.vue'
import { useCalendar } from './calendarStore'
import CampaignMark from './CampaignMark.vue'

const props = defineProps<{ plan: OpenPlan; campaign: CampaignReport }>()
const calendar = useCalendar()
const agenda = useAgenda()
const selection = useSelection()
const burns = useQuery('plan.burns', () => ({
  planId: props.plan.planId,
  campaign: props.campaign.number,
}))
const unfunded = computed(() => agenda.unfundedIn(props.campaign.number))
const cost = computed((): Record<string, string> => {
  const main = deltaV(agenda.mainDeltaVMpsOf(props.campaign))
  if (agenda.outOfPlaneIn(props.campaign.number) === 0) return { 'Δv each': main }
  const along = (burns.data ?? []).filter((burn) => !isMissed(burn) && !isOutOfPlane(burn))
  const alongMps = deltaVByPlane(along).inPlaneDeltaVMps / along.length
  return {
    'Out of plane, each': main,
    ...(along.length > 0 && { 'In plane, each': deltaV(alongMps) }),
  }
})
const shownId = ref<string | null>(null)
const shown = computed(() => burns.data?.find(({ id }) => id === shownId.value))

function show(burn: BurnReport): void {
  shownId.value = burn.id
  selection.satellite = burn.satellite
}

function step(by: number): void {
  const wanted = props.plan.campaigns.find(({ number }) => number === props.campaign.number + by)
  if (wanted) calendar.open(wanted)
}
</script>

<template>
  <ViewPanel :title="`Correction ${campaign.number}`">
    <template #tools>
      <CampaignMark :timing="calendar.timing(campaign)" :unfunded="unfunded > 0" />
      <span class="muted clip">
        {{
          commaList(
            counted(campaign.burns, 'burn'),
            campaign.trims && counted(campaign.trims, 'trim'),
            unfunded && `${unfunded} unfunded`,
          )
        }}
        ·
        {{ agenda.summaryOf(campaign.number) }}
      </span>
      <button
        class="button push"
        aria-label="Earlier correction"
        :aria-disabled="campaign.number === 1"
        @click="step(-1)"
      >
        <ChevronLeft />
      </button>
      <button
        class="button"
        aria-label="Later correction"
        :aria-disabled="campaign.number === plan.campaigns.length"
        @click="step(1)"
      >
        <ChevronRight />
      </button>
    </template>
    <FactList
      across
      :facts="{
        'Due, UTC': dateTime(campaign.dueMs),
        [campaign.number === 1 ? 'Since the epoch' : 'Since the last']:
          `${fixed(campaign.daysSinceLast, 2)} d`,
        ...cost,
        ...effectOf(campaign),
      }"
    />
    <QueryResult v-slot="{ data }" :query="burns">
      <CampaignActions
        :plan="plan"
        :campaign="campaign.number"
        :burns="burns.isStale ? [] : data"
      />
      <BurnTimeline
        v-if="data.length > 0"
        :plan="plan"
        :due-ms="plan.campaigns[data[0].campaign - 1].dueMs"
        :burns="data"
        @open="show"
      />
      <p v-else class="muted">Every satellite is on course at this check, so none needs a burn.</p>
    </QueryResult>
    <BurnDialog v-if="shown" :plan="plan" :burn="shown" @close="shownId = null" />
  </ViewPanel>
</template>
