<script setup lang="ts">
/** Burns and blackouts along a time axis, a lane for each satellite. Only the lanes in sight are drawn. */
import { computed, nextTick, useTemplateRef, watch } from 'vue'
import { timeTicks, type TimeSpan } from '../../../shared/axes'
import { BURN_KINDS, hasRole, type BurnKind } from '../../../shared/burnKinds'
import type { BlackoutReport, BurnStatus } from '../../../shared/plan'
import type { ScheduledBurn } from '../../../shared/schedule'
import { stateOf, summaryOf } from '../burns/burnState'
import { planeColour } from '../core/colours'
import { commaList, dateTime, deltaV, timeRange } from '../core/format'
import { useSelection } from '../core/selectionStore'
import { lengthMsOf } from '../core/timeWindow'
import { useQuery } from '../core/useQuery'
import type { OpenPlan } from '../core/workspaceStore'
import StatusSymbol from '../ui/StatusSymbol.vue'
import { WINDOW_ROWS, useRowWindow } from '../ui/useRowWindow'
import BurnSymbol from './BurnSymbol.vue'
import { useCalendar } from './calendarStore'

const props = defineProps<{
  label: string
  plan: OpenPlan
  /** Each satellite's burns, in the order of the lanes. */
  lanes: ReadonlyMap<string, readonly ScheduledBurn[]>
  span: TimeSpan
  tickCount: number
  /** A time to draw a line at. */
  marker: { readonly name: string; readonly timeMs: number }
  showsEclipses?: boolean
}>()

const calendar = useCalendar()
const selection = useSelection()
const planes = computed(() => new Map(props.plan.satellites.map(({ id, plane }) => [id, plane])))
const ids = computed(() => [...props.lanes.keys()])
const nameLength = computed(() => ids.value.reduce((most, { length }) => Math.max(most, length), 3))

const scroller = useTemplateRef<HTMLElement>('scroller')
const { first, onScroll, reveal } = useRowWindow(scroller, () => ids.value.length)
const drawn = computed(() => ids.value.slice(first.value, first.value + WINDOW_ROWS))
const summaries = computed(() =>
  drawn.value.map((id) => {
    const own = props.lanes.get(id) ?? []
    return own.length > 0 ? summaryOf(own) : null
  }),
)
const current = computed(() => Math.max(0, ids.value.indexOf(selection.satellite)))
watch([current, scroller], () => reveal(current.value), { flush: 'post' })

async function step(by: number): Promise<void> {
  selection.satellite = ids.value[Math.max(0, Math.min(ids.value.length - 1, current.value + by))]
  await nextTick()
  ;(scroller.value?.querySelector<HTMLElement>('.selected button') ?? scroller.value)?.focus()
}

const eclipses = useQuery('fleet.eclipses', () =>
  props.showsEclipses
    ? {
        planId: props.plan.planId,
        satellites: drawn.value,
        fromMs: props.span.startMs,
        toMs: props.span.endMs,
      }
    : null,
)
const blackouts = computed(() =>
  props.plan.blackouts.filter(
    ({ fromMs, toMs }) => toMs > props.span.startMs && fromMs < props.span.endMs,
  ),
)
const blackoutsOf = (id: string): BlackoutReport[] =>
  blackouts.value.filter(({ satellite }) => (satellite ?? id) === id)

const ticks = computed(() =>
  timeTicks(props.span, props.tickCount).filter(({ value }) => value < props.span.endMs),
)
const isMarked = computed(
  () => props.marker.timeMs >= props.span.startMs && props.marker.timeMs <= props.span.endMs,
)
const percentAt = (timeMs: number): number =>
  Math.max(0, Math.min(100, (100 * (timeMs - props.span.startMs)) / lengthMsOf(props.span)))
const at = (timeMs: number): { left: string } => ({ left: `${percentAt(timeMs)}%` })
const over = (fromMs: number, toMs: number): { left: string; width: string } => ({
  ...at(fromMs),
  width: `${percentAt(toMs) - percentAt(fromMs)}%`,
})

function describe(burn: ScheduledBurn): string {
  const { satellite, kind, timeMs, deltaVMps, funded, conflicts } = burn
  const notes = [
    stateOf(burn).text,
    !funded && 'unfunded',
    ...conflicts.map((each) => each.message),
  ]
  return commaList(
    `${satellite} ${BURN_KINDS[kind].title}`,
    dateTime(timeMs),
    deltaV(deltaVMps),
    ...notes,
  )
}

