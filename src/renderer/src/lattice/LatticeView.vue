<script setup lang="ts">
/** The plots that suit the fleet, and the selected satellite's kind of box. */
import { computed } from 'vue'
import { catalog } from '../core/catalog'
import { useSelection } from '../core/selectionStore'
import type { OpenPlan } from '../core/workspaceStore'
import { satelliteIn } from '../charts/deviations'
import DeviationPanel from './DeviationPanel.vue'
import EccentricityPanel from './EccentricityPanel.vue'
import PlanePanel from './PlanePanel.vue'
import ShiftPanel from './ShiftPanel.vue'
import SnapshotPanel from './SnapshotPanel.vue'
import StationPanel from './StationPanel.vue'

const { plan } = defineProps<{ plan: OpenPlan }>()

const selection = useSelection()
const satellite = computed(() => satelliteIn(plan, selection.satellite))
const own = computed(() => ({ planId: plan.planId, satellite: satellite.value }))
const isStationed = computed(() => satellite.value.longitudeDeg !== null)
const hasLattice = computed(() => plan.satellites.length > 1 && !isStationed.value)
const turnsPlane = computed(() => catalog.strategies[plan.scenario.strategy.kind].turnsPlane)
const limitsPlane = computed(() =>
  satellite.value.limits.some(({ quantity }) => quantity === 'raan' || quantity === 'inclination'),
)
</script>

<template>
  <div class="view lattice">
    <div class="abreast">
      <SnapshotPanel v-if="hasLattice" :plan="plan" />
      <StationPanel v-if="isStationed" v-bind="own" />
      <PlanePanel v-else-if="limitsPlane || !hasLattice" v-bind="own" />
      <ShiftPanel v-if="turnsPlane" :plan="plan" />
      <EccentricityPanel v-else v-bind="own" />
    </div>
    <DeviationPanel :plan="plan" :satellite="satellite" />
  </div>
</template>

<style scoped>
.lattice {
  grid-template: minmax(0, 4fr) minmax(0, 3fr) / minmax(0, 1fr);
}
</style>
