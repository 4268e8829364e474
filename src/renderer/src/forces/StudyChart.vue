<script setup lang="ts">
import type { EChartsOption } from 'echarts'
import { computed } from 'vue'
import type { NamedPoints } from '../../../shared/views'
import { PLANE_COLOURS, planeColour, themeColour } from '../core/colours'
import ChartCanvas from '../ui/ChartCanvas.vue'
import { axisStyle, labelStyle, tooltipStyle, type ChartAxis } from '../ui/chartStyle'

const props = defineProps<{
  label: string
  lines: readonly NamedPoints[]
  x: ChartAxis
  y: ChartAxis
  mark?: { readonly x: number; readonly text: string }
}>()

function axis({ format, ...rest }: ChartAxis): object {
  const formatter = rest.type === 'time' ? undefined : format
  return { ...axisStyle({ hideOverlap: true, formatter }), ...rest, nameGap: 24 }
}

const option = computed<EChartsOption>(() => ({
  grid: { left: 8, right: 24, top: 60, bottom: 24 },
  legend: { top: 0, left: 0, itemWidth: 18, itemStyle: { opacity: 0 }, textStyle: labelStyle() },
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
    color: index === 0 ? themeColour('text') : planeColour(index - 1),
    // Dashes tell apart the lines that share a colour.
    lineStyle: { width: 1.6, type: index > PLANE_COLOURS ? 'dashed' : 'solid' },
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
  <ChartCanvas :label="label" :option="option" />
</template>
