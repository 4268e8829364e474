<script setup lang="ts">
/** One quantity over the whole plan for each satellite, with the selected one in front. */
import { computed } from 'vue'
import type { Curve, Quantity } from '../../../shared/views'
import { planeColour, themeColour } from '../core/colours'
import { useSelection } from '../core/selectionStore'
import { useQuery } from '../core/useQuery'
import type { OpenPlan } from '../core/workspaceStore'
import type { ChartLine } from './chartStyle'
import QueryResult from '../ui/QueryResult.vue'
import TimeChart from './TimeChart.vue'
import type { ChartLevel } from './timeSeries'

const props = defineProps<{
  plan: OpenPlan
  quantity: Quantity
  /** With it, the two are the edges of a band. */
  upper?: Quantity
  /** The satellites to draw, if not all. */
  among?: OpenPlan['satellites']
  name: string
  unit: string
  /** Turns the stored values into `unit`. */
  factor?: number
  /** Draws a limit on either side of zero. */
  box?: number
  level?: ChartLevel
}>()

/** More curves cannot be told apart, so a larger fleet is sampled evenly. */
const MAX_CURVES = 40

const selection = useSelection()
const drawn = computed(() => props.among ?? props.plan.satellites)
const stride = computed(() => Math.ceil(drawn.value.length / MAX_CURVES))
const [curves, upperCurves] = (['quantity', 'upper'] as const).map((edge) =>
  useQuery('plan.curves', () => {
    const quantity = props[edge]
    const satellites = drawn.value
      .filter(({ id }, index) => index % stride.value === 0 || id === selection.satellite)
      .map(({ id }) => id)
    return quantity ? { planId: props.plan.planId, quantity, satellites } : null
  }),
)
const lines = computed(() => [
  ...(curves.data ?? []).map((curve) => toLine(curve, props.upper ? ', least of the day' : '')),
  ...(upperCurves.data ?? []).map((curve) => toLine(curve, ', most of the day')),
])

function toLine({ satellite, points: stored }: Curve, edge: string): ChartLine {
  const plane = drawn.value.find(({ id }) => id === satellite)?.plane ?? 0
  const points = stored.map(([timeMs, value]) => [timeMs, value * (props.factor ?? 1)] as const)
  const name = satellite + edge
  return satellite === selection.satellite
    ? { name, points, colour: themeColour('text') }
    : { name, points, colour: planeColour(plane), isFaint: true }
}
</script>

<template>
  <QueryResult :query="curves">
    <TimeChart
      :name="name"
      :unit="unit"
      :lines="lines"
      :box="box"
      :level="level"
      :burns-of="selection.satellite"
      :span="plan"
    />
    <p v-if="upperCurves.error" role="alert">{{ upperCurves.error }}</p>
    <p v-if="stride > 1" class="muted small">
      One satellite in {{ stride }} is drawn, and the selected one.
    </p>
  </QueryResult>
</template>
