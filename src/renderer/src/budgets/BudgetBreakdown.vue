<script setup lang="ts">
import { computed } from 'vue'
import type { Budget } from '../../../shared/operations'
import type { Scenario } from '../../../shared/scenario'
import { deltaV, fixed, inOwnUnit, signed, titled } from '../core/format'
import TermText from '../ui/TermText.vue'
import ViewPanel from '../ui/ViewPanel.vue'

const props = defineProps<{ budget: Budget; policy: Scenario['budget'] }>()

type BudgetItem = [name: string, kg: number, deltaVMps?: number]

/** Each section is a total, followed by what is subtracted from it to give the next. */
const sections = computed((): BudgetItem[][] => {
  const { budget, policy } = props
  const uses = Object.entries(budget.usedByPurpose)
    .filter(([purpose, use]) => use.propellantKg > 0 || purpose === 'station-keeping')
    .map(([purpose, use]): BudgetItem => [titled(purpose), -use.propellantKg, use.deltaVMps])
  const marginMps = (budget.plannedDeltaVMps * policy.marginPercent) / 100
  const balance = budget.availableKg < 0 ? 'Short by' : 'Available'
  const balanceMps = budget.availableDeltaVMps + budget.shortfallDeltaVMps
  return [
    [
      ['Loaded', budget.loadedKg],
      ...uses,
      ...(budget.gaugedKg ? [['Gauging', budget.gaugedKg] as BudgetItem] : []),
    ],
    [
      ['In the tank', budget.propellantKg],
      ['Planned', -budget.plannedKg, budget.plannedDeltaVMps],
      [`Margin, ${policy.marginPercent}%`, -budget.marginKg, marginMps],
      ['Disposal', -budget.disposalKg, budget.disposalDeltaVMps],
      [`Residuals, ${policy.residualPercent}%`, -budget.residualKg],
    ],
    [[balance, Math.abs(budget.availableKg), balanceMps]],
  ]
})
const keeping = computed(() => {
  const { inPlaneDeltaVMps, outOfPlaneDeltaVMps, lowerBoundDeltaVMps } = props.budget
  const parts = `Flown and planned: ${deltaV(inPlaneDeltaVMps)} in plane, ${deltaV(outOfPlaneDeltaVMps)} out of plane.`
  if (lowerBoundDeltaVMps === null) return parts
  return `${parts} That is ${deltaV(inPlaneDeltaVMps + outOfPlaneDeltaVMps)}, against a lower bound of ${deltaV(lowerBoundDeltaVMps)}.`
})
</script>

<template>
  <ViewPanel :title="`Budget of ${budget.id}`">
    <template v-if="budget.simulated" #tools
      ><span class="muted">with simulated burns</span></template
    >
    <table>
      <tbody v-for="(items, section) in sections" :key="section">
        <tr v-for="([name, kg, deltaVMps], index) in items" :key="name">
          <th scope="row"><TermText :text="name" /></th>
          <td class="muted">{{ deltaVMps === undefined ? '' : deltaV(deltaVMps) }}</td>
          <td>{{ inOwnUnit(kg, 'kg', index === 0 ? fixed : signed) }}</td>
        </tr>
      </tbody>
    </table>
    <p class="muted small">{{ keeping }}</p>
  </ViewPanel>
</template>

<style scoped>
table {
  border-collapse: collapse;
}

th {
  padding-left: 0.8rem;
  color: var(--muted);
  font-weight: 400;
  text-align: left;
}

td {
  text-align: right;
}

tr:first-child {
  border-top: 1px solid var(--line);
  font-weight: 600;
  line-height: 1.9;
}

tr:first-child th {
  padding: 0;
  color: inherit;
  font-weight: inherit;
}
</style>
