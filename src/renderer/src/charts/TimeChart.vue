<script setup lang="ts">
/** Lines over the shared time window. A click moves the cursor, the wheel zooms, and a drag pans. */
import { FoldVertical } from '@lucide/vue'
import type { EChartsOption } from 'echarts'
import { computed, ref, shallowRef, toRef } from 'vue'
import { timeTicks, valueTicks, type TimeSpan } from '../../../shared/axes'
import type { Cell } from '../../../shared/csv'
import { dateTime, significant } from '../core/format'
import { useTime } from '../core/timeStore'
import { lengthMsOf, panned, zoomed } from '../core/timeWindow'
import { useQuery } from '../core/useQuery'
import { useTimeWindow } from '../core/windowStore'
import { useWorkspace } from '../core/workspaceStore'
import IconButton from '../ui/IconButton.vue'
import ChartCanvas from './ChartCanvas.vue'
import { legendHeightPx, legendStyle, tickedAxis, tooltipStyle, type ChartLine } from './chartStyle'
import { withUnit } from './deviations'
import { burnSeries, levelSeries, lineSeries, type ChartLevel } from './timeSeries'
import { rangeOfAll, rangeOfBox, valuesIn } from './valueRange'

const props = defineProps<{
  name: string
  unit: string
  lines: readonly ChartLine[]
  /** All that there is to show. */
  span: TimeSpan
  /** Draws a limit on either side of zero, and fits the chart to it. */
  box?: number
  level?: ChartLevel
  /** The satellite whose burns are marked. */
  burnsOf?: string
  hasLegend?: boolean
  /** For a chart in a dialog, which should not move those behind it. */
  hasOwnWindow?: boolean
}>()

/** The room that a tick's label needs. */
const TIME_TICK_PX = 110
const VALUE_TICK_PX = 50

const time = useTime()
const workspace = useWorkspace()
const chosen = props.hasOwnWindow
  ? shallowRef<TimeSpan | null>(null)
  : toRef(useTimeWindow(), 'span')
const shown = computed(() => chosen.value ?? props.span)
const isFitted = ref(true)
const size = shallowRef({ widthPx: 500, heightPx: 200 })
const timeTickCount = computed(() => Math.max(3, Math.floor(size.value.widthPx / TIME_TICK_PX)))
const valueTickCount = computed(() => Math.max(3, Math.floor(size.value.heightPx / VALUE_TICK_PX)))

/** Another chart may have put the window outside this one's span, and it should not jump from there. */
const bounds = computed(() => ({
  startMs: Math.min(props.span.startMs, shown.value.startMs),
  endMs: Math.max(props.span.endMs, shown.value.endMs),
}))

function show(span: TimeSpan): void {
  chosen.value = lengthMsOf(span) < lengthMsOf(bounds.value) ? span : null
}
const zoom = (factor: number, aboutMs: number): void =>
  show(zoomed(shown.value, bounds.value, factor, aboutMs))
const pan = (byMs: number): void => show(panned(shown.value, bounds.value, byMs))

function onKey(event: KeyboardEvent): void {
  const lengthMs = lengthMsOf(shown.value)
  const middleMs = shown.value.startMs + lengthMs / 2
  const moves: Partial<Record<string, () => void>> = {
    '+': () => zoom(0.5, middleMs),
    '-': () => zoom(2, middleMs),
    ArrowLeft: () => pan(-lengthMs / 4),
    ArrowRight: () => pan(lengthMs / 4),
  }
  if (event.key in moves) event.preventDefault()
  moves[event.key]?.()
}

const schedule = useQuery('plan.schedule', () =>
  workspace.plan && props.burnsOf
    ? { planId: workspace.plan.planId, satellite: props.burnsOf }
    : null,
)
const isShown = (timeMs: number): boolean =>
  timeMs >= shown.value.startMs && timeMs <= shown.value.endMs
const burns = computed(() =>
  (schedule.data ?? []).filter(({ status, timeMs }) => status !== 'cancelled' && isShown(timeMs)),
)

