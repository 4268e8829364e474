<script setup lang="ts">
import { computed } from 'vue'
import { withKind } from '../../../shared/strategyDefaults'
import { catalog } from '../core/catalog'
import { planeColour } from '../core/colours'
import { useAttempt } from '../core/useAttempt'
import { useQuery } from '../core/useQuery'
import { useWorkspace, type OpenPlan } from '../core/workspaceStore'
import type { ChartLine } from '../ui/chartStyle'
import PlainNotice from '../ui/PlainNotice.vue'
import QueryResult from '../ui/QueryResult.vue'
import TimeChart from '../ui/TimeChart.vue'
import ViewPanel from '../ui/ViewPanel.vue'
import StrategyCard from './StrategyCard.vue'

const props = defineProps<{ plan: OpenPlan }>()
const workspace = useWorkspace()
const { failure, attempt } = useAttempt()
const rows = useQuery('plan.compare', () => ({ planId: props.plan.planId }))

const colourOf = (kind: string): string =>
  planeColour(Object.keys(catalog.strategies).indexOf(kind))
const lines = computed(() =>
  (rows.data ?? []).flatMap((row, index): ChartLine[] => {
    if (row.refusal !== null) return []
    const { title, turnsPlane } = catalog.strategies[row.kind]
    // Strategies that turn the plane jump at the same times, where one line would hide another.
    const isDashed = index > 0 && turnsPlane
    return [{ name: title, points: row.track.points, colour: colourOf(row.kind), isDashed }]
  }),
)

function adopt(kind: string): Promise<void> {
  const { scenario, constellationId } = props.plan
  const strategy = withKind(scenario.strategy, kind)
  return workspace.createPlan({ ...scenario, strategy }, constellationId)
}
</script>

<template>
  <PlainNotice v-if="rows.isStale && !rows.data" title="Planning with each strategy">
    {{ workspace.job?.stage ?? 'Starting' }}…
  </PlainNotice>
  <QueryResult v-else v-slot="{ data }" :query="rows">
    <div class="view compare" :style="{ '--strategies': data.length }">
      <StrategyCard
        v-for="row in data"
        :key="row.kind"
        :row="row"
        :colour="colourOf(row.kind)"
        :is-in-use="row.kind === plan.scenario.strategy.kind"
        :is-busy="workspace.job !== null"
        @adopt="attempt(() => adopt(row.kind))"
      />
      <ViewPanel title="Track of the satellite that strays furthest" class="wide">
        <template #tools>
          <span v-if="failure" class="failure" role="alert">{{ failure }}</span>
          <span v-else class="muted clip">
            Each is planned from the epoch with full tanks. Adopting one keeps what is approved or
            flown.
          </span>
        </template>
        <TimeChart
          name="Track, east"
          unit="°"
          has-legend
          :lines="lines"
          :box="plan.scenario.box.trackDeg"
          :span="plan"
        />
      </ViewPanel>
    </div>
  </QueryResult>
</template>

<style scoped>
.compare {
  grid-template: auto minmax(12rem, 1fr) / repeat(var(--strategies), minmax(0, 1fr));
}

.wide {
  grid-column: 1 / -1;
}
</style>
