<script setup lang="ts">
/** Lines over time, with the time cursor. A click moves the cursor. */
import type { EChartsOption, LineSeriesOption } from 'echarts'
import { computed } from 'vue'
import { themeColour } from '../core/colours'
import { dateTime, fixed, floorTo } from '../core/format'
import { useTime } from '../core/timeStore'
import ChartCanvas from './ChartCanvas.vue'
import { axisStyle, labelStyle, legendStyle, tooltipStyle, type ChartLine } from './chartStyle'

const { name, unit, lines, span, box, hasLegend } = defineProps<{
  name: string
  unit: string
  lines: readonly ChartLine[]
  span: { readonly startMs: number; readonly endMs: number }
  /** Draws a limit on either side of zero. */
  box?: number
  hasLegend?: boolean
}>()

const time = useTime()
/** In steps of about a pixel, so that the chart is not redrawn for a move too small to see. */
const cursorMs = computed(() => {
  const { startMs, endMs } = span
  return startMs + floorTo(time.throttledMs - startMs, (endMs - startMs) / 2000)
})

const series = computed(() =>
  lines.map(({ name, points, colour, isFaint, isDashed, isDots }): LineSeriesOption => ({
    type: 'line',
    id: name,
    name,
    data: points as [number, number][],
    color: colour,
    symbol: isDots ? 'circle' : 'none',
    symbolSize: points.length > 50 ? 3 : 7,
    showAllSymbol: true,
    silent: true,
    z: isFaint ? 2 : isDots ? 5 : 4,
    tooltip: { show: !isFaint },
    lineStyle: {
      width: isDots ? 0 : isFaint ? 1 : 1.6,
      opacity: isFaint ? 0.4 : 1,
      type: isDashed ? 'dashed' : 'solid',
    },
  })),
)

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
  const edges = box === undefined ? [] : [box, -box]
  return {
    type: 'line',
    id: 'guides',
    // Invisible points, so that the axis includes both edges of the box.
    data: edges.map((value) => [span.startMs, 1.05 * value]),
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
  grid: { left: 8, right: box ? 36 : 14, top: hasLegend ? 26 : 10, bottom: 8 },
  legend: {
    ...legendStyle(18, 8),
    show: hasLegend,
    data: lines.map(({ name, isDots }) => ({ name, itemStyle: { opacity: isDots ? 1 : 0 } })),
  },
  xAxis: { ...axisStyle({ hideOverlap: true }), type: 'time', min: span.startMs, max: span.endMs },
  yAxis: {
    ...axisStyle({ formatter: (value: number) => String(value).replace('-', '−') }),
    type: 'value',
    name: `${name} (${unit})`,
    splitNumber: 4,
  },
  tooltip: {
    ...tooltipStyle(),
    trigger: 'axis',
    formatter: (items) =>
      [items]
        .flat()
        .map(({ seriesName = '', value }) => {
          const [timeMs, level] = value as [number, number]
          return `${seriesName}  ${dateTime(timeMs)}\n${fixed(level, 3)} ${unit}`
        })
        .join('\n'),
  },
  series: [...series.value, guides()],
}))
</script>

<template>
  <ChartCanvas :label="`${name} over time`" :option="option" @point="time.seek" />
</template>
