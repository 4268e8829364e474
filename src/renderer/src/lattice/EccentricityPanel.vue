<script setup lang="ts">
import { computed } from 'vue'
import type { SatelliteReport } from '../../../shared/plan'
import PlainNotice from '../ui/PlainNotice.vue'
import QueryResult from '../ui/QueryResult.vue'
import ViewPanel from '../ui/ViewPanel.vue'
import PairPlot from './PairPlot.vue'
import { usePair } from './usePair'

const { planId, satellite } = defineProps<{ planId: number; satellite: SatelliteReport }>()

/** In thousandths. Any less would magnify the rounding of a circular orbit. */
const LEAST_REACH = 0.01

const { query, cursor } = usePair(planId, ['eccentricityX', 'eccentricityY'], () => [1000, 1000])
/** Both span the same, so that a circle looks like one. */
const axes = computed(() => {
  const points = query.value.data ?? []
  const angle = satellite.longitudeDeg === null ? 'ω' : '(Ω + ω)'
  const sides = ['cos', 'sin'].map((name, at) => {
    const values = points.map((point) => point[at])
    return { name: `1000 e ${name} ${angle}`, min: Math.min(...values), max: Math.max(...values) }
  })
  const reach = Math.max(LEAST_REACH, ...sides.map(({ min, max }) => 0.6 * (max - min)))
  return sides.map(({ name, min, max }) => ({
    name,
    range: [(min + max) / 2 - reach, (min + max) / 2 + reach] as const,
  }))
})
</script>

<template>
  <ViewPanel title="Eccentricity vector">
    <template #tools>
      <span class="muted">{{ satellite.id }}</span>
    </template>
    <QueryResult v-slot="{ data }" :query="query">
      <div v-if="data.length > 0" class="fill frame">
        <div class="stack square">
          <PairPlot
            label="The mean eccentricity vector"
            :x="axes[0]"
            :y="axes[1]"
            :paths="[data]"
            :cursor="cursor"
          />
        </div>
      </div>
      <PlainNotice v-else>This revision did not store it. Replan to see it.</PlainNotice>
    </QueryResult>
  </ViewPanel>
</template>

<style scoped>
.frame {
  display: grid;
  place-content: center;
  container-type: size;
}

.square {
  width: 100cqmin;
  height: 100cqmin;
}
</style>
