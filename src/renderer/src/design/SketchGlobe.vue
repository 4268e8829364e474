<script setup lang="ts">
import { shallowRef, watch, watchEffect } from 'vue'
import type { Sketch } from '../../../shared/design'
import GlobeCanvas from '../globe/GlobeCanvas.vue'
import type { GlobeScene } from '../globe/GlobeScene'

const props = defineProps<{ sketch: Sketch }>()
const scene = shallowRef<GlobeScene | null>(null)

watchEffect(() => {
  const { satellites, ephemeris } = props.sketch
  scene.value?.showFleet(satellites, null)
  scene.value?.showOrbits(ephemeris)
  scene.value?.show({ ephemeris, timeMs: ephemeris.fromMs, isInertial: true })
})
watch([scene, () => props.sketch.apogeeRadiusKm], ([globe, radiusKm]) =>
  globe?.frameFleet(radiusKm),
)
</script>

<template>
  <GlobeCanvas @ready="scene = $event"
    ><small class="muted credit">CesiumJS · Natural Earth</small></GlobeCanvas
  >
</template>

<style scoped>
.credit {
  position: absolute;
  bottom: 0.3rem;
  left: var(--gap);
}
</style>
