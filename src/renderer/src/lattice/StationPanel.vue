<script setup lang="ts">
import { computed } from 'vue'
import type { SatelliteReport } from '../../../shared/plan'
import { eastOrWest } from '../core/format'
import { useTime } from '../core/timeStore'
import { useQuery } from '../core/useQuery'
import { scaleOf } from '../charts/deviations'
import QueryResult from '../ui/QueryResult.vue'
import ViewPanel from '../ui/ViewPanel.vue'
import PairPlot from './PairPlot.vue'

const { planId, satellite } = defineProps<{ planId: number; satellite: SatelliteReport }>()

const time = useTime()
const loops = useQuery('fleet.stationLoops', () => ({
  planId,
  satellite: satellite.id,
  timeMs: null,
}))
const day = useQuery('fleet.stationLoops', () => ({
  planId,
  satellite: satellite.id,
  timeMs: time.queryMs,
}))
const recent = computed(() => day.data && { name: 'Last day', points: day.data[0] })
const station = computed(() => eastOrWest(satellite.longitudeDeg ?? 0, 2))
</script>

<template>
  <ViewPanel title="Longitude and latitude">
    <template #tools>
      <span class="muted">{{ satellite.id }}</span>
    </template>
    <QueryResult v-slot="{ data }" :query="loops">
      <PairPlot
        label="Latitude against longitude"
        :x="{
          name: `East of ${station} (°)`,
          box: scaleOf(satellite, 'longitude').limit?.limitDeg,
        }"
        :y="{ name: 'Latitude (°)', box: scaleOf(satellite, 'latitude').limit?.limitDeg }"
        :paths="data"
        :recent="recent"
        :cursor="recent?.points.at(-1)"
      />
      <p v-if="day.error" role="alert">{{ day.error }}</p>
    </QueryResult>
  </ViewPanel>
</template>
