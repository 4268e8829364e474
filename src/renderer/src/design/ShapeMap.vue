<script setup lang="ts">
import type { EChartsOption, ScatterSeriesOption } from 'echarts'
import { HeatmapChart } from 'echarts/charts'
import { VisualMapContinuousComponent } from 'echarts/components'
import { use } from 'echarts/core'
import { computed } from 'vue'
import type { Shape, ShapeSearch } from '../../../shared/design'
import { themeColour } from '../core/colours'
import { fixed } from '../core/format'
import ChartCanvas from '../ui/ChartCanvas.vue'
import { axisStyle, labelStyle, tooltipStyle } from '../ui/chartStyle'

const props = defineProps<{ search: ShapeSearch }>()

use([HeatmapChart, VisualMapContinuousComponent])

const option = computed<EChartsOption>(() => {
  const { map, best, given } = props.search
  const [tiltsDeg, eccentricities] = (['inclinationDeg', 'eccentricity'] as const).map((key) => [
    ...new Set(map.map((shape) => shape[key])),
  ])
  const distancesKm = map.map((shape) => shape.nonSecularKm)
  const [min, max] = [Math.min(...distancesKm), Math.max(...distancesKm)]
  const mark = (name: string, shape: Shape, symbol: string): ScatterSeriesOption => ({
    type: 'scatter',
    name,
    symbol,
    symbolSize: 12,
    xAxisIndex: 1,
    yAxisIndex: 1,
    itemStyle: { color: themeColour('text'), borderColor: themeColour('ground'), opacity: 1 },
    data: [{ value: [shape.inclinationDeg, shape.eccentricity], name: describe(shape) }],
  })
  return {
    grid: { left: 8, right: 84, top: 24, bottom: 4 },
    legend: {
      top: -4,
      right: 84,
      data: ['Best', 'As given'],
      itemWidth: 10,
      itemHeight: 10,
      textStyle: labelStyle(),
    },
    xAxis: axes('Inclination (°)', tiltsDeg, 2),
    yAxis: axes('Eccentricity', eccentricities, 3),
    visualMap: {
      seriesIndex: 0,
      min,
      max,
      right: 0,
      top: 'middle',
      itemHeight: 110,
      text: [max, min].map((km) => `${fixed(km, 3)} km`),
      textStyle: labelStyle(),
      inRange: { color: [themeColour('accent'), themeColour('raised')] },
    },
    tooltip: { ...tooltipStyle(), formatter: (items) => [items].flat()[0].name },
    series: [
      {
        type: 'heatmap',
        data: map.map((shape) => ({
          name: describe(shape),
          value: [
            tiltsDeg.indexOf(shape.inclinationDeg),
            eccentricities.indexOf(shape.eccentricity),
            shape.nonSecularKm,
          ],
        })),
      },
      mark('As given', given, 'circle'),
      mark('Best', best, 'diamond'),
    ],
  }
})

/** One axis for the cells, and an unseen one over it for the points that fall between them. */
function axes(name: string, values: readonly number[], decimals: number): object[] {
  const half = values.length > 1 ? (values[1] - values[0]) / 2 : 1e-6
  return [
    {
      ...axisStyle(),
      type: 'category',
      name,
      nameGap: 22,
      data: values.map((value) => fixed(value, decimals)),
      axisLabel: labelStyle(),
    },
    { type: 'value', show: false, min: values[0] - half, max: values[values.length - 1] + half },
  ]
}

function describe({ eccentricity, inclinationDeg, nonSecularKm }: Shape): string {
  return `e ${fixed(eccentricity, 4)}, i ${fixed(inclinationDeg, 3)}°\n${fixed(nonSecularKm, 3)} km`
}
</script>

<template>
  <ChartCanvas label="Non-secular motion over eccentricity and inclination" :option="option" />
</template>