const keys = computed(() => {
  const burns = [...props.lanes.values()].flat()
  const isMixed = burns.some(({ kind }) => kind === 'out-of-plane')
  const all: [name: string | false, kind: BurnKind, status: BurnStatus][] = [
    [isMixed ? 'In plane' : 'Burn', 'in-plane', 'approved'],
    [isMixed && 'Out of plane', 'out-of-plane', 'approved'],
    [burns.some((burn) => hasRole(burn, 'trim')) && 'Trim', 'trim', 'approved'],
    ['Unapproved', 'in-plane', 'planned'],
    ['Missed', 'in-plane', 'cancelled'],
  ]
  return all.flatMap(([name, kind, status]) =>
    name ? { name, burn: { kind, status, funded: true, conflicts: [] } } : [],
  )
})
</script>

<template>
  <div
    ref="scroller"
    class="fill scroll small lanes"
    role="group"
    :aria-label="label"
    tabindex="0"
    :style="{ '--name': `${nameLength + 2}ch` }"
    @scroll.passive="onScroll"
    @keydown.up.prevent="step(-1)"
    @keydown.down.prevent="step(1)"
  >
    <div class="line axis muted" aria-hidden="true">
      <span />
      <div class="lane">
        <span v-for="{ value, text } in ticks" :key="value" :style="at(value)">{{
          text.slice(-5)
        }}</span>
      </div>
    </div>
    <ul
      :aria-label="label"
      :style="{ '--above': first, '--below': ids.length - first - drawn.length }"
    >
      <li
        v-for="(id, index) in drawn"
        :key="id"
        class="line"
        :class="{ selected: id === selection.satellite }"
        :style="{ color: planeColour(planes.get(id) ?? 0) }"
        @click="selection.satellite = id"
      >
        <span>{{ id }}</span>
        <div class="lane">
          <i v-for="{ value } in ticks" :key="value" :style="at(value)" />
          <b
            v-for="({ name, fromMs, toMs }, place) in blackoutsOf(id)"
            :key="`blackout ${place}`"
            class="blackout"
            :title="`${name}, ${timeRange(fromMs, toMs)}`"
            :style="over(fromMs, toMs)"
          />
          <b
            v-for="[fromMs, toMs] in eclipses.isStale ? [] : eclipses.data?.[id]"
            :key="fromMs"
            class="eclipse"
            role="img"
            :title="`${id} in eclipse, ${timeRange(fromMs, toMs)}`"
            :style="over(fromMs, toMs)"
          />
          <i v-if="isMarked" class="marker" :style="at(marker.timeMs)" />
          <BurnSymbol
            v-for="burn in lanes.get(id)"
            :key="burn.id"
            as="button"
            :burn="burn"
            :tabindex="first + index === current ? 0 : -1"
            :style="at(burn.timeMs)"
            :aria-label="describe(burn)"
            :title="describe(burn)"
            @click="calendar.showBurn(burn)"
          />
        </div>
        <span class="row muted state"
          ><template v-if="summaries[index]"
            ><StatusSymbol :status="summaries[index].status" />{{ summaries[index].text }}</template
          ></span
        >
      </li>
    </ul>
  </div>
  <p class="row muted small key">
    <template v-for="{ name, burn } in keys" :key="name"
      ><BurnSymbol as="span" :burn="burn" />{{ name }}</template
    >
    <template v-if="isMarked"><span class="marker" />{{ marker.name }}</template>
    <template v-if="showsEclipses"><span class="eclipse" />Eclipse</template>
    <template v-if="blackouts.length > 0"><span class="blackout" />Blackout</template>
  </p>
</template>

<style scoped>
.lanes {
  --row: clamp(1.1rem, 1.9vh, 1.6rem);
  overflow-anchor: none;
}

ul {
  padding: calc(var(--above) * var(--row)) 0 calc(var(--below) * var(--row));
}

.line {
  display: grid;
  grid-template-columns: var(--name) 1fr 7.6rem;
  align-items: center;
  height: var(--row);
  line-height: var(--row);
  white-space: nowrap;
}

li:hover,
li.selected {
  background: var(--accent-wash);
}

.axis {
  position: sticky;
  top: 0;
  z-index: 1;
  background: var(--panel);
}

.lane {
  position: relative;
  height: 100%;
  margin: 0 0.6rem;
}

.lane > * {
  position: absolute;
  height: 100%;
}

.lane > :not(b) {
  translate: -50%;
}

.lane button {
  width: 1.2rem;
}

i {
  border-left: 1px solid var(--line);
}

.marker {
  border-left: 1px solid var(--accent);
}

.eclipse {
  background: color-mix(in srgb, var(--muted) 45%, transparent);
}

.lane .eclipse {
  top: 20%;
  min-width: 2px;
  height: 60%;
}

.state {
  gap: 0.35rem;
}

.key {
  gap: 0.45rem;
  white-space: nowrap;
}

.key .marker {
  height: 1rem;
}

.key :is(.eclipse, .blackout) {
  width: 1.2rem;
  height: 0.7rem;
}
</style>
