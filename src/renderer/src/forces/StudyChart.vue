<script setup lang="ts">
import type { EChartsOption } from 'echarts'
import { computed } from 'vue'
import type { NamedPoints } from '../../../shared/views'
import { themeColour } from '../core/colours'
import ChartCanvas from '../charts/ChartCanvas.vue'
import {
  styleOf,
  axisStyle,
  labelStyle,
  tooltipStyle,
  FREE_ZOOM,
  tableOf,
  type ChartAxis,
} from '../charts/chartStyle'

const props = defineProps<{
  label: string
  lines: readonly NamedPoints[]
  x: ChartAxis
  y: ChartAxis
  mark?: { readonly x: number; readonly text: string }
}>()

function axis({ format, ...rest }: ChartAxis): object {
  return { ...axisStyle({ hideOverlap: true, formatter: format }), ...rest, nameGap: 24 }
}

const option = computed<EChartsOption>(() => ({
  grid: { left: 8, right: 24, top: 60, bottom: 24 },
  legend: { top: 0, left: 0, itemWidth: 18, itemStyle: { opacity: 0 }, textStyle: labelStyle() },
  dataZoom: FREE_ZOOM,
  xAxis: axis(props.x),
  yAxis: axis(props.y),
  tooltip: {
    ...tooltipStyle(),
    trigger: 'axis',
    formatter: (items) => {
      const rows = [items]
        .flat()
        .map(({ seriesName = '', value }) => [seriesName, ...(value as [number, number])] as const)
      return [
        props.x.format(rows[0][1]),
        ...rows.map(([name, , level]) => `${name}: ${level.toPrecision(3)}`),
      ].join('\n')
    },
  },
  series: props.lines.map(({ name, points }, index) => ({
    type: 'line',
    id: name,
    name,
    data: points as [number, number][],
    symbol: 'none',
    color: styleOf(index).colour,
    lineStyle: { width: 1.6, type: styleOf(index).isDashed ? 'dashed' : 'solid' },
    markLine:
      index === 0 && props.mark
        ? {
            silent: true,
            symbol: 'none',
            label: { ...labelStyle(), formatter: props.mark.text },
            lineStyle: { color: themeColour('muted') },
            data: [{ xAxis: props.mark.x }],
          }
        : undefined,
  })),
}))
</script>

<template>
  <ChartCanvas :label="label" :option="option" :table="() => tableOf(lines, x.name, y.name)" />
</template>
