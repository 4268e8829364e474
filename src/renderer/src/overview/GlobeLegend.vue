<script setup lang="ts">
import { computed } from 'vue'
import { describeLimit } from '../../../shared/box'
import { planeName } from '../../../shared/walker'
import { PLANE_COLOURS, planeColour } from '../core/colours'
import { fixed } from '../core/format'
import { useSelection } from '../core/selectionStore'
import type { OpenPlan } from '../core/workspaceStore'
import { satelliteIn } from '../charts/deviations'

const props = defineProps<{
  plan: OpenPlan
  campaign?: number
  isMap: boolean
  heightScale: number
}>()

const selection = useSelection()
// With more planes than colours, a colour no longer identifies one.
const planes = computed(() => {
  const { satellites, scenario } = props.plan
  const used = [...new Set(satellites.map(({ plane }) => plane))]
  const names = [...new Set(scenario.slots?.map(({ plane }) => plane))]
  return props.isMap || satellites.length === 1 || used.some((plane) => plane >= PLANE_COLOURS)
    ? []
    : used.map((plane) => ({ plane, name: names.at(plane) ?? planeName(plane) }))
})
const satellite = computed(() => satelliteIn(props.plan, selection.satellite))
/** The limits that can be drawn on the ground. */
const box = computed(() =>
  satellite.value.limits
    .filter(({ quantity }) => ['track', 'longitude', 'latitude'].includes(quantity))
    .map(describeLimit)
    .join(', '),
)
const slotBox = computed(() =>
  satellite.value.limits.find(({ quantity }) => props.isMap && quantity === 'alongTrack'),
)
</script>

<template>
  <ul class="legend muted small" aria-label="Key" data-covers>
    <li v-for="{ plane, name } in planes" :key="plane">
      <i class="orbit" :style="{ color: planeColour(plane, 'dark') }" />Plane {{ name }}
    </li>
    <li v-if="campaign"><i class="burn" />Burn of correction {{ campaign }}</li>
    <li><i class="flown" />Ground track</li>
    <li v-if="satellite.longitudeDeg === null"><i class="reference" />Reference track</li>
    <li v-if="box"><i class="box" />Box, {{ box }}</li>
    <li v-if="slotBox"><i class="slot" />Box, {{ describeLimit(slotBox) }}</li>
    <li v-if="heightScale < 1"><span>↕</span>Heights at 1:{{ fixed(1 / heightScale, 1) }}</li>
  </ul>
</template>

<style scoped>
.legend {
  position: absolute;
  bottom: var(--gap);
  left: var(--gap);
  padding: 0.3rem 0.5rem;
  border-radius: 4px;
  background: color-mix(in srgb, var(--space) 85%, transparent);
  pointer-events: none;
}

li {
  display: grid;
  grid-template-columns: 1.3rem auto;
  place-items: center start;
  gap: 0.5rem;
}

i,
span {
  text-align: center;
  justify-self: center;
  width: 100%;
}

.orbit {
  border-top: 1.5px solid;
}

.slot {
  border-top: 6px solid var(--accent);
}

.burn {
  width: 0.8rem;
  height: 0.8rem;
  border-radius: 50%;
  border: 1.5px solid var(--text);
}

.flown {
  border-top: 2px solid #fff;
}

.reference {
  border-top: 1.5px dashed var(--text);
}

.box {
  border-top: 1.5px solid var(--accent);
}
</style>
