<script setup lang="ts">
/** The fleet's mean offset from its slots. A limit is drawn if it is measured from the slot, and so applies. */
import { computed } from 'vue'
import type { SatelliteReport } from '../../../shared/plan'
import { useQuery } from '../core/useQuery'
import type { OpenPlan } from '../core/workspaceStore'
import { themedLine } from '../charts/chartStyle'
import { quantitiesOf, scaleOf } from '../charts/deviations'
import PlainNotice from '../ui/PlainNotice.vue'
import QueryResult from '../ui/QueryResult.vue'
import TimeChart from '../charts/TimeChart.vue'

const { plan, satellite } = defineProps<{ plan: OpenPlan; satellite: SatelliteReport }>()

const ANGLES = [
  ['alongTrack', 'phaseDeg'],
  ['inclination', 'inclinationDeg'],
  ['raan', 'raanDeg'],
] as const

const drift = useQuery('plan.sharedDrift', () => plan.sharedDrift && { planId: plan.planId })
const charts = computed(() =>
  ANGLES.filter(
    ([quantity]) => quantity !== 'raan' || quantitiesOf(satellite).includes('raan'),
  ).map(([quantity, angle]) => {
    const { name, unit, perDeg, limit } = scaleOf(satellite, quantity)
    const points = drift.data?.[angle].map(([timeMs, deg]) => [timeMs, perDeg * deg] as const)
    const lines = [themedLine("The fleet's mean", points ?? [], 'text')]
    const applies = !limit?.isFromFleet || plan.satellites.length === 1
    return { name, unit, lines, box: applies ? limit?.given : undefined }
  }),
)
</script>

<template>
  <QueryResult v-if="plan.sharedDrift" :query="drift">
    <div class="fill abreast">
      <div v-for="chart in charts" :key="chart.name" class="stack">
        <TimeChart v-bind="chart" :span="plan" />
      </div>
    </div>
  </QueryResult>
  <PlainNotice v-else>This revision did not store it. Replan to see it.</PlainNotice>
</template>
