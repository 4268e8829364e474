<script setup lang="ts">
import type { EChartsOption } from 'echarts'
import { LineChart, ScatterChart } from 'echarts/charts'
import {
  GridComponent,
  LegendComponent,
  MarkLineComponent,
  TooltipComponent,
} from 'echarts/components'
import { init, use } from 'echarts/core'
import { CanvasRenderer } from 'echarts/renderers'
import { useTemplateRef, watch } from 'vue'
import { baseOption } from './chartStyle'

const props = defineProps<{ label: string; option: EChartsOption }>()
const emit = defineEmits<{ pick: [name: string]; point: [x: number] }>()
const host = useTemplateRef<HTMLElement>('host')

use([LineChart, ScatterChart, CanvasRenderer])
use([GridComponent, LegendComponent, MarkLineComponent, TooltipComponent])

watch(host, (element, _, onCleanup) => {
  if (!element) return
  const chart = init(element)
  chart.on('click', ({ name }) => emit('pick', name))
  chart.getZr().on('click', ({ offsetX, offsetY }) => {
    if (!chart.containPixel('grid', [offsetX, offsetY])) return
    emit('point', chart.convertFromPixel('grid', [offsetX, offsetY])[0])
  })
  const stop = watch(
    () => props.option,
    (option) => chart.setOption({ ...baseOption(), ...option }, { replaceMerge: 'series' }),
    { immediate: true },
  )
  const observer = new ResizeObserver(() => chart.resize())
  observer.observe(element)
  onCleanup(() => {
    stop()
    observer.disconnect()
    chart.dispose()
  })
})
</script>

<template>
  <div ref="host" class="fill chart" role="img" :aria-label="label" />
</template>

<style scoped>
.chart {
  contain: size;
}
</style>
