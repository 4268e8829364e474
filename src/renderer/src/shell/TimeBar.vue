<script setup lang="ts">
import { Pause, Play, SkipForward } from '@lucide/vue'
import { computed } from 'vue'
import { messageOf } from '../../../shared/Failure'
import { useAgenda } from '../core/agendaStore'
import { call } from '../core/bridge'
import { date, dateTime } from '../core/format'
import { useSelection } from '../core/selectionStore'
import { useTime } from '../core/timeStore'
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

const time = useTime()
const agenda = useAgenda()
const selection = useSelection()
const workspace = useWorkspace()

const fractionAt = (timeMs: number): number =>
  (timeMs - props.plan.startMs) / (props.plan.endMs - props.plan.startMs)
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
        <i
          v-for="each in ticks"
          :key="each.number"
          :class="{ unfunded: agenda.unfundedIn(each.number) }"
          :style="leftOf(each.dueMs)"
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
      <SkipForward />Next burn
    </button>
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
