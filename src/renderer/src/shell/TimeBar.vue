<script setup lang="ts">
import { Pause, Play, SkipForward } from '@lucide/vue'
import { computed } from 'vue'
import { messageOf } from '../../../shared/Failure'
import { useAgenda } from '../core/agendaStore'
import { call } from '../core/bridge'
import { DAY_MS, counted, date, dateTime, fixed } from '../core/format'
import { useSelection } from '../core/selectionStore'
import { useTime } from '../core/timeStore'
import { lengthMsOf } from '../core/timeWindow'
import { useTimeWindow } from '../core/windowStore'
import { useWorkspace, type OpenPlan } from '../core/workspaceStore'

const props = defineProps<{ plan: OpenPlan }>()

const SPEEDS = {
  1: '1 s/s',
  60: '1 min/s',
  600: '10 min/s',
  3600: '1 h/s',
  21_600: '6 h/s',
  86_400: '1 day/s',
}
/** About a step for each pixel of the slider on a wide screen. */
const SCRUB_STEPS = 2000
/** With more corrections their marks would merge, so none are drawn. */
const MAX_TICKS = 200

const WINDOW_DAYS = [365, 90, 30, 7, 1]

const time = useTime()
const timeWindow = useTimeWindow()
const agenda = useAgenda()
const selection = useSelection()
const workspace = useWorkspace()

const fractionAt = (timeMs: number): number =>
  Math.max(0, Math.min(1, (timeMs - props.plan.startMs) / lengthMsOf(props.plan)))
const leftOf = (timeMs: number): { left: string } => ({ left: `${100 * fractionAt(timeMs)}%` })

const scrub = computed({
  get: () => Math.round(SCRUB_STEPS * fractionAt(time.cursorMs)),
  set: (step) => {
    const { startMs, endMs } = props.plan
    time.seek(startMs + ((endMs - startMs) * step) / SCRUB_STEPS)
  },
})
const ticks = computed(() => (props.plan.campaigns.length > MAX_TICKS ? [] : props.plan.campaigns))
const isNowInPlan = computed(
  () => time.nowMs >= props.plan.startMs && time.nowMs <= props.plan.endMs,
)
const presetDays = computed(() =>
  WINDOW_DAYS.filter((days) => days * DAY_MS < lengthMsOf(props.plan)),
)
const windowDays = computed({
  get: () => (timeWindow.span ? Math.round(lengthMsOf(timeWindow.span)) / DAY_MS : Infinity),
  set: (days) => (days === Infinity ? (timeWindow.span = null) : timeWindow.showDays(days)),
})
const coming = computed(() => props.plan.campaigns.find((each) => each.lastBurnMs > time.cursorMs))

async function goToNextBurn(): Promise<void> {
  const campaign = coming.value?.number
  if (!campaign) return
  const afterMs = time.cursorMs
  try {
    const burns = await call('plan.burns', { planId: props.plan.planId, campaign })
    const next = burns.find((burn) => burn.timeMs > afterMs)
    if (next) selection.goToBurn(next)
  } catch (error) {
    workspace.error = messageOf(error)
  }
}
</script>

<template>
  <section class="row bar" aria-label="Time cursor">
    <button
      class="button"
      :aria-label="time.mode === 'playing' ? 'Pause' : 'Play'"
      @click="time.togglePlay"
    >
      <component :is="time.mode === 'playing' ? Pause : Play" />
    </button>
    <select v-model.number="time.speed" aria-label="Speed">
      <option v-for="(text, speed) in SPEEDS" :key="speed" :value="speed">{{ text }}</option>
    </select>
    <time class="cursor"
      >{{ dateTime(time.cursorMs, 'second') }} <span class="muted">UTC</span></time
    >
    <span class="muted small">{{ date(plan.startMs) }}</span>
    <div class="track">
      <div class="marks">
        <b
          v-if="timeWindow.span"
          :style="{
            ...leftOf(timeWindow.span.startMs),
            right: `${100 - 100 * fractionAt(timeWindow.span.endMs)}%`,
          }"
        />
        <i
          v-for="each in ticks"
          :key="each.number"
          :class="{ unfunded: agenda.unfundedIn(each.number) }"
          :style="leftOf(each.firstBurnMs)"
        />
        <i v-if="isNowInPlan" class="now" :style="leftOf(time.nowMs)" />
      </div>
      <input
        v-model.number="scrub"
        type="range"
        :max="SCRUB_STEPS"
        aria-label="Scrub"
        :aria-valuetext="dateTime(time.throttledMs)"
      />
    </div>
    <span class="muted small">{{ date(plan.endMs) }}</span>
    <button class="button" :aria-pressed="time.mode === 'live' && isNowInPlan" @click="time.goLive">
      Now
    </button>
    <button class="button" :disabled="!coming" @click="goToNextBurn">
      <SkipForward />Next burn</button
    ><select
      v-model="windowDays"
      aria-label="Time window of the charts"
      title="Time window of the charts"
    >
      <option :value="Infinity">Whole plan</option>
      <option v-for="days in presetDays" :key="days" :value="days">
        {{ counted(days, 'day') }}
      </option>
      <option v-if="timeWindow.span && !presetDays.includes(windowDays)" :value="windowDays">
        {{ fixed(windowDays, 1) }} days
      </option>
    </select>
  </section>
</template>

<style scoped>
.bar {
  padding: 0 var(--gap) var(--gap);
  white-space: nowrap;
}

.cursor {
  margin: 0 0.6rem;
  font-size: 1.1rem;
  font-weight: 500;
}

.track {
  position: relative;
  flex: 1;
  height: 2rem;
  background: linear-gradient(var(--line) 0 0) center / 100% 3px no-repeat;
}

.marks {
  position: absolute;
  inset: 0 4px;
}

i {
  position: absolute;
  top: 30%;
  width: 2px;
  height: 40%;
  margin-left: -1px;
  background: var(--muted);
}

b {
  position: absolute;
  inset-block: 10%;
  border-inline: 1px solid var(--accent);
  background: var(--accent-wash);
}

i.unfunded {
  background: var(--serious);
}

i.now {
  top: 10%;
  height: 80%;
  width: 1px;
  background: var(--text);
}

input {
  position: relative;
  width: 100%;
  height: 100%;
  background: none;
  appearance: none;
  cursor: pointer;
}

input::-webkit-slider-thumb {
  width: 8px;
  height: 1.5rem;
  border-radius: 3px;
  background: var(--accent);
  appearance: none;
}
</style>
