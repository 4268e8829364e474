<script setup lang="ts">
/** A correction's burns and eclipses: a row for each satellite, in the order that they burn. */
import { computed, nextTick, useTemplateRef, watch } from 'vue'
import { BURN_KINDS, hasRole } from '../../../shared/burnKinds'
import type { BurnReport } from '../../../shared/plan'
import { isMissed, stateOf, summaryOf } from '../burns/burnState'
import { planeColour } from '../core/colours'
import { DAY_MS, commaList, dateTime, deltaV } from '../core/format'
import { useSelection } from '../core/selectionStore'
import { useQuery } from '../core/useQuery'
import type { OpenPlan } from '../core/workspaceStore'
import StatusSymbol from '../ui/StatusSymbol.vue'
import { WINDOW_ROWS, useRowWindow } from '../ui/useRowWindow'
import { timelineSpan, timelineTicks } from './timelineScale'

const props = defineProps<{ plan: OpenPlan; dueMs: number; burns: readonly BurnReport[] }>()
const emit = defineEmits<{ open: [burn: BurnReport] }>()

const selection = useSelection()
const planes = computed(() => new Map(props.plan.satellites.map(({ id, plane }) => [id, plane])))
const rows = computed(() => {
  const bySatellite = new Map<string, BurnReport[]>()
  for (const burn of props.burns) {
    bySatellite.set(burn.satellite, [...(bySatellite.get(burn.satellite) ?? []), burn])
  }
  return [...bySatellite].map(([id, burns]) => {
    const { burn, ...state } = summaryOf(burns)
    return { id, burns, timeMs: burn.timeMs, state }
  })
})
const ids = computed(() => rows.value.map(({ id }) => id))
const scroller = useTemplateRef<HTMLElement>('scroller')
const { first, onScroll, reveal } = useRowWindow(scroller, () => rows.value.length)
const current = computed(() => Math.max(0, ids.value.indexOf(selection.satellite)))
watch([current, scroller], () => reveal(current.value), { flush: 'post' })

async function step(by: number): Promise<void> {
  selection.satellite = ids.value[Math.max(0, Math.min(ids.value.length - 1, current.value + by))]
  await nextTick()
  scroller.value?.querySelector<HTMLElement>('.selected button')?.focus()
}

const span = computed(() => timelineSpan(props.dueMs, props.burns))
const eclipses = useQuery('fleet.eclipses', () => ({
  planId: props.plan.planId,
  satellites: ids.value.slice(first.value, first.value + WINDOW_ROWS),
  fromMs: span.value.fromMs,
  toMs: span.value.fromMs + span.value.lengthMs,
}))
const nameLength = computed(() => rows.value.reduce((most, { id }) => Math.max(most, id.length), 0))
const ticksMs = computed(() => timelineTicks(span.value))

function at(timeMs: number): { left: string } {
  return { left: `${(100 * (timeMs - span.value.fromMs)) / span.value.lengthMs}%` }
}

function describe(burn: BurnReport): string {
  const { satellite, kind, timeMs, deltaVMps, funded, conflicts } = burn
  const what = `${satellite} ${BURN_KINDS[kind].title}`
  const notes = [
    stateOf(burn).text,
    !funded && 'unfunded',
    ...conflicts.map((each) => each.message),
  ]
  return commaList(what, dateTime(timeMs), deltaV(deltaVMps), ...notes)
}
</script>

