<script setup lang="ts">
/** A fleet at one instant, coloured by plane. */
import { computed, ref } from 'vue'
import type { StillScene } from '../../../shared/views'
import { planeColour } from '../core/colours'
import { fleetAt } from './earthFixed'
import GlobeCanvas from './GlobeCanvas.vue'
import type { SceneMark } from './marks'
import SceneFrame from './SceneFrame.vue'

const { scene, selected } = defineProps<{ scene: StillScene; selected?: string }>()
const emit = defineEmits<{ pick: [satellite: string] }>()

const isBusy = ref(true)
const fleet = computed(() => fleetAt(scene.ephemeris, scene.ephemeris.fromMs))
const marks = computed(() =>
  scene.satellites.map(({ id, plane }, index): SceneMark => ({
    key: id,
    satellite: id,
    label: id,
    symbol: 'normal',
    colour: planeColour(plane, 'dark'),
    positionKm: fleet.value.positionsKm[index],
    isSelected: id === selected,
  })),
)
</script>

<template>
  <SceneFrame label="Globe" credit="CesiumJS · Natural Earth" :is-busy="isBusy">
    <GlobeCanvas
      :fleet="fleet"
      :orbits-km="scene.ephemeris.orbitsKm"
      :marks="marks"
      :apogee-radius-km="scene.apogeeRadiusKm"
      is-inertial
      @settled="isBusy = false"
      @pick="emit('pick', $event)"
    />
  </SceneFrame>
</template>
