<script setup lang="ts">
/** What the pointer is over: a satellite, or one of its burns. */
import { computed } from 'vue'
import type { BurnReport, SatelliteReport } from '../../../shared/plan'
import type { SatelliteStatus } from '../../../shared/views'
import { stateOf } from '../burns/burnState'
import { dateTime, deltaV } from '../core/format'
import FactList from '../ui/FactList.vue'
import StatusSymbol from '../ui/StatusSymbol.vue'
import { boxFactsOf } from './satelliteFacts'

const { satellite, status, burn } = defineProps<{
  satellite: SatelliteReport
  status?: SatelliteStatus
  burn?: BurnReport
}>()

const state = computed(() =>
  burn
    ? stateOf(burn)
    : { status: status?.status ?? 'off', text: status?.reason ?? 'Status unknown' },
)
const facts = computed((): Record<string, string> => {
  if (burn) return { 'Time, UTC': dateTime(burn.timeMs), Δv: deltaV(burn.deltaVMps) }
  return status ? boxFactsOf({ ...satellite, ...status }) : {}
})
</script>

<template>
  <p class="row">
    <b>{{ burn?.id ?? satellite.id }}</b><StatusSymbol :status="state.status" /><span
      class="muted"
      >{{ state.text }}</span
    >
  </p>
  <FactList class="small" :facts="facts" />
</template>
