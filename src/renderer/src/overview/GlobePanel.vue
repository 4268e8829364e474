<script setup lang="ts">
import {
  computed,
  onMounted,
  onUnmounted,
  ref,
  shallowRef,
  useTemplateRef,
  watch,
  watchEffect,
} from 'vue'
import { messageOf } from '../../../shared/Failure'
import { isMissed } from '../burns/burnState'
import { nearestCampaign } from '../core/campaigns'
import { floorTo } from '../core/format'
import { useSelection } from '../core/selectionStore'
import { useTime } from '../core/timeStore'
import { useQuery } from '../core/useQuery'
import type { OpenPlan } from '../core/workspaceStore'
import ChoiceGroup from '../ui/ChoiceGroup.vue'
import PlainNotice from '../ui/PlainNotice.vue'
import GlobeLegend from './GlobeLegend.vue'
import type { GlobeScene } from './GlobeScene'

const props = defineProps<{ plan: OpenPlan }>()
const { planId } = props.plan

const time = useTime()
const selection = useSelection()
const container = useTemplateRef<HTMLElement>('container')
const scene = shallowRef<GlobeScene | null>(null)
const frame = ref<'inertial' | 'fixed'>('inertial')
const isDrawn = ref(false)
const failure = ref<string | null>(null)

/** The longest window that the main process will give for a fleet of this size. */
const reachMs = ref(Infinity)
/** Half a second of play. Each window reaches well past it, so the next arrives in time. */
const strideMs = computed(() =>
  Math.max(60_000, Math.min(reachMs.value / 3, time.mode === 'playing' ? 500 * time.speed : 0)),
)
const ephemeris = useQuery('fleet.ephemeris', () => {
  const fromMs = floorTo(time.cursorMs, strideMs.value)
  return scene.value && { planId, fromMs, toMs: fromMs + 3 * strideMs.value }
})
watch(
  () => ephemeris.data,
  (window) => {
    if (window?.isCutShort) reachMs.value = window.toMs - window.fromMs
  },
)
const track = useQuery('fleet.groundTrack', () => {
  const timeMs = floorTo(time.settledMs, 10 * props.plan.nodalPeriodS)
  return scene.value && { planId, satellite: selection.satellite, timeMs }
})
const campaign = computed(() => nearestCampaign(props.plan, time.settledMs)?.number)
const burns = useQuery('plan.burns', () =>
  campaign.value ? { planId, campaign: campaign.value } : null,
)
const flown = computed(() => burns.data?.filter((burn) => !isMissed(burn)) ?? [])
const loadError = computed(() => ephemeris.error ?? track.error ?? burns.error)

const isInertial = computed(() => frame.value === 'inertial')
watchEffect(() => scene.value?.select(selection.satellite))
watchEffect(() => scene.value?.showBurns(flown.value, selection.satellite, isInertial.value))
watchEffect(() => {
  if (track.data) scene.value?.showGroundTrack(track.data)
})
watchEffect(() => {
  if (ephemeris.data) scene.value?.showOrbits(ephemeris.data)
})
watchEffect(() => {
  if (!ephemeris.data) return
  scene.value?.show({
    ephemeris: ephemeris.data,
    timeMs: time.cursorMs,
    isInertial: isInertial.value,
  })
})

onMounted(async () => {
  const onFailure = (error: unknown): void => void (failure.value = messageOf(error))
  try {
    // Cesium is most of the console by size, so the rest is shown first.
    const [{ GlobeScene }] = await Promise.all([import('./GlobeScene'), document.fonts.ready])
    if (!container.value) return
    scene.value = new GlobeScene(container.value, props.plan, {
      onPick: (id) => (selection.satellite = id),
      onDrawn: () => (isDrawn.value = true),
      onFailure,
    })
  } catch (error) {
    onFailure(error)
  }
})
onUnmounted(() => scene.value?.destroy())

function onKey(event: KeyboardEvent): void {
  if (scene.value?.nudge(event.key)) event.preventDefault()
}
</script>

<template>
  <section class="globe" aria-label="Globe" :aria-busy="!isDrawn && !failure">
    <PlainNotice v-if="failure" title="The globe cannot be drawn" :data-cause="failure">
      It needs WebGL, which is not working here; a newer graphics driver may bring it back.
      Everything else in Trellis works without it.
    </PlainNotice>
    <template v-else>
      <div
        ref="container"
        class="canvas"
        role="application"
        tabindex="0"
        aria-label="Globe camera: arrow keys turn it, plus and minus zoom"
        @keydown="onKey"
      />
      <div class="row tools">
        <ChoiceGroup
          v-model="frame"
          label="Frame"
          :choices="{ inertial: 'Inertial', fixed: 'Earth-fixed' }"
        />
        <span v-if="loadError" role="alert">{{ loadError }}</span>
        <span v-else-if="!isDrawn" class="muted" role="status">Loading the globe…</span>
        <button class="button push" @click="scene?.frameFleet()">Whole fleet</button>
        <button class="button" @click="scene?.frameTrack(selection.satellite)">
          Track of {{ selection.satellite }}
        </button>
      </div>
      <GlobeLegend :plan="plan" :campaign="campaign" />
    </template>
  </section>
</template>

<style scoped>
.globe {
  position: relative;
  overflow: hidden;
  border: 1px solid var(--line);
  border-radius: 6px;
}

.canvas,
.canvas :deep(:is(.cesium-widget, canvas)) {
  display: block;
  width: 100%;
  height: 100%;
  outline-offset: -2px;
  touch-action: none;
}

.tools {
  position: absolute;
  inset: var(--gap) var(--gap) auto;
}
</style>
