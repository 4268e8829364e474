<script setup lang="ts">
/** One deviation over the plan, in the selected satellite's box and its unit. */
import { computed } from 'vue'
import { SERIES_OF, type BoxQuantity } from '../../../shared/box'
import { useSelection } from '../core/selectionStore'
import type { OpenPlan } from '../core/workspaceStore'
import { quantitiesOf, satelliteIn, scaleOf } from './deviations'
import FleetCurves from './FleetCurves.vue'

const { plan, quantity } = defineProps<{ plan: OpenPlan; quantity: BoxQuantity }>()

const selection = useSelection()
const scale = computed(() => scaleOf(satelliteIn(plan, selection.satellite), quantity))
const name = computed(() => {
  const { name, limit } = scale.value
  const isFromFleet = limit?.isFromFleet ?? (plan.keeping === 'relative' && quantity !== 'track')
  return isFromFleet ? `${name}, relative` : name
})
/** Another box would make a satellite seem outside this one. */
const alike = computed(() =>
  plan.satellites.filter((each) => {
    const [own, shown] = [scaleOf(each, quantity).limit, scale.value.limit]
    const isSameBox = own?.field === shown?.field && own?.given === shown?.given
    return isSameBox && quantitiesOf(each).includes(quantity)
  }),
)
</script>

<template>
  <FleetCurves
    :key="quantity"
    :plan="plan"
    :quantity="SERIES_OF[quantity][0]"
    :upper="SERIES_OF[quantity].at(1)"
    :among="alike"
    :name="name"
    :unit="scale.unit"
    :factor="scale.perDeg"
    :box="scale.limit?.given"
  />
</template>
