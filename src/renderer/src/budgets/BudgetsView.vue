<script setup lang="ts">
import { computed } from 'vue'
import type { Budget } from '../../../shared/views'
import { MINUTE_MS, date, dateTime, fixed, floorTo } from '../core/format'
import { useSelection } from '../core/selectionStore'
import { useTime } from '../core/timeStore'
import { useQuery } from '../core/useQuery'
import type { OpenPlan } from '../core/workspaceStore'
import FactList from '../ui/FactList.vue'
import FleetCurves from '../ui/FleetCurves.vue'
import QueryResult from '../ui/QueryResult.vue'
import ViewPanel from '../ui/ViewPanel.vue'
import BudgetTable from './BudgetTable.vue'

const props = defineProps<{ plan: OpenPlan }>()
const time = useTime()
const selection = useSelection()
const budgets = useQuery('fleet.budgets', () => ({
  planId: props.plan.planId,
  timeMs: time.mode === 'live' ? floorTo(time.settledMs, MINUTE_MS) : time.settledMs,
}))
const spacecraft = computed(() => props.plan.scenario.spacecraft)

function headlines(rows: readonly Budget[]): Record<string, string> {
  const total = (of: (row: Budget) => number): string =>
    `${fixed(
      rows.reduce((sum, row) => sum + of(row), 0),
      1,
    )} kg`
  const first = rows.reduce((a, b) =>
    (b.depletionMs ?? Infinity) < (a.depletionMs ?? Infinity) ? b : a,
  )
  return {
    'Fleet has used': total((row) => row.usedPropellantKg),
    'Still planned': total((row) => row.plannedPropellantKg),
    'Left after the plan': total((row) => row.leftPropellantKg),
    'First runs out': first.depletionMs === null ? 'Not in 100 years' : date(first.depletionMs),
  }
}
</script>

<template>
  <div class="budgets">
    <ViewPanel title="Budgets" class="table">
      <template #tools>
        <span class="muted"
          >at {{ dateTime(time.settledMs) }} UTC, counting earlier burns as flown</span
        >
      </template>
      <QueryResult v-slot="{ data }" :query="budgets">
        <FactList across class="headlines" :facts="headlines(data)" />
        <BudgetTable :plan="plan" :budgets="data" />
      </QueryResult>
      <p class="muted">
        {{
          spacecraft.notional
            ? 'The spacecraft is notional, not a real design:'
            : 'Each spacecraft:'
        }}
        {{ spacecraft.dryMassKg }} kg dry, {{ spacecraft.propellantKg }} kg of propellant,
        {{ spacecraft.ispS }} s, {{ spacecraft.thrustN }} N.
      </p>
    </ViewPanel>
    <ViewPanel title="Δv spent">
      <template #tools
        ><span class="muted">{{ selection.satellite }} in front of the fleet</span></template
      >
      <FleetCurves :plan="plan" quantity="deltaVMps" name="Δv spent" unit="m/s" />
    </ViewPanel>
    <ViewPanel title="Propellant in the tank">
      <FleetCurves :plan="plan" quantity="propellantKg" name="Propellant" unit="kg" />
    </ViewPanel>
  </div>
</template>

<style scoped>
.budgets {
  display: grid;
  grid-template: repeat(2, minmax(0, 1fr)) / minmax(0, 1fr) 36%;
  gap: var(--gap);
  height: 100%;
}

.table {
  grid-row: span 2;
}

.headlines {
  padding: 0.5rem 0.8rem;
  border-radius: 4px;
  background: var(--raised);
}
</style>