<template>
  <div
    ref="scroller"
    class="fill scroll small timeline"
    :style="{ '--name': `${nameLength + 2}ch` }"
    @scroll.passive="onScroll"
    @keydown.up.prevent="step(-1)"
    @keydown.down.prevent="step(1)"
  >
    <div class="line axis muted" aria-hidden="true">
      <span>UTC</span>
      <div class="lane">
        <span v-for="tickMs in ticksMs" :key="tickMs" :style="at(tickMs)">
          {{ tickMs % DAY_MS ? dateTime(tickMs).slice(11) : dateTime(tickMs).slice(5, 10) }}
        </span>
      </div>
    </div>
    <ul
      aria-label="Burns"
      :style="{ '--above': first, '--below': Math.max(0, rows.length - first - WINDOW_ROWS) }"
    >
      <li
        v-for="({ id, burns: own, timeMs, state }, index) in rows.slice(first, first + WINDOW_ROWS)"
        :key="id"
        class="line"
        :class="{ selected: id === selection.satellite }"
        :style="{ color: planeColour(planes.get(id) ?? 0) }"
      >
        <span>{{ id }}</span>
        <div class="lane">
          <i v-for="tickMs in ticksMs" :key="tickMs" :style="at(tickMs)" />
          <b
            v-for="[fromMs, toMs] in eclipses.isStale ? [] : eclipses.data?.[id]"
            :key="fromMs"
            class="eclipse"
            role="img"
            :title="`${id} in eclipse, ${dateTime(fromMs)} to ${dateTime(toMs).slice(11)}`"
            :style="{ ...at(fromMs), width: `${(100 * (toMs - fromMs)) / span.lengthMs}%` }"
          />
          <i class="due" :style="at(dueMs)" />
          <button
            v-for="burn in own"
            :key="burn.id"
            :class="[
              hasRole(burn, 'trim') ? 'trim' : 'main',
              {
                across: burn.kind === 'out-of-plane',
                unfunded: !burn.funded,
                unapproved: burn.status === 'planned',
                missed: isMissed(burn),
                failed: burn.status === 'failed',
                conflict: burn.conflicts.length > 0,
              },
            ]"
            :tabindex="first + index === current ? 0 : -1"
            :style="at(burn.timeMs)"
            :aria-label="describe(burn)"
            :title="describe(burn)"
            @click="emit('open', burn)"
          />
        </div>
        <span class="muted">{{ dateTime(timeMs).slice(11) }}</span>
        <span class="row muted state"><StatusSymbol :status="state.status" />{{ state.text }}</span>
      </li>
    </ul>
  </div>
  <p class="row muted small key">
    <template v-if="burns.some(({ kind }) => kind === 'out-of-plane')"
      ><span class="main" />In plane <span class="main across" />Out of plane</template
    >
    <template v-else><span class="main" />Burn</template>
    <template v-if="burns.some((burn) => hasRole(burn, 'trim'))"
      ><span class="trim" />Trim</template
    >
    <span class="main unapproved" />Unapproved <span class="main missed" />Missed
    <span class="due" />Due <span class="eclipse" />Eclipse
    <span class="push clip">Open for details</span>
  </p>
</template>

<style scoped>
.timeline {
  --row: clamp(1.1rem, 1.9vh, 1.6rem);
  overflow-anchor: none;
}

ul {
  padding: calc(var(--above) * var(--row)) 0 calc(var(--below) * var(--row));
}

.line {
  display: grid;
  grid-template-columns: var(--name) 1fr 3rem 7.2rem;
  align-items: center;
  height: var(--row);
  line-height: var(--row);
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
}

.lane > * {
  position: absolute;
  height: 100%;
  translate: -50%;
}

i {
  border-left: 1px solid var(--line);
}

.due {
  border-left: 1px solid var(--accent);
}

.eclipse {
  width: 1.2rem;
  height: 0.6rem;
  background: color-mix(in srgb, var(--muted) 45%, transparent);
}

.lane .eclipse {
  top: 20%;
  min-width: 2px;
  height: 60%;
  translate: none;
}

.lane button {
  width: 1.8rem;
}

.main,
.trim {
  display: grid;
  place-items: center;
}

.main::before,
.trim::before {
  content: '';
  width: 0.75rem;
  height: 0.75rem;
  border-radius: 50%;
  background: currentColor;
}

.across::before {
  border-radius: 0;
  transform: rotate(45deg);
}

.trim::before {
  width: 0.45rem;
  height: 0.45rem;
}

.unapproved::before {
  border: 2px dotted;
  background: none;
}

.state {
  gap: 0.35rem;
  white-space: nowrap;
}

.missed::before {
  border-radius: 0;
  color: var(--off);
  clip-path: polygon(
    15% 0,
    50% 35%,
    85% 0,
    100% 15%,
    65% 50%,
    100% 85%,
    85% 100%,
    50% 65%,
    15% 100%,
    0 85%,
    35% 50%,
    0 15%
  );
}

.failed::before {
  color: var(--serious);
}

.conflict::before {
  border-radius: 0;
  color: var(--caution);
}

.unfunded::before {
  border-radius: 0;
  color: var(--serious);
  rotate: 45deg;
  scale: 0.85;
}

.key {
  gap: 0.5rem;
}

.key .due {
  height: 1rem;
}

.key {
  white-space: nowrap;
}
</style>
