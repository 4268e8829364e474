<script setup lang="ts">
import { computed } from 'vue'
import type { SatelliteReport } from '../../../shared/plan'
import { scaleOf, type DeviationScale } from '../charts/deviations'
import QueryResult from '../ui/QueryResult.vue'
import ViewPanel from '../ui/ViewPanel.vue'
import PairPlot from './PairPlot.vue'
import { usePair } from './usePair'

const { planId, satellite } = defineProps<{ planId: number; satellite: SatelliteReport }>()

const node = computed(() => scaleOf(satellite, 'raan'))
const inclination = computed(() => scaleOf(satellite, 'inclination'))
const { query, cursor } = usePair(planId, ['raanDeg', 'inclinationDeg'], () => [
  node.value.perDeg,
  inclination.value.perDeg,
])
const nodeName = computed(() => (node.value.unit === 'min' ? 'local time' : 'node'))

function axisOf({ name, unit, limit }: DeviationScale): { name: string; box?: number } {
  return { name: `${name} (${unit})`, box: limit?.given }
}
</script>

<template>
  <ViewPanel :title="`Inclination and ${nodeName}`">
    <template #tools>
      <span class="muted">{{ satellite.id }}</span>
    </template>
    <QueryResult v-slot="{ data }" :query="query">
      <PairPlot
        :label="`Inclination against ${nodeName}`"
        :x="axisOf(node)"
        :y="axisOf(inclination)"
        :paths="[data]"
        :cursor="cursor"
      />
    </QueryResult>
  </ViewPanel>
</template>
