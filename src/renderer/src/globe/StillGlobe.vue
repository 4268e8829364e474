<script setup lang="ts">
/** A fleet at one instant. */
import { shallowRef, watch, watchEffect } from 'vue'
import type { StillScene } from '../../../shared/views'
import GlobeCanvas from './GlobeCanvas.vue'
import type { GlobeScene } from './GlobeScene'

const props = defineProps<{ scene: StillScene; selected?: string }>()
const globe = shallowRef<GlobeScene | null>(null)

watchEffect(() => {
  const { satellites, ephemeris } = props.scene
  globe.value?.showFleet(satellites, props.selected ?? null, props.selected === undefined)
  globe.value?.showOrbits(ephemeris)
  globe.value?.show(ephemeris, ephemeris.fromMs, true)
})
watch([globe, () => props.scene.apogeeRadiusKm], ([drawn, radiusKm]) => drawn?.frameFleet(radiusKm))
</script>

<template>
  <GlobeCanvas @ready="globe = $event"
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
