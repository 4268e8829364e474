<script setup lang="ts">
/** A correction's burns and eclipses: a lane for each satellite, in the order that they burn. */
import { computed } from 'vue'
import type { ScheduledBurn } from '../../../shared/schedule'
import { bySatellite } from '../burns/burnState'
import { HOUR_MS } from '../core/format'
import type { OpenPlan } from '../core/workspaceStore'
import SatelliteLanes from './SatelliteLanes.vue'

/** The burns are in time order. */
const { dueMs, burns } = defineProps<{
  plan: OpenPlan
  dueMs: number
  burns: readonly ScheduledBurn[]
}>()

/** The due time and the burns: an hour at least, plus 4% a side. */
const span = computed(() => {
  const firstMs = Math.min(dueMs, burns[0].timeMs)
  const lengthMs = Math.max(HOUR_MS, Math.max(dueMs, burns[burns.length - 1].timeMs) - firstMs)
  return { startMs: firstMs - 0.04 * lengthMs, endMs: firstMs + 1.04 * lengthMs }
})
const lanes = computed(() => bySatellite(burns))
</script>

<template>
  <SatelliteLanes
    label="Burns"
    :plan="plan"
    :lanes="lanes"
    :span="span"
    :tick-count="5"
    :marker="{ name: 'Due', timeMs: dueMs }"
    shows-eclipses
  />
</template>
