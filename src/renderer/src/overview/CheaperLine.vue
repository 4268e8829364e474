<script setup lang="ts">
import { RouterLink } from 'vue-router'
import { deltaV } from '../core/format'
import { useQuery } from '../core/useQuery'

const props = defineProps<{ planId: number }>()
const cheaper = useQuery('plan.cheaper', () => ({ planId: props.planId }))
</script>

<template>
  <p v-if="cheaper.data" class="muted">
    Tangential burns keep the box for {{ deltaV(cheaper.data.deltaVMpsPerYear) }} a year.
    <RouterLink to="/compare">Compare them</RouterLink>
  </p>
</template>

<style scoped>
a {
  white-space: nowrap;
}
</style>