const levels = computed(() => [
  ...(props.box === undefined ? [] : [props.box, -props.box]).map((value) => ({
    name: 'Box',
    value,
  })),
  ...(props.level ? [props.level] : []),
])
const range = computed(() =>
  props.box !== undefined && isFitted.value
    ? rangeOfBox(props.lines, shown.value, props.box)
    : rangeOfAll(
        props.lines,
        shown.value,
        levels.value.map(({ value }) => value),
        valueTickCount.value,
      ),
)
const isEmpty = computed(
  () => chosen.value && props.lines.every((line) => valuesIn(line, shown.value).length === 0),
)

const cursor = computed(() =>
  isShown(time.throttledMs)
    ? { x: time.throttledMs, fromY: range.value.least, toY: range.value.most }
    : undefined,
)
const axisName = computed(() => (props.unit ? `${props.name} (${props.unit})` : props.name))
/** In a narrow chart whole dates would collide, so they lose their year. */
const dateTicks = computed(() => {
  const ticks = timeTicks(shown.value, timeTickCount.value)
  const isTight = size.value.widthPx / (ticks.length + 1) < 0.8 * TIME_TICK_PX
  return ticks.map(({ value, text }) => ({
    value,
    text: isTight ? text.replace(/^\d+-(?=\d+-)/, '') : text,
  }))
})
const series = computed(() => [
  ...props.lines.map(lineSeries),
  burnSeries(burns.value, range.value.least),
])

const option = computed<EChartsOption>(() => {
  const { startMs, endMs } = shown.value
  const { least, most } = range.value
  const named = props.lines.map(({ name, isDots }) => ({
    name,
    itemStyle: { opacity: isDots ? 1 : 0 },
  }))
  const keys = [
    ...(props.hasLegend ? named : []),
    ...(burns.value.length > 0 ? [{ name: 'Burns' }] : []),
  ]
  const legendPx = legendHeightPx(
    keys.map(({ name }) => name),
    size.value.widthPx,
  )
  return {
    grid: { left: 8, right: props.level ? 54 : 34, top: Math.max(10, legendPx), bottom: 8 },
    legend: { ...legendStyle(16, 8), show: keys.length > 0, data: keys },
    xAxis: tickedAxis(dateTicks.value, startMs, endMs),
    yAxis: {
      ...tickedAxis(valueTicks(least, most, valueTickCount.value), least, most),
      name: axisName.value,
    },
    tooltip: {
      ...tooltipStyle(),
      trigger: 'axis',
      formatter: (items) =>
        [items]
          .flat()
          .map(({ seriesType, seriesName = '', name, value }) => {
            const [timeMs, level] = value as [number, number]
            return seriesType === 'scatter'
              ? name
              : `${seriesName} ${dateTime(timeMs)}\n${withUnit(significant(level), props.unit)}`
          })
          .join('\n'),
    },
    series: [...series.value, levelSeries(levels.value)],
  }
})

const table = (): Cell[][] => [
  ['Series', 'Time (UTC)', axisName.value],
  ...props.lines.flatMap(({ name, points }) =>
    points
      .filter(([timeMs]) => isShown(timeMs))
      .map(([timeMs, value]) => [name, new Date(timeMs).toISOString(), value]),
  ),
]
</script>

<template>
  <ChartCanvas
    :label="`${name} over time`"
    :option="option"
    :table="table"
    :cursor="cursor"
    @point="time.seek"
    @zoom="zoom"
    @pan="pan"
    @reset="chosen = null"
    @resize="size = $event"
    @keydown="onKey"
  >
    <template v-if="box !== undefined" #tools>
      <IconButton
        label="Fit to the box"
        :icon="FoldVertical"
        :aria-pressed="isFitted"
        @click="isFitted = !isFitted"
      />
    </template>
    <p v-if="schedule.error" class="small note" role="alert">{{ schedule.error }}</p>
    <p v-else-if="isEmpty" class="small note">
      Nothing falls in this window.
      <button type="button" class="link" @click="chosen = null">Show all</button>
    </p>
    <p v-else-if="range.offScale !== null" class="small note">
      Off the scale, to {{ withUnit(significant(range.offScale, 3), unit) }}.
      <button type="button" class="link" @click="isFitted = false">Show all</button>
    </p>
  </ChartCanvas>
</template>

<style scoped>
.note {
  position: absolute;
  top: 0;
  left: 3.6rem;
  padding: 0 0.4rem;
  border-radius: 4px;
  background: var(--raised);
}
</style>
