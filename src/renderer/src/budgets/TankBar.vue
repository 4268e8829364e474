<script setup lang="ts">
/** A tank as a bar: what is left once the plan is flown, what the plan will use, and a line at the reserves. */
import './tank.css'
import { computed } from 'vue'
import { reserveKgOf, type Budget } from '../../../shared/operations'
import { mass } from '../core/format'

/** `fullKg` is the whole bar, so that a fleet's tanks compare. */
const { budget, fullKg } = defineProps<{ budget: Budget; fullKg: number }>()

const percent = (kg: number): string => `${Math.max(0, Math.min(100, (100 * kg) / fullKg))}%`
const label = computed(
  () =>
    `${mass(budget.propellantKg)} in the tank, ${mass(budget.plannedKg)} planned, ${mass(reserveKgOf(budget))} in reserve`,
)
</script>

<template>
  <div class="tank" role="img" :aria-label="label" :title="label">
    <i class="tank-planned" :style="{ width: percent(budget.propellantKg) }" />
    <i class="tank-left" :style="{ width: percent(budget.propellantKg - budget.plannedKg) }" />
    <i class="tank-reserve" :style="{ left: percent(reserveKgOf(budget)) }" />
  </div>
</template>

<style scoped>
.tank {
  position: relative;
  width: 100%;
  min-width: 6rem;
  height: 0.75rem;
  box-shadow: inset 0 0 0 1px var(--line);
}

i {
  position: absolute;
  inset-block: 0;
  left: 0;
}

.tank-reserve {
  inset-block: -3px;
}
</style>
