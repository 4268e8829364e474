<script setup lang="ts">
import { computed, ref } from 'vue'
import { BOX_FIELDS, titleOf } from '../../../shared/box'
import { withKind } from '../../../shared/strategyDefaults'
import { catalog } from '../core/catalog'
import { planeColour } from '../core/colours'
import { useAttempt } from '../core/useAttempt'
import { useQuery } from '../core/useQuery'
import { useWorkspace, type OpenPlan } from '../core/workspaceStore'
import type { ChartLine } from '../charts/chartStyle'
import ChoiceGroup from '../ui/ChoiceGroup.vue'
import PlainNotice from '../ui/PlainNotice.vue'
import QueryResult from '../ui/QueryResult.vue'
import TimeChart from '../charts/TimeChart.vue'
import ViewPanel from '../ui/ViewPanel.vue'
import StrategyCard from './StrategyCard.vue'

const props = defineProps<{ plan: OpenPlan }>()
const workspace = useWorkspace()
const { failure, attempt } = useAttempt()
/** A larger fleet takes minutes to plan with every strategy, so that waits to be asked for. */
const MAX_EAGER = 40

const isWanted = ref(props.plan.satellites.length <= MAX_EAGER)
const rows = useQuery('plan.compare', () => (isWanted.value ? { planId: props.plan.planId } : null))

const colourOf = (kind: string): string =>
  planeColour(Object.keys(catalog.strategies).indexOf(kind))
const planned = computed(() => (rows.data ?? []).filter((row) => row.refusal === null))
const choices = computed(() =>
  Object.fromEntries(
    (planned.value.at(0)?.limits ?? []).map((limit) => [limit.field, titleOf(limit)]),
  ),
)
const chosen = ref<string | null>(null)
const field = computed({
  get: () => chosen.value ?? Object.keys(choices.value)[0],
  set: (value) => (chosen.value = value),
})
const shown = computed(() =>
  planned.value.flatMap(({ kind, limits }) =>
    limits.filter((each) => each.field === field.value).map((limit) => ({ ...limit, kind })),
  ),
)
const lines = computed(() =>
  shown.value.flatMap(({ kind, curves }, index) => {
    const { title, turnsPlane } = catalog.strategies[kind]
    // Like strategies often fly alike, and one line would hide the other.
    const isDashed = shown.value
      .slice(0, index)
      .some((other) => catalog.strategies[other.kind].turnsPlane === turnsPlane)
    return curves.map((points, side): ChartLine => ({
      name: curves.length === 1 ? title : `${title}, ${side === 0 ? 'least' : 'greatest'}`,
      points,
      colour: colourOf(kind),
      isDashed,
    }))
  }),
)

function adopt(kind: string): Promise<void> {
  const { scenario, constellationId } = props.plan
  const strategy = withKind(scenario.strategy, kind)
  return workspace.createPlan({ ...scenario, strategy }, constellationId)
}
</script>

<template>
  <PlainNotice v-if="!isWanted" title="Compare the strategies">
    This plans all {{ plan.satellites.length }} satellites once with each strategy, which can take
    minutes. It can be cancelled.
    <template #actions
      ><button class="button primary" @click="isWanted = true">Compare</button></template
    >
  </PlainNotice>
  <PlainNotice v-else-if="rows.isStale && !rows.data" title="Planning with each strategy">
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
      <ViewPanel v-if="shown.length > 0" title="The satellite that strays furthest" class="wide">
        <template #tools>
          <ChoiceGroup
            v-if="Object.keys(choices).length > 1"
            v-model="field"
            label="Limit"
            :choices="choices"
          />
          <span v-if="failure" class="failure" role="alert">{{ failure }}</span>
          <span v-else class="muted clip">
            Each is planned from the epoch with full tanks. Adopting one keeps what is approved or
            flown.
          </span>
        </template>
        <TimeChart
          :key="field"
          :name="`Off in ${choices[field]}`"
          :unit="BOX_FIELDS[shown[0].field].unit.trim()"
          has-legend
          :lines="lines"
          :box="shown.every(({ given }) => given === shown[0].given) ? shown[0].given : undefined"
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
