<script setup lang="ts">
/** Every satellite's burns over a fortnight, whichever correction they belong to. */
import { computed, ref } from 'vue'
import { bySatellite, isMissed } from '../burns/burnState'
import { DAY_MS, MINUTE_MS, counted, deltaV, floorTo } from '../core/format'
import { useTime } from '../core/timeStore'
import { useQuery } from '../core/useQuery'
import type { OpenPlan } from '../core/workspaceStore'
import QueryResult from '../ui/QueryResult.vue'
import { SCHEDULE_DAYS, useCalendar } from './calendarStore'
import SatelliteLanes from './SatelliteLanes.vue'

const { plan } = defineProps<{ plan: OpenPlan }>()

const calendar = useCalendar()
const time = useTime()
const showsIdle = ref(false)
const span = computed(() => ({
  startMs: calendar.pageMs,
  endMs: calendar.pageMs + SCHEDULE_DAYS * DAY_MS,
}))
const schedule = useQuery('plan.schedule', () => ({
  planId: plan.planId,
  fromMs: span.value.startMs,
  toMs: span.value.endMs,
}))
/** Those of the last page stay until the next arrives, and must not pile up at the edge. */
const burns = computed(
  () =>
    schedule.data?.filter(
      ({ timeMs }) => timeMs >= span.value.startMs && timeMs < span.value.endMs,
    ) ?? [],
)
const burning = computed(() => bySatellite(burns.value))
const lanes = computed(() => {
  const all = plan.satellites.map(({ id }) => [id, burning.value.get(id) ?? []] as const)
  return new Map(all.filter(([, own]) => showsIdle.value || own.length > 0))
})
const totalMps = computed(() =>
  burns.value.reduce((sum, burn) => sum + (isMissed(burn) ? 0 : burn.deltaVMps), 0),
)
const nowMs = computed(() => floorTo(time.nowMs, 10 * MINUTE_MS))
</script>

<template>
  <QueryResult :query="schedule">
    <p class="row muted">
      {{ counted(burns.length, 'burn') }} on {{ burning.size }} of
      {{ counted(plan.satellites.length, 'satellite') }}, {{ deltaV(totalMps) }} in all
      <label class="row tight push"
        ><input v-model="showsIdle" type="checkbox" />Satellites with no burn</label
      >
    </p>
    <SatelliteLanes
      label="Schedule"
      :plan="plan"
      :lanes="lanes"
      :span="span"
      :tick-count="7"
      :marker="{ name: 'Now', timeMs: nowMs }"
    />
  </QueryResult>
</template>
