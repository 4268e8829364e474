<script setup lang="ts">
import { useAgenda } from '../core/agendaStore'
import { useTime } from '../core/timeStore'
import { useQuery } from '../core/useQuery'
import type { OpenPlan } from '../core/workspaceStore'
import SampleBanner from '../start/SampleBanner.vue'
import ViewPanel from '../ui/ViewPanel.vue'
import WarningList from '../warnings/WarningList.vue'
import FleetStatus from './FleetStatus.vue'
import GlobePanel from './GlobePanel.vue'
import NextCorrection from './NextCorrection.vue'

const { plan } = defineProps<{ plan: OpenPlan }>()

const time = useTime()
const agenda = useAgenda()
const fleet = useQuery('fleet.status', () => ({ planId: plan.planId, timeMs: time.queryMs }))
</script>

<template>
  <div class="view overview">
    <div class="stack picture">
      <SampleBanner v-if="agenda.isSample" />
      <GlobePanel class="fill" :plan="plan" :statuses="fleet.data" />
    </div>
    <aside class="scroll">
      <NextCorrection :plan="plan" />
      <FleetStatus :plan="plan" :fleet="fleet" />
      <ViewPanel title="Warnings"><WarningList /></ViewPanel>
    </aside>
  </div>
</template>

<style scoped>
.overview {
  grid-template: minmax(0, 1fr) / minmax(0, 1fr) 34rem;
}

.picture {
  gap: var(--gap);
}

aside {
  display: grid;
  grid-template: max-content minmax(max-content, 1fr) max-content / minmax(0, 1fr);
  gap: var(--gap);
}
</style>
