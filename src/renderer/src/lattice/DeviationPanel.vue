<script setup lang="ts">
import { computed, ref } from 'vue'
import type { BoxQuantity } from '../../../shared/box'
import type { SatelliteReport } from '../../../shared/plan'
import type { OpenPlan } from '../core/workspaceStore'
import ChoiceGroup from '../ui/ChoiceGroup.vue'
import DeviationCurves from '../charts/DeviationCurves.vue'
import { quantitiesOf, scaleOf } from '../charts/deviations'
import ViewPanel from '../ui/ViewPanel.vue'
import SharedDriftCharts from './SharedDriftCharts.vue'

const { plan, satellite } = defineProps<{ plan: OpenPlan; satellite: SatelliteReport }>()

const KEEPING = {
  absolute: 'Absolute keeping: each satellite against its own slot',
  relative: 'Relative keeping: the fleet may move as one',
}

const quantities = computed(() => quantitiesOf(satellite))
const choices = computed<Record<string, string>>(() => ({
  ...(satellite.limits.length > 1 && { box: 'Whole box' }),
  ...Object.fromEntries(quantities.value.map((name) => [name, scaleOf(satellite, name).title])),
  ...((plan.satellites.length > 1 || plan.keeping === 'relative') && { shared: 'Shared drift' }),
}))
const wanted = ref('')
// The next satellite may have another kind of box.
const chosen = computed({
  get: () => (wanted.value in choices.value ? wanted.value : Object.keys(choices.value)[0]),
  set: (choice) => (wanted.value = choice),
})
const shown = computed(() =>
  chosen.value === 'box'
    ? quantities.value.slice(0, satellite.limits.length)
    : [chosen.value as BoxQuantity],
)
</script>

<template>
  <ViewPanel title="Deviation over the plan">
    <template #tools>
      <span class="muted">{{ KEEPING[plan.keeping] }}</span>
      <ChoiceGroup v-model="chosen" class="push" label="Deviation" :choices="choices" />
    </template>
    <SharedDriftCharts v-if="chosen === 'shared'" :plan="plan" :satellite="satellite" />
    <div v-else class="fill abreast">
      <div v-for="quantity in shown" :key="quantity" class="stack">
        <DeviationCurves :plan="plan" :quantity="quantity" />
      </div>
    </div>
  </ViewPanel>
</template>
