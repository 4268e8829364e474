<script setup lang="ts">
import { computed } from 'vue'
import { describeLimit } from '../../../shared/box'
import { planeName } from '../../../shared/walker'
import { PLANE_COLOURS, planeColour } from '../core/colours'
import { useSelection } from '../core/selectionStore'
import type { OpenPlan } from '../core/workspaceStore'
import { satelliteIn } from '../ui/deviations'

const props = defineProps<{ plan: OpenPlan; campaign?: number }>()

const selection = useSelection()
// With more planes than colours, a colour no longer identifies one.
const planes = computed(() => {
  const { satellites, scenario } = props.plan
  const used = [...new Set(satellites.map(({ plane }) => plane))]
  const names = [...new Set(scenario.slots?.map(({ plane }) => plane))]
  return satellites.length === 1 || used.some((plane) => plane >= PLANE_COLOURS)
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
</script>

<template>
  <div class="legend muted">
    <ul>
      <li v-for="{ plane, name } in planes" :key="plane">
        <i class="dot" :style="{ background: planeColour(plane, 'dark') }" />Plane
        {{ name }}
      </li>
      <li v-if="campaign"><i class="dot burn" />Burns of correction {{ campaign }}</li>
      <li><i class="flown" />Ground track</li>
      <li v-if="satellite.longitudeDeg === null"><i class="reference" />Reference track</li>
      <li v-if="box"><i class="box" />Box, {{ box }}</li>
    </ul>
    <small>CesiumJS · Natural Earth</small>
  </div>
</template>

<style scoped>
.legend {
  position: absolute;
  inset: auto var(--gap) var(--gap);
  display: flex;
  align-items: end;
  justify-content: space-between;
  font-size: 0.92rem;
  pointer-events: none;
}

ul {
  padding: 0.3rem 0.5rem;
  border-radius: 4px;
  background: color-mix(in srgb, var(--ground) 80%, transparent);
}

li {
  display: grid;
  grid-template-columns: 1.3rem auto;
  place-items: center start;
  gap: 0.5rem;
}

i {
  justify-self: center;
  width: 100%;
}

.dot {
  width: 0.65rem;
  height: 0.65rem;
  border-radius: 50%;
}

.burn {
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
