<script setup lang="ts">
/** One quantity over the whole plan for each satellite, with the selected one in front. */
import type { EChartsOption, LineSeriesOption } from 'echarts'
import { computed } from 'vue'
import type { Curve, Quantity } from '../../../shared/views'
import { planeColour, themeColour } from '../core/colours'
import { dateTime, fixed, floorTo } from '../core/format'
import { useSelection } from '../core/selectionStore'
import { useTime } from '../core/timeStore'
import { useQuery } from '../core/useQuery'
import type { OpenPlan } from '../core/workspaceStore'
import ChartCanvas from './ChartCanvas.vue'
import { axisStyle, labelStyle, tooltipStyle } from './chartStyle'
import QueryResult from './QueryResult.vue'

const props = defineProps<{
  plan: OpenPlan
  quantity: Quantity
  name: string
  unit: string
  /** Draws a limit on either side of zero. */
  box?: number
}>()

/** Beyond this the curves are one smear, and an even sample of the fleet stands for it. */
const MOST_CURVES = 40

const time = useTime()
const selection = useSelection()
const stride = computed(() => Math.ceil(props.plan.satellites.length / MOST_CURVES))
const curves = useQuery('plan.curves', () => ({
  planId: props.plan.planId,
  quantity: props.quantity,
  satellites: props.plan.satellites
    .filter(({ id }, index) => index % stride.value === 0 || id === selection.satellite)
    .map(({ id }) => id),
}))
const cursorMs = computed(() => {
  const { startMs, endMs } = props.plan
  return startMs + floorTo(time.settledMs - startMs, (endMs - startMs) / 2000)
})

const lines = computed(() => curves.data?.map(toLine) ?? [])

function toLine({ satellite, points }: Curve): LineSeriesOption {
  const isSelected = satellite === selection.satellite
  const plane = props.plan.satellites.find(({ id }) => id === satellite)?.plane ?? 0
  return {
    type: 'line',
    id: satellite,
    data: points as [number, number][],
    symbol: 'none',
    silent: true,
    z: isSelected ? 4 : 2,
    tooltip: { show: isSelected },
    lineStyle: isSelected
      ? { color: themeColour('text'), width: 1.6, opacity: 1 }
      : { color: planeColour(plane), width: 1, opacity: 0.4 },
  }
}

function guides(): LineSeriesOption {
  const edge = (yAxis: number): object => ({
    yAxis,
    label: { ...labelStyle(), show: true, formatter: 'Box', position: 'end' },
    lineStyle: { color: themeColour('muted'), type: 'dashed' },
  })
  const cursor = {
    xAxis: cursorMs.value,
    lineStyle: { color: themeColour('accent'), type: 'solid' },
  }
  const edges = props.box === undefined ? [] : [props.box, -props.box]
  return {
    type: 'line',
    id: 'guides',
    // Unseen points that keep both edges on the scale.
    data: edges.map((value) => [props.plan.startMs, 1.05 * value]),
    symbol: 'none',
    lineStyle: { opacity: 0 },
    tooltip: { show: false },
    markLine: {
      silent: true,
      symbol: 'none',
      precision: 6,
      label: { show: false },
      data: [cursor, ...edges.map(edge)] as object[],
    },
  }
}

const option = computed<EChartsOption>(() => ({
  grid: { left: 8, right: props.box ? 36 : 14, top: 10, bottom: 4 },
  xAxis: {
    ...axisStyle(),
    type: 'time',
    min: props.plan.startMs,
    max: props.plan.endMs,
    axisLabel: { ...labelStyle(), hideOverlap: true },
  },
  yAxis: {
    ...axisStyle(),
    type: 'value',
    name: `${props.name} (${props.unit})`,
    splitNumber: 4,
    axisLabel: { ...labelStyle(), formatter: (value: number) => String(value).replace('-', '−') },
  },
  tooltip: {
    ...tooltipStyle(),
    trigger: 'axis',
    formatter: (items) => {
      const [timeMs, value] = [items].flat()[0].value as [number, number]
      return `${selection.satellite}  ${dateTime(timeMs)}\n${fixed(value, 3)} ${props.unit}`
    },
  },
  series: [...lines.value, guides()],
}))
</script>

<template>
  <QueryResult :query="curves">
    <ChartCanvas :label="`${name} over time`" :option="option" @point="time.seek" />
    <p v-if="stride > 1" class="muted">
      One satellite in {{ stride }} is drawn, and the selected one.
    </p>
  </QueryResult>
</template>
