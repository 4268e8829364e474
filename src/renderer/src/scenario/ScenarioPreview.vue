<script setup lang="ts">
import { computed } from 'vue'
import type { ScenarioPreview } from '../../../shared/views'
import { deltaV, duration, eastOrWest, fixed } from '../core/format'
import FactList from '../ui/FactList.vue'
import StatusSymbol from '../ui/StatusSymbol.vue'

const props = defineProps<{ preview: ScenarioPreview; horizonDays: number; isStale: boolean }>()

/** A trial's rate is carried on to the end of the plan. */
const neededMps = computed(() => {
  const { corrections, correctionDeltaVMps, trial } = props.preview
  return corrections * correctionDeltaVMps * (trial ? props.horizonDays / trial.days : 1)
})
const schedule = computed((): Record<string, string> => {
  const { driftDegPerDay, intervalDays, corrections, correctionDeltaVMps, trial } = props.preview
  if (trial) {
    return {
      [`Burns in ${fixed(trial.days)} days`]: fixed(corrections),
      'Δv in plane': deltaV(trial.inPlaneDeltaVMps),
      'Δv out of plane': deltaV(trial.outOfPlaneDeltaVMps),
    }
  }
  return {
    'Track drift': `${eastOrWest(driftDegPerDay, 4)} a day`,
    'Between corrections': intervalDays === null ? 'none needed' : `${fixed(intervalDays, 1)} days`,
    Corrections: fixed(corrections),
    'Δv for one': deltaV(correctionDeltaVMps),
    'Δv for the plan':
      neededMps.value < 10 ? deltaV(neededMps.value) : `${fixed(neededMps.value)} m/s`,
  }
})
const facts = computed(() => {
  const { satellites, nodalPeriodS, closest, capacityDeltaVMps } = props.preview
  return {
    Satellites: fixed(satellites),
    ...(closest && { 'Closest pair': `${fixed(closest.distanceKm)} km` }),
    'Nodal period': duration(nodalPeriodS),
    ...schedule.value,
    'Δv in the tank': `${fixed(capacityDeltaVMps)} m/s`,
  }
})
</script>

<template>
  <p class="muted">
    <template v-if="isStale"
      >Propagating the fleet. These figures are from before the last change.</template
    >
    <template v-else-if="preview.trial">
      These are the burns of {{ preview.trial.satellite }} in the first
      {{ fixed(preview.trial.days) }} days, planned from the epoch.
      <template v-if="preview.trial.days < horizonDays">Later days may cost more.</template>
    </template>
    <template v-else-if="preview.flownSatellites < preview.satellites">
      These are estimates, from {{ preview.flownSatellites }} of the satellites. One of the others
      may drift faster.
    </template>
    <template v-else>These figures are those of the satellite that drifts fastest.</template>
  </p>
  <FactList :facts="facts" :class="{ muted: isStale }" />
  <p v-if="neededMps > preview.capacityDeltaVMps" class="row">
    <StatusSymbol status="caution" />{{
      preview.trial ? 'At this rate some burns' : 'Some corrections'
    }}
    will be unfunded.
  </p>
</template>
