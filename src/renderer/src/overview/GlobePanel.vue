<script setup lang="ts">
import { computed, ref, shallowRef, watch, watchEffect } from 'vue'
import { isMissed } from '../burns/burnState'
import { nearestCampaign } from '../core/campaigns'
import { MINUTE_MS, floorTo } from '../core/format'
import { useSelection } from '../core/selectionStore'
import { useTime } from '../core/timeStore'
import { useQuery } from '../core/useQuery'
import type { OpenPlan } from '../core/workspaceStore'
import GlobeCanvas from '../globe/GlobeCanvas.vue'
import type { GlobeScene } from '../globe/GlobeScene'
import ChoiceGroup from '../ui/ChoiceGroup.vue'
import GlobeLegend from './GlobeLegend.vue'

const props = defineProps<{ plan: OpenPlan }>()
const { planId } = props.plan

const FRAMES = { inertial: 'Inertial', fixed: 'Earth-fixed' }

const time = useTime()
const selection = useSelection()
const scene = shallowRef<GlobeScene | null>(null)
const frame = ref<keyof typeof FRAMES>('inertial')

/** The longest window that the main process will give for a fleet of this size. */
const maxWindowMs = ref(Infinity)
/**
 * How far the cursor moves between ephemeris requests: half a second of play, or else ten minutes.
 * Each request covers three strides, so the next arrives in time.
 */
const strideMs = computed(() => {
  const wantedMs = time.mode === 'playing' ? 500 * time.speed : 10 * MINUTE_MS
  return Math.max(MINUTE_MS, Math.min(maxWindowMs.value / 3, wantedMs))
})
const ephemeris = useQuery('fleet.ephemeris', () => {
  const fromMs = floorTo(time.cursorMs, strideMs.value)
  return scene.value && { planId, fromMs, toMs: fromMs + 3 * strideMs.value }
})
watch(
  () => ephemeris.data,
  (window) => {
    if (window?.isCutShort) maxWindowMs.value = window.toMs - window.fromMs
  },
)
const track = useQuery('fleet.groundTrack', () => {
  const timeMs = floorTo(time.throttledMs, 10 * props.plan.nodalPeriodS)
  return scene.value && { planId, satellite: selection.satellite, timeMs }
})
const campaign = computed(() => nearestCampaign(props.plan, time.throttledMs)?.number)
const burns = useQuery('plan.burns', () =>
  campaign.value ? { planId, campaign: campaign.value } : null,
)
const flown = computed(() => burns.data?.filter((burn) => !isMissed(burn)) ?? [])
const loadError = computed(() => ephemeris.error ?? track.error ?? burns.error)

/** Live, the fleet moves a degree or a minute at a time, so an idle window seldom redraws. */
const liveStepMs = Math.min(MINUTE_MS, (1000 * props.plan.nodalPeriodS) / 360)
const shownMs = computed(() =>
  time.mode === 'live' ? floorTo(time.cursorMs, liveStepMs) : time.cursorMs,
)
const isInertial = computed(() => frame.value === 'inertial')
watchEffect(() => scene.value?.showFleet(props.plan.satellites, selection.satellite))
watchEffect(() => scene.value?.showBurns(flown.value, selection.satellite, isInertial.value))
watchEffect(() => {
  if (track.data) scene.value?.showGroundTrack(track.data)
})
watchEffect(() => {
  if (ephemeris.data) scene.value?.showOrbits(ephemeris.data)
})
watchEffect(() => {
  if (ephemeris.data) scene.value?.show(ephemeris.data, shownMs.value, isInertial.value)
})

function frameFleet(): void {
  const { satellites, scenario } = props.plan
  const orbits = scenario.slots?.map(({ orbit }) => orbit) ?? [scenario.orbit]
  const axisKm = Math.max(...satellites.map(({ semiMajorAxisKm }) => semiMajorAxisKm))
  scene.value?.frameFleet(
    axisKm * (1 + Math.max(...orbits.map(({ eccentricity }) => eccentricity))),
  )
}
watch(scene, frameFleet)
</script>

<template>
  <GlobeCanvas v-slot="{ isDrawn }" @ready="scene = $event" @pick="selection.satellite = $event">
    <div class="row tools">
      <ChoiceGroup v-model="frame" label="Frame" :choices="FRAMES" />
      <span v-if="loadError" role="alert">{{ loadError }}</span>
      <span v-else-if="!isDrawn" class="muted" role="status">Loading the globe…</span>
      <button class="button push" @click="frameFleet">Whole fleet</button>
      <button class="button" @click="scene?.frameTrack(selection.satellite)">
        Track of {{ selection.satellite }}
      </button>
    </div>
    <GlobeLegend :plan="plan" :campaign="flown.at(0)?.campaign" />
  </GlobeCanvas>
</template>

<style scoped>
.tools {
  position: absolute;
  inset: var(--gap) var(--gap) auto;
}
</style>
