<script setup lang="ts">
import type { OpenPlan } from '../core/workspaceStore'
import FleetStatus from './FleetStatus.vue'
import GlobePanel from './GlobePanel.vue'
import NextCorrection from './NextCorrection.vue'
import WarningList from './WarningList.vue'

defineProps<{ plan: OpenPlan }>()
</script>

<template>
  <div class="view overview">
    <GlobePanel :plan="plan" />
    <aside class="scroll">
      <NextCorrection :plan="plan" />
      <WarningList />
      <FleetStatus :plan="plan" />
    </aside>
  </div>
</template>

<style scoped>
.overview {
  grid-template: minmax(0, 1fr) / minmax(0, 1fr) 32rem;
}

aside {
  display: grid;
  grid-template: max-content max-content minmax(max-content, 1fr) / minmax(0, 1fr);
  gap: var(--gap);
}
</style>
