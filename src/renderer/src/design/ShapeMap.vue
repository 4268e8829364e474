<script setup lang="ts">
/** A heat map of non-secular motion over inclination and eccentricity. */
import type { EChartsOption, ScatterSeriesOption } from 'echarts'
import { HeatmapChart } from 'echarts/charts'
import { VisualMapContinuousComponent } from 'echarts/components'
import { use } from 'echarts/core'
import { computed } from 'vue'
import type { Cell } from '../../../shared/csv'
import type { Shape, ShapeSearch } from '../../../shared/design'
import { themeColour } from '../core/colours'
import { fixed } from '../core/format'
import ChartCanvas from '../charts/ChartCanvas.vue'
import { axisStyle, labelStyle, legendStyle, tooltipStyle } from '../charts/chartStyle'

const props = defineProps<{ search: ShapeSearch }>()

use([HeatmapChart, VisualMapContinuousComponent])

const option = computed<EChartsOption>(() => {
  const { map, best, given } = props.search
  const [inclinationsDeg, eccentricities] = (['inclinationDeg', 'eccentricity'] as const).map(
    (key) => [...new Set(map.map((shape) => shape[key]))],
  )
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
    legend: { ...legendStyle(10, 10), right: 84, data: ['Best', 'As given'] },
    xAxis: axes('Inclination (°)', inclinationsDeg, 2),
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
            inclinationsDeg.indexOf(shape.inclinationDeg),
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

const table = (): Cell[][] => [
  ['Inclination (°)', 'Eccentricity', 'Non-secular motion (km)'],
  ...props.search.map.map((shape) => [
    shape.inclinationDeg,
    shape.eccentricity,
    shape.nonSecularKm,
  ]),
]

/** A category axis for the cells, and a hidden value axis for the markers between them. */
function axes(name: string, values: readonly number[], decimals: number): object[] {
  const half = values.length > 1 ? (values[1] - values[0]) / 2 : 1e-6
  const data = values.map((value) => fixed(value, decimals))
  return [
    { ...axisStyle(), type: 'category', name, nameGap: 22, data },
    { type: 'value', show: false, min: values[0] - half, max: values[values.length - 1] + half },
  ]
}

function describe({ eccentricity, inclinationDeg, nonSecularKm }: Shape): string {
  return `e ${fixed(eccentricity, 4)}, i ${fixed(inclinationDeg, 3)}°\n${fixed(nonSecularKm, 3)} km`
}
</script>

<template>
  <ChartCanvas
    label="Non-secular motion over eccentricity and inclination"
    :option="option"
    :table="table"
  />
</template>
