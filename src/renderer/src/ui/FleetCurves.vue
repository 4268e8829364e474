<script setup lang="ts">
/** One quantity over the whole plan for each satellite, with the selected one in front. */
import { computed } from 'vue'
import type { Curve, Quantity } from '../../../shared/views'
import { planeColour, themeColour } from '../core/colours'
import { useSelection } from '../core/selectionStore'
import { useQuery } from '../core/useQuery'
import type { OpenPlan } from '../core/workspaceStore'
import type { ChartLine } from './chartStyle'
import QueryResult from './QueryResult.vue'
import TimeChart from './TimeChart.vue'

const props = defineProps<{
  plan: OpenPlan
  quantity: Quantity
  name: string
  unit: string
  /** Draws a limit on either side of zero. */
  box?: number
}>()

/** More curves cannot be told apart, so a larger fleet is sampled evenly. */
const MAX_CURVES = 40

const selection = useSelection()
const stride = computed(() => Math.ceil(props.plan.satellites.length / MAX_CURVES))
const curves = useQuery('plan.curves', () => ({
  planId: props.plan.planId,
  quantity: props.quantity,
  satellites: props.plan.satellites
    .filter(({ id }, index) => index % stride.value === 0 || id === selection.satellite)
    .map(({ id }) => id),
}))
const lines = computed(() => curves.data?.map(toLine) ?? [])

function toLine({ satellite, points }: Curve): ChartLine {
  const plane = props.plan.satellites.find(({ id }) => id === satellite)?.plane ?? 0
  return satellite === selection.satellite
    ? { name: satellite, points, colour: themeColour('text') }
    : { name: satellite, points, colour: planeColour(plane), isFaint: true }
}
</script>

<template>
  <QueryResult :query="curves">
    <TimeChart :name="name" :unit="unit" :lines="lines" :box="box" :span="plan" />
    <p v-if="stride > 1" class="muted">
      One satellite in {{ stride }} is drawn, and the selected one.
    </p>
  </QueryResult>
</template>
