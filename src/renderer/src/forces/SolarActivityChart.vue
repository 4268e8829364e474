<script setup lang="ts">
import type { EChartsOption, LineSeriesOption } from 'echarts'
import { computed } from 'vue'
import type { ActivitySpan } from '../../../shared/views'
import { WEATHER_SOURCES, type WeatherSource } from '../../../shared/weather'
import { themeColour } from '../core/colours'
import { date, fixed } from '../core/format'
import ChartCanvas from '../ui/ChartCanvas.vue'
import { axisStyle, labelStyle, tooltipStyle } from '../ui/chartStyle'

const props = defineProps<{ spans: readonly ActivitySpan[] }>()

/** One above the other, on the same dates. */
const PLOTS = [
  { quantity: 'f107', name: 'F10.7, day before (sfu)', grid: { top: 48, bottom: '42%' } },
  { quantity: 'ap', name: 'Ap', grid: { top: '62%', bottom: 24 } },
] as const

const STYLES: Record<WeatherSource, [colour: string, type: 'solid' | 'dashed' | 'dotted']> = {
  constant: ['text', 'solid'],
  observed: ['text', 'solid'],
  'daily-forecast': ['plane-0', 'solid'],
  'monthly-forecast': ['plane-1', 'dashed'],
  'msafe-forecast': ['plane-2', 'dashed'],
  'mean-cycle': ['muted', 'dotted'],
}

function lineOf(span: ActivitySpan, index: number, plot: number): LineSeriesOption {
  const [colour, type] = STYLES[span.source]
  const points = span[PLOTS[plot].quantity]
  return {
    type: 'line',
    id: `${plot} ${span.from}`,
    name: WEATHER_SOURCES[span.source],
    xAxisIndex: plot,
    yAxisIndex: plot,
    data: points as [number, number][],
    symbol: 'none',
    color: themeColour(colour),
    lineStyle: { width: type === 'solid' ? 1.1 : 2, type },
    markLine: {
      silent: true,
      symbol: 'none',
      label: { show: false },
      lineStyle: { color: themeColour('muted') },
      data: index === 0 ? [] : [{ xAxis: points[0][0] }],
    },
  }
}

const option = computed<EChartsOption>(() => ({
  legend: { top: 0, left: 0, itemWidth: 18, itemStyle: { opacity: 0 }, textStyle: labelStyle() },
  grid: PLOTS.map(({ grid }) => ({ ...grid, left: 62, right: 16 })),
  xAxis: PLOTS.map((_, plot) => ({
    ...axisStyle({ hideOverlap: true, show: plot === PLOTS.length - 1 }),
    type: 'time',
    gridIndex: plot,
  })),
  yAxis: PLOTS.map(({ name }, plot) => ({
    ...axisStyle({ hideOverlap: true }),
    type: 'value',
    name,
    nameGap: 34,
    splitNumber: 4,
    gridIndex: plot,
  })),
  tooltip: {
    ...tooltipStyle(),
    trigger: 'axis',
    formatter: (items) => {
      // Where two spans meet, the day belongs to the later.
      const [{ seriesName = '', seriesId = '', value }] = [items].flat().slice(-1)
      const [timeMs, level] = value as [number, number]
      return `${date(timeMs)}, ${seriesName}\n${PLOTS[parseInt(seriesId)].name}: ${fixed(level, 1)}`
    },
  },
  series: PLOTS.flatMap((_, plot) => props.spans.map((span, index) => lineOf(span, index, plot))),
}))
</script>

<template>
  <ChartCanvas label="F10.7 and Ap over the plan" :option="option" />
</template>
