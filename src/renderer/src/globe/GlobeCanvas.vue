<script setup lang="ts">
/** A fleet on the globe, or why WebGL failed. */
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
import type { Triple } from '../../../shared/plan'
import type { GroundTrack } from '../../../shared/views'
import PlainNotice from '../ui/PlainNotice.vue'
import { EARTH_RADIUS_KM, withHeightScale, type FleetInstant } from './earthFixed'
import type { GlobeScene } from './GlobeScene'
import MarkLayer from './MarkLayer.vue'
import type { Projection, SceneMark } from './marks'
import { viewpointFor } from './viewpoint'

const {
  fleet,
  orbitsKm,
  marks,
  apogeeRadiusKm,
  track,
  isInertial,
  heightScale = 1,
} = defineProps<{
  fleet: FleetInstant | null
  orbitsKm?: readonly (readonly Triple[])[]
  marks: readonly SceneMark[]
  apogeeRadiusKm: number
  track?: GroundTrack | null
  isInertial: boolean
  heightScale?: number
}>()
const emit = defineEmits<{ pick: [satellite: string]; settled: [] }>()
defineSlots<{ card?(props: { mark: SceneMark }): unknown }>()

/** Room around the fleet for its labels. */
const MARGIN = 1.06

const container = useTemplateRef<HTMLElement>('container')
const scene = shallowRef<GlobeScene | null>(null)
const camera = shallowRef<Projection | null>(null)
const failure = ref<string | null>(null)

function onFailure(error: unknown): void {
  failure.value = messageOf(error)
  emit('settled')
}

const afterNextFrame = (): Promise<unknown> =>
  new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)))

onMounted(async () => {
  try {
    // Cesium is large, and its first frame slow, so the rest is shown first.
    const [{ GlobeScene }] = await Promise.all([
      import('./GlobeScene'),
      document.fonts.ready,
      afterNextFrame(),
    ])
    if (!container.value) return
    scene.value = new GlobeScene(container.value, {
      onCamera: (project) => (camera.value = project),
      onDrawn: () => emit('settled'),
      onFailure,
    })
  } catch (error) {
    onFailure(error)
  }
})
onUnmounted(() => scene.value?.destroy())

const scaled = (positionKm: Triple): Triple => withHeightScale(positionKm, heightScale)
const project = computed((): Projection | null => {
  const toScreen = camera.value
  return toScreen && ((positionKm, size) => toScreen(scaled(positionKm), size))
})
const selectedKm = computed(
  () => marks.find(({ isSelected, symbol }) => isSelected && symbol !== 'burn')?.positionKm,
)

watchEffect(() => scene.value?.showOrbits(orbitsKm?.map((orbitKm) => orbitKm.map(scaled)) ?? []))
watchEffect(() => {
  if (fleet) scene.value?.show(fleet, isInertial)
})
watchEffect(() => {
  if (track) scene.value?.showGroundTrack(track)
})
watchEffect(() => {
  if (selectedKm.value) scene.value?.showNadir(scaled(selectedKm.value))
})

function showFleet(): void {
  const [radiusKm] = scaled([apogeeRadiusKm, 0, 0])
  if (fleet) scene.value?.lookFrom(viewpointFor(fleet), MARGIN * radiusKm)
}

/** Looks straight down on the selected satellite, with the Earth filling the view. */
function showSelected(): void {
  if (selectedKm.value) scene.value?.lookFrom(selectedKm.value, 0.9 * EARTH_RADIUS_KM)
}

watch([scene, () => fleet !== null, () => apogeeRadiusKm, () => heightScale], showFleet, {
  flush: 'post',
})
defineExpose({ showFleet, showSelected })

function onKey(event: KeyboardEvent): void {
  if (scene.value?.moveCamera(event.key)) event.preventDefault()
}
</script>

<template>
  <PlainNotice v-if="failure" title="The globe cannot be drawn" :data-cause="failure">
    It needs WebGL, which is not working here; a newer graphics driver may bring it back. Everything
    else in Trellis works without it.
  </PlainNotice>
  <MarkLayer v-else :marks="marks" :project="project" @pick="emit('pick', $event)">
    <div
      ref="container"
      class="canvas"
      role="application"
      tabindex="0"
      aria-label="Globe camera: arrow keys turn it, plus and minus zoom"
      @keydown="onKey"
    />
    <template v-if="$slots.card" #card="{ mark }"><slot name="card" :mark="mark" /></template>
  </MarkLayer>
</template>

<style scoped>
.canvas,
.canvas :deep(:is(div, canvas)) {
  display: block;
  width: 100%;
  height: 100%;
  outline-offset: -2px;
  touch-action: none;
}
</style>
