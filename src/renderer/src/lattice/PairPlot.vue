<script setup lang="ts">
/** A path in the plane of two quantities, with its box and the point at the cursor. */
import type { EChartsOption, LineSeriesOption, ScatterSeriesOption } from 'echarts'
import { computed } from 'vue'
import type { NamedPoints } from '../../../shared/views'
import { themeColour } from '../core/colours'
import ChartCanvas from '../charts/ChartCanvas.vue'
import { axisStyle, labelStyle, legendStyle, FREE_ZOOM, tableOf } from '../charts/chartStyle'

type Points = NamedPoints['points']

interface PairAxis {
  readonly name: string
  /** A limit on either side of zero. */
  readonly box?: number
  readonly range?: readonly [min: number, max: number]
}

const { x, y, paths, recent, cursor } = defineProps<{
  label: string
  x: PairAxis
  y: PairAxis
  /** The whole plan. */
  paths: readonly Points[]
  recent?: NamedPoints | null
  cursor?: Points[number] | null
}>()

function axis({ name, range }: PairAxis): object {
  const formatter = (value: number): string =>
    String(Number(value.toPrecision(6))).replace('-', '−')
  return {
    ...axisStyle({ formatter, hideOverlap: true, showMinLabel: !range, showMaxLabel: !range }),
    type: 'value',
    name,
    nameGap: 22,
    splitNumber: 4,
    min: range?.[0],
    max: range?.[1],
  }
}

function line(name: string, points: Points, colour: string, width: number): LineSeriesOption {
  const color = themeColour(colour)
  const data = points as [number, number][]
  return {
    type: 'line',
    id: name,
    name,
    data,
    color,
    symbol: 'none',
    silent: true,
    lineStyle: { width },
  }
}

/** Its invisible points make the axes include every edge. */
function box(): LineSeriesOption {
  const edges = (key: string, limit?: number): object[] =>
    limit === undefined ? [] : [{ [key]: limit }, { [key]: -limit }]
  const corners = [1.05, -1.05].map((side) => [side * (x.box ?? 0), side * (y.box ?? 0)] as const)
  return {
    ...line('Box', corners, 'muted', 0),
    markLine: {
      silent: true,
      symbol: 'none',
      precision: 6,
      label: { ...labelStyle(), show: false },
      lineStyle: { color: themeColour('muted'), type: 'dashed' },
      data: [...edges('xAxis', x.box), ...edges('yAxis', y.box)],
    },
  }
}

function marker(): ScatterSeriesOption {
  return {
    type: 'scatter',
    id: 'Cursor',
    name: 'Cursor',
    data: cursor ? [[...cursor]] : [],
    color: themeColour('accent'),
    itemStyle: { opacity: 1, borderColor: themeColour('text'), borderWidth: 1.5 },
    symbolSize: 10,
    z: 5,
  }
}

// A point that is not a number lifts the pen.
const whole = computed(() => paths.flatMap((points): Points => [...points, [NaN, NaN]]))
const option = computed<EChartsOption>(() => ({
  grid: { left: 8, right: 14, top: 24, bottom: 4 },
  legend: {
    ...legendStyle(14, 8),
    selectedMode: false,
    data: [
      ...['Whole plan', recent?.name ?? []]
        .flat()
        .map((name) => ({ name, itemStyle: { opacity: 0 } })),
      'Cursor',
    ],
  },
  dataZoom: FREE_ZOOM,
  xAxis: axis(x),
  yAxis: axis(y),
  series: [
    line('Whole plan', whole.value, 'plane-0', paths.length > 1 ? 0.4 : 1),
    ...(recent ? [line(recent.name, recent.points, 'text', 2)] : []),
    ...((x.box ?? y.box) ? [box()] : []),
    marker(),
  ],
}))
</script>

<template>
  <ChartCanvas
    :label="label"
    :option="option"
    :table="
      () =>
        tableOf(
          paths.map((points) => ({ name: 'Whole plan', points })),
          x.name,
          y.name,
        )
    "
  />
</template>
