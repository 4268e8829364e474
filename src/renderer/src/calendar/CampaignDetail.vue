<script setup lang="ts">
import { ChevronLeft, ChevronRight } from '@lucide/vue'
import { shallowRef } from 'vue'
import type { BurnReport, CampaignReport } from '../../../shared/plan'
import { counted, dateTime, deltaV, fixed, signed } from '../core/format'
import { useSelection } from '../core/selectionStore'
import { useQuery } from '../core/useQuery'
import type { OpenPlan } from '../core/workspaceStore'
import FactList from '../ui/FactList.vue'
import QueryResult from '../ui/QueryResult.vue'
import ViewPanel from '../ui/ViewPanel.vue'
import BurnDialog from './BurnDialog.vue'
import BurnTimeline from './BurnTimeline.vue'
import { useCalendar } from './calendarStore'
import CampaignMark from './CampaignMark.vue'

const props = defineProps<{ plan: OpenPlan; campaign: CampaignReport }>()
const calendar = useCalendar()
const selection = useSelection()
const burns = useQuery('plan.burns', () => ({
  planId: props.plan.planId,
  campaign: props.campaign.number,
}))
const shown = shallowRef<BurnReport | null>(null)

function show(burn: BurnReport): void {
  shown.value = burn
  selection.satellite = burn.satellite
}

function step(by: number): void {
  calendar.open(props.plan.campaigns[props.campaign.number - 1 + by])
}
</script>

<template>
  <ViewPanel :title="`Correction ${campaign.number}`">
    <template #tools>
      <CampaignMark :timing="calendar.timing(campaign)" :unfunded="campaign.unfundedBurns > 0" />
      <span class="muted clip">
        {{ counted(campaign.raanBurns, 'burn') }}, {{ counted(campaign.trims, 'trim')
        }}{{ campaign.unfundedBurns ? `, ${campaign.unfundedBurns} unfunded` : '' }}
      </span>
      <button
        class="button push"
        aria-label="Earlier correction"
        :disabled="campaign.number === 1"
        @click="step(-1)"
      >
        <ChevronLeft />
      </button>
      <button
        class="button"
        aria-label="Later correction"
        :disabled="campaign.number === plan.campaigns.length"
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
        'Δv each': deltaV(campaign.deltaVMps),
        ΔΩ: `${signed(campaign.raanShiftDeg, 2)}°`,
      }"
    />
    <QueryResult v-slot="{ data }" :query="burns">
      <BurnTimeline
        :plan="plan"
        :campaign="plan.campaigns[data[0].campaign - 1]"
        :burns="data"
        @open="show"
      />
    </QueryResult>
    <BurnDialog
      v-if="shown"
      :burn="shown"
      :is-notional="plan.scenario.spacecraft.notional"
      @close="shown = null"
    />
  </ViewPanel>
</template>
