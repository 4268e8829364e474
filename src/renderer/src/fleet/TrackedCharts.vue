<script setup lang="ts">
import { computed, ref } from 'vue'
import type { TrackedSatellite } from '../../../shared/tracking'
import { DAY_MS } from '../core/format'
import { useQuery } from '../core/useQuery'
import type { OpenPlan } from '../core/workspaceStore'
import { themedLine, type ChartLine } from '../charts/chartStyle'
import ChoiceGroup from '../ui/ChoiceGroup.vue'
import PlainNotice from '../ui/PlainNotice.vue'
import QueryResult from '../ui/QueryResult.vue'
import TimeChart from '../charts/TimeChart.vue'
import ViewPanel from '../ui/ViewPanel.vue'

const props = defineProps<{ plan: OpenPlan; satellite: TrackedSatellite }>()

const CHARTS = {
  deviation: 'Deviation',
  axis: 'Semi-major axis',
  residuals: 'Residuals of the fit',
}
const AXES = {
  deviation: { name: 'Ahead of slot', unit: '°' },
  axis: { name: 'Against the latest', unit: 'km' },
  residuals: { name: 'Distance', unit: 'm' },
}

const shown = ref<keyof typeof CHARTS>('deviation')
const history = useQuery('tracking.history', () => ({
  planId: props.plan.planId,
  satellite: props.satellite.id,
}))
const planned = useQuery('plan.curves', () =>
  props.satellite.slot !== null && props.plan.satellites.some(({ id }) => id === props.satellite.id)
    ? { planId: props.plan.planId, quantity: 'phaseDeg' as const, satellites: [props.satellite.id] }
    : null,
)

const lines = computed(() => {
  if (!history.data) return []
  const { observedDeg, unattendedDeg, axisKm, residualsM, rejectedM } = history.data
  const all: Record<keyof typeof CHARTS, ChartLine[]> = {
    deviation: [
      { ...themedLine('Observed', observedDeg, 'accent'), isDots: true },
      { ...themedLine('With no burn', unattendedDeg, 'muted'), isDashed: true, runsOff: true },
      themedLine('Planned', planned.data?.[0].points ?? [], 'text'),
    ],
    axis: [{ ...themedLine('Observed', axisKm, 'accent'), isDots: true }],
    residuals: [
      { ...themedLine('Kept', residualsM, 'accent'), isDots: true },
      { ...themedLine('Rejected', rejectedM, 'serious'), isDots: true },
    ],
  }
  return all[shown.value].filter(({ points }) => points.length > 0)
})
const span = computed(() => {
  const timesMs = lines.value.flatMap(({ points }) => [points[0][0], points[points.length - 1][0]])
  const [fromMs, toMs] = [Math.min(...timesMs), Math.max(...timesMs)]
  const marginMs = (toMs - fromMs) / 100 || DAY_MS
  return { startMs: fromMs - marginMs, endMs: toMs + marginMs }
})
</script>

<template>
  <ViewPanel :title="`${satellite.id} over time`">
    <template #tools
      ><ChoiceGroup v-model="shown" class="push" label="Chart" :choices="CHARTS"
    /></template>
    <QueryResult :query="history">
      <TimeChart
        v-if="lines.length"
        :key="shown"
        v-bind="AXES[shown]"
        :span="span"
        :burns-of="shown === 'deviation' && planned.data ? planned.data[0].satellite : undefined"
        has-legend
        :lines="lines"
        :box="shown === 'deviation' && satellite.boxDeg !== null ? satellite.boxDeg : undefined"
      />
      <PlainNotice v-else>{{ satellite.reason }}. There is nothing to draw here.</PlainNotice>
    </QueryResult>
  </ViewPanel>
</template>
