<script setup lang="ts">
import type { TimeSpan } from '../../../shared/axes'
import type { ActivitySpan } from '../../../shared/views'
import { WEATHER_SOURCES, type WeatherSource } from '../../../shared/weather'
import { themedLine, type ChartLine } from '../charts/chartStyle'
import TimeChart from '../charts/TimeChart.vue'

const props = defineProps<{ spans: readonly ActivitySpan[]; plan: TimeSpan }>()

const STYLES: Record<WeatherSource, [colour: string, isDashed: boolean]> = {
  constant: ['text', false],
  observed: ['text', false],
  'daily-forecast': ['plane-0', false],
  'monthly-forecast': ['plane-1', true],
  'msafe-forecast': ['plane-2', true],
  'mean-cycle': ['muted', true],
}

function linesOf(quantity: 'f107' | 'ap'): ChartLine[] {
  return props.spans.map((span) => {
    const [colour, isDashed] = STYLES[span.source]
    return { ...themedLine(WEATHER_SOURCES[span.source], span[quantity], colour), isDashed }
  })
}
</script>

<template>
  <TimeChart name="F10.7, day before" unit="sfu" has-legend :lines="linesOf('f107')" :span="plan" />
  <TimeChart name="Ap" unit="" :lines="linesOf('ap')" :span="plan" />
</template>
