<script setup lang="ts">
import { ChevronLeft, ChevronRight } from '@lucide/vue'
import { computed, shallowRef, watch } from 'vue'
import { deltaVByPlane, isOutOfPlane } from '../../../shared/burnKinds'
import type { CampaignReport } from '../../../shared/plan'
import BurnDialog from '../burns/BurnDialog.vue'
import { isMissed, isOpen } from '../burns/burnState'

import { useAgenda } from '../core/agendaStore'
import { commaList, counted, dateTime, deltaV, fixed, timeRange } from '../core/format'

import { effectOf } from '../core/strategies'
import { useQuery } from '../core/useQuery'
import type { OpenPlan } from '../core/workspaceStore'
import ChoiceGroup from '../ui/ChoiceGroup.vue'
import FactList from '../ui/FactList.vue'
import QueryResult from '../ui/QueryResult.vue'
import ViewPanel from '../ui/ViewPanel.vue'
import BurnTable from './BurnTable.vue'
import BurnTimeline from './BurnTimeline.vue'
import { useCalendar } from './calendarStore'
import CampaignActions from './CampaignActions.vue'
import CampaignMark from './CampaignMark.vue'

const props = defineProps<{ plan: OpenPlan; campaign: CampaignReport }>()
const calendar = useCalendar()
const agenda = useAgenda()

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
const shown = computed(() => burns.data?.find(({ id }) => id === calendar.shownBurn))
/** The last correction's burns stay on show until the next arrive, but must not be acted on. */
const current = computed(
  () => burns.data?.filter(({ campaign }) => campaign === props.campaign.number) ?? [],
)
const pickedIds = shallowRef<ReadonlySet<string>>(new Set())
const picked = computed(() =>
  current.value.filter((burn) => isOpen(burn) && pickedIds.value.has(burn.id)),
)
watch([() => props.campaign.number, () => calendar.burnsAs], () => (pickedIds.value = new Set()))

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
    <p class="row baseline muted">
      Burn window <strong>{{ timeRange(campaign.firstBurnMs, campaign.lastBurnMs) }}</strong> UTC
      <ChoiceGroup
        v-model="calendar.burnsAs"
        class="push"
        label="Burns as"
        :choices="{ table: 'Table', timeline: 'Timeline' }"
      />
    </p>
    <FactList
      across
      :facts="{
        ...(campaign.dueMs > campaign.firstBurnMs && { 'Due, UTC': dateTime(campaign.dueMs) }),
        [campaign.number === 1 ? 'Since the epoch' : 'Since the last']:
          `${fixed(campaign.daysSinceLast, 2)} d`,
        ...cost,
        ...effectOf(campaign),
      }" />
    <QueryResult v-slot="{ data }" :query="burns">
      <CampaignActions :plan="plan" :campaign="campaign.number" :burns="current" :picked="picked" />
      <p v-if="data.length === 0" class="muted">
        Every satellite is on course at this check, so none needs a burn.
      </p>
      <BurnTable
        v-else-if="calendar.burnsAs === 'table'"
        :key="data[0].campaign"
        v-model="pickedIds"
        :burns="data"
      />
      <BurnTimeline
        v-else
        :plan="plan"
        :due-ms="plan.campaigns[data[0].campaign - 1].dueMs"
        :burns="data"
      />
    </QueryResult>
    <BurnDialog v-if="shown" :plan="plan" :burn="shown" @close="calendar.shownBurn = null"
  /></ViewPanel>
</template>

<style scoped>
strong {
  color: var(--text);
  font-size: 1.25rem;
  font-weight: 500;
}
</style>
