<script setup lang="ts">
/** An ECharts canvas, with buttons that save it. Events give places as values on the x axis. */
import { FileSpreadsheet, ImageDown } from '@lucide/vue'
import type { EChartsOption } from 'echarts'
import { LineChart, ScatterChart } from 'echarts/charts'
import {
  DataZoomInsideComponent,
  GridComponent,
  LegendComponent,
  MarkLineComponent,
  TooltipComponent,
} from 'echarts/components'
import { init, use, type ECharts } from 'echarts/core'
import { CanvasRenderer } from 'echarts/renderers'
import { computed, shallowRef, triggerRef, useTemplateRef, watch } from 'vue'
import { toCsv, type Cell } from '../../../shared/csv'
import { themeColour } from '../core/colours'
import { offerContent, offerFile } from '../core/files'
import IconButton from '../ui/IconButton.vue'
import { useSize, type PixelSize } from '../ui/useSize'
import { baseOption } from './chartStyle'

const props = defineProps<{
  label: string
  option: EChartsOption
  /** What is drawn, with a heading, for the CSV file. */
  table: () => Cell[][]
  /** A vertical line. It lies over the canvas, so that moving it redraws nothing. */
  cursor?: { readonly x: number; readonly fromY: number; readonly toY: number }
}>()
const emit = defineEmits<{
  pick: [name: string]
  point: [x: number]
  zoom: [factor: number, aboutX: number]
  pan: [byX: number]
  reset: []
  resize: [size: PixelSize]
}>()

/** One notch of the wheel. */
const ZOOM_STEP = 1.25

use([LineChart, ScatterChart, CanvasRenderer])
use([DataZoomInsideComponent, GridComponent, LegendComponent, MarkLineComponent, TooltipComponent])

const host = useTemplateRef<HTMLElement>('host')
const size = useSize(host)
const drawn = shallowRef<ECharts>()

watch(host, (element, _, onCleanup) => {
  if (!element) return
  const made = (drawn.value = init(element))
  listenTo(made)
  const stop = watch(
    () => props.option,
    (option) => {
      made.setOption({ ...baseOption(), ...option }, { replaceMerge: 'series' })
      triggerRef(drawn)
    },
    { immediate: true },
  )
  onCleanup(() => {
    stop()
    made.dispose()
  })
})
watch(size, ({ widthPx, heightPx }) => {
  const chart = drawn.value
  if (chart && (chart.getWidth() !== widthPx || chart.getHeight() !== heightPx)) chart.resize()
  triggerRef(drawn)
  emit('resize', size.value)
})

function listenTo(made: ECharts): void {
  const xAt = ({ offsetX, offsetY }: { offsetX: number; offsetY: number }): number | null =>
    made.containPixel('grid', [offsetX, offsetY])
      ? made.convertFromPixel('grid', [offsetX, offsetY])[0]
      : null
  const surface = made.getZr()
  let heldX: number | null = null
  made.on('click', ({ name }) => emit('pick', name))
  surface.on('click', (event) => {
    const x = xAt(event)
    if (x !== null) emit('point', x)
  })
  surface.on('mousewheel', (event) => {
    const x = xAt(event)
    if (x === null) return
    event.event.preventDefault()
    emit('zoom', ZOOM_STEP ** -Math.sign(event.wheelDelta), x)
  })
  surface.on('mousedown', (event) => void (heldX = xAt(event)))
  surface.on('mousemove', (event) => {
    if (!(event.event as MouseEvent).buttons) heldX = null
    const x = xAt(event)
    if (heldX !== null && x !== null) emit('pan', heldX - x)
  })
  surface.on('dblclick', () => {
    if (props.option.dataZoom) made.dispatchAction({ type: 'dataZoom', start: 0, end: 100 })
    emit('reset')
  })
}

const cursorStyle = computed(() => {
  const [chart, { cursor }] = [drawn.value, props]
  if (!chart || !cursor || size.value.widthPx === 0) return null
  const [[leftPx, bottomPx], [, topPx]] = [cursor.fromY, cursor.toY].map((y) =>
    chart.convertToPixel('grid', [cursor.x, y]),
  )
  return { left: `${Math.round(leftPx)}px`, top: `${topPx}px`, height: `${bottomPx - topPx}px` }
})

const fileStem = computed(() => props.label.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '-'))

function savePng(): void {
  const url = drawn.value?.getDataURL({ pixelRatio: 2, backgroundColor: themeColour('panel') })
  if (url) offerFile({ fileName: `${fileStem.value}.png`, base64: url.split(',')[1] })
}
</script>

<template>
  <div class="fill chart">
    <div ref="host" class="plot" role="img" :aria-label="label" tabindex="0" />
    <div class="stack" role="group" :aria-label="`Tools for ${label}`">
      <slot name="tools" />
      <IconButton label="Save as PNG" :icon="ImageDown" @click="savePng" />
      <IconButton
        label="Save as CSV"
        :icon="FileSpreadsheet"
        @click="offerContent(`${fileStem}.csv`, toCsv(table()))"
      />
    </div>
    <i v-if="cursorStyle" :style="cursorStyle" />
    <slot />
  </div>
</template>

<style scoped>
.chart {
  position: relative;
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr) auto;
}

i {
  position: absolute;
  border-left: 1px solid var(--accent);
  pointer-events: none;
}

.plot {
  contain: size;
  overflow: hidden;
  outline-offset: -2px;
}
</style>
