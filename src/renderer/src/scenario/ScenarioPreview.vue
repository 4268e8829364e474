<script setup lang="ts">
import { computed } from 'vue'
import type { ScenarioPreview } from '../../../shared/views'
import { deltaV, duration, eastOrWest, fixed } from '../core/format'
import FactList from '../ui/FactList.vue'
import StatusSymbol from '../ui/StatusSymbol.vue'

const props = defineProps<{ preview: ScenarioPreview; isStale: boolean }>()

const neededMps = computed(() => props.preview.corrections * props.preview.correctionDeltaVMps)
const facts = computed(() => {
  const { satellites, nodalPeriodS, driftDegPerDay, intervalDays, corrections, closest } =
    props.preview
  const cost = deltaV(props.preview.correctionDeltaVMps)
  const schedule: Record<string, string> = props.preview.isInPlane
    ? { 'Δv to stop that drift': cost }
    : {
        'Between corrections':
          intervalDays === null ? 'none needed' : `${fixed(intervalDays, 1)} days`,
        Corrections: fixed(corrections),
        'Δv for one': cost,
        'Δv for the plan':
          neededMps.value < 10 ? deltaV(neededMps.value) : `${fixed(neededMps.value)} m/s`,
      }
  return {
    Satellites: fixed(satellites),
    ...(closest && { 'Closest pair': `${fixed(closest.distanceKm)} km` }),
    'Nodal period': duration(nodalPeriodS),
    'Track drift': `${eastOrWest(driftDegPerDay, 4)} a day`,
    ...schedule,
    'Δv in the tank': `${fixed(props.preview.capacityDeltaVMps)} m/s`,
  }
})
</script>

<template>
  <p class="muted">
    <template v-if="isStale"
      >Propagating the fleet. These figures are from before the last change.</template
    >
    <template v-else-if="preview.flownSatellites < preview.satellites">
      These are estimates, from {{ preview.flownSatellites }} of the satellites. One of the others
      may drift faster.
    </template>
    <template v-else>These figures are those of the satellite that drifts fastest.</template>
  </p>
  <FactList :facts="facts" :class="{ muted: isStale }" />
  <p v-if="neededMps > preview.capacityDeltaVMps" class="row">
    <StatusSymbol status="caution" />Some corrections will be unfunded.
  </p>
</template>
