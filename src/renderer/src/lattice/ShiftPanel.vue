<script setup lang="ts">
import { computed } from 'vue'
import { nearestCampaign, whyNoCampaigns } from '../core/campaigns'
import { date, signed } from '../core/format'
import { useTime } from '../core/timeStore'
import { useQuery } from '../core/useQuery'
import type { OpenPlan } from '../core/workspaceStore'
import PlainNotice from '../ui/PlainNotice.vue'
import QueryResult from '../ui/QueryResult.vue'
import ViewPanel from '../ui/ViewPanel.vue'
import LatticePlot from './LatticePlot.vue'

const props = defineProps<{ plan: OpenPlan }>()
const { planId } = props.plan

const time = useTime()
const campaign = computed(() => nearestCampaign(props.plan, time.throttledMs))
const shift = useQuery(
  'lattice.shift',
  () => campaign.value && { planId, campaign: campaign.value.number },
)
</script>

<template>
  <ViewPanel title="Before and after a correction">
    <template v-if="campaign" #tools>
      <select
        class="push"
        aria-label="Correction"
        :value="campaign.dueMs"
        @change="time.seek(Number(($event.target as HTMLSelectElement).value))"
      >
        <option
          v-for="{ number, dueMs, firstBurnMs } in plan.campaigns"
          :key="number"
          :value="dueMs"
        >
          #{{ number }}, {{ date(firstBurnMs) }}
        </option>
      </select>
    </template>
    <QueryResult v-if="campaign" v-slot="{ data }" :query="shift">
      <LatticePlot
        :satellites="plan.satellites"
        :solid="{ name: 'After', points: data.after }"
        :hollow="{ name: 'Before', points: data.before }"
      />
      <p class="muted">
        The whole fleet moves {{ signed(data.raanShiftDeg, 2) }}° in node and
        {{ signed(data.phaseShiftDeg, 2) }}° along the orbit.
      </p>
    </QueryResult>
    <PlainNotice v-else>{{ whyNoCampaigns(plan) }}</PlainNotice>
  </ViewPanel>
</template>
