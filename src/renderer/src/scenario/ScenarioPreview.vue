<script setup lang="ts">
import { computed } from 'vue'
import type { ScenarioPreview } from '../../../shared/views'
import { deltaV, duration, eastOrWest, fixed } from '../core/format'
import FactList from '../ui/FactList.vue'
import StatusSymbol from '../ui/StatusSymbol.vue'

const props = defineProps<{ preview: ScenarioPreview }>()

const neededMps = computed(() => props.preview.corrections * props.preview.correctionDeltaVMps)
const facts = computed(() => {
  const { satellites, nodalPeriodS, driftDegPerDay, intervalDays, corrections } = props.preview
  return {
    Satellites: fixed(satellites),
    'Nodal period': duration(nodalPeriodS),
    'Track drift': intervalDays === null ? 'none' : `${eastOrWest(driftDegPerDay, 4)} a day`,
    'Between corrections': intervalDays === null ? 'none needed' : `${fixed(intervalDays, 1)} days`,
    Corrections: fixed(corrections),
    'Δv for one': deltaV(props.preview.correctionDeltaVMps),
    'Δv for the plan': `${fixed(neededMps.value)} m/s`,
    'Δv in the tank': `${fixed(props.preview.capacityDeltaVMps)} m/s`,
  }
})
</script>

<template>
  <FactList :facts="facts" />
  <p v-if="neededMps > preview.capacityDeltaVMps" class="row">
    <StatusSymbol status="caution" />Some corrections will be unfunded.
  </p>
</template>
