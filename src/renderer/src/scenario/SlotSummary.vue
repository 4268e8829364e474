<script setup lang="ts">
/** A scenario's own list of slots, which the forms show and do not edit. */
import { computed } from 'vue'
import { describeLayout } from '../../../shared/layout'
import type { Scenario } from '../../../shared/scenario'
import { fixed } from '../core/format'
import FactList from '../ui/FactList.vue'

const props = defineProps<{ scenario: Scenario }>()

const facts = computed(() => {
  const { slots = [] } = props.scenario
  const counts = {
    Geostationary: slots.filter(({ orbit }) => orbit.longitudeDeg !== undefined),
    'Sun-synchronous': slots.filter(({ orbit }) => orbit.localTimeOfAscendingNode !== undefined),
    'With their own cycle': slots.filter(({ repeat }) => repeat),
    'With their own box': slots.filter(({ box }) => box),
  }
  const some = Object.entries(counts).filter(([, { length }]) => length > 0)
  return {
    Listed: describeLayout(props.scenario),
    ...Object.fromEntries(some.map(([name, { length }]) => [name, fixed(length)])),
  }
})
</script>

<template>
  <FactList :facts="facts" />
  <p class="muted">
    The list is kept as it is. The box here is for slots with none of their own. To change a slot,
    load a scenario file.
  </p>
</template>
