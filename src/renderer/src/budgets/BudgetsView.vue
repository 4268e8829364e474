<script setup lang="ts">
import { computed, ref } from 'vue'
import { caveatOf } from '../../../shared/plan'
import { byRank, reserveKgOf, type Budget } from '../../../shared/operations'
import { unitFor } from '../../../shared/units'
import { DAY_MS, date, fixed, inOwnUnit, runsOut } from '../core/format'
import { useSelection } from '../core/selectionStore'
import { useTime } from '../core/timeStore'
import { useQuery } from '../core/useQuery'
import type { OpenPlan } from '../core/workspaceStore'
import ChoiceGroup from '../ui/ChoiceGroup.vue'
import FactList from '../ui/FactList.vue'
import FleetCurves from '../charts/FleetCurves.vue'
import QueryResult from '../ui/QueryResult.vue'
import ViewPanel from '../ui/ViewPanel.vue'
import BudgetBreakdown from './BudgetBreakdown.vue'
import BudgetTable from './BudgetTable.vue'

const props = defineProps<{ plan: OpenPlan }>()

const CURVES = { propellantKg: 'Propellant', deltaVMps: 'Δv spent' }
const YEAR_MS = 365.25 * DAY_MS

const time = useTime()
const selection = useSelection()
const quantity = ref<keyof typeof CURVES>('propellantKg')
const budgets = useQuery('fleet.budgets', () => ({
  planId: props.plan.planId,
  asOfMs: time.mode === 'live' ? null : time.throttledMs,
}))
const selected = computed(() => budgets.data?.find(({ id }) => id === selection.satellite))

const present = useQuery('fleet.budgets', () =>
  time.mode !== 'live' && time.throttledMs < time.nowMs
    ? { planId: props.plan.planId, asOfMs: null }
    : null,
)
const hindsight = computed(() => {
  const [then, now] = [selected.value, present.data?.find(({ id }) => id === selection.satellite)]
  if (!then || !now) return null
  return `${then.id} had ${fixed(then.propellantKg, 2)} kg. The table is the outlook as it stood then. By today's, ${then.id} ${describeDepletion(now)}.`
})

const describeDepletion = ({ depletion }: Budget): string =>
  depletion ? `runs out ${runsOut(depletion)}` : 'lasts over 100 years'

const caveats = computed(() => {
  const isSimulated = budgets.data?.some(({ simulated }) => simulated)
  const note = isSimulated ? 'What was used includes simulated burns.' : ''
  const isExtrapolated = budgets.data?.some(
    ({ depletion }) => !depletion || Date.parse(depletion) > props.plan.endMs,
  )
  const projection = isExtrapolated ? `Past ${date(props.plan.endMs)}, use is extrapolated.` : ''
  return [caveatOf(props.plan.scenario.spacecraft), note, projection].filter(Boolean).join(' ')
})

/** Moves the cursor to the end of the day that was typed, or to the present if the box is empty. */
function setDate(event: Event): void {
  const input = event.target as HTMLInputElement
  const text = input.value.trim()
  const dayMs = Date.parse(`${text}T00:00Z`)
  const isDate = !Number.isNaN(dayMs) && date(dayMs) === text
  input.setCustomValidity(isDate || text === '' ? '' : 'Use a date such as 2026-03-31.')
  if (isDate) time.seek(dayMs + DAY_MS - 1000)
  else if (input.reportValidity()) time.goLive()
}

function headlines(rows: readonly Budget[]): Record<string, string> {
  const total = (key: 'usedKg' | 'plannedKg' | 'availableKg'): string =>
    inOwnUnit(
      rows.reduce((sum, row) => sum + row[key], 0),
      'kg',
    )
  const [first] = byRank(rows)
  return {
    Lifetime: first.depletion
      ? `${fixed((Date.parse(first.depletion) - props.plan.startMs) / YEAR_MS, 1)} years`
      : 'Over 100 years',
    'Limits the fleet': `${first.id}, ${describeDepletion(first)}`,
    'Fleet has used': rows.some(({ usedKg }) => usedKg > 0) ? total('usedKg') : 'Nothing yet',
    'Still planned': total('plannedKg'),
    Available: total('availableKg'),
  }
}

/** The curve's unit. A tank is in kg, since its level is large however little is drawn from it. */
const curveUnit = computed(() => {
  if (quantity.value === 'propellantKg') return { unit: 'kg', factor: 1 }
  return unitFor('m/s', budgets.data?.map((row) => row.usedDeltaVMps + row.plannedDeltaVMps) ?? [])
})
/** A line far below the curve would flatten it, so the reserves are drawn once the plan uses a tenth of what is over them. */
const reserve = computed(() => {
  const budget = selected.value
  if (!budget || quantity.value !== 'propellantKg') return undefined
  const value = reserveKgOf(budget)
  return budget.usedKg + budget.plannedKg > (budget.loadedKg - value) / 10
    ? { name: 'Reserves', value }
    : undefined
})
</script>

<template>
  <div class="view budgets">
    <ViewPanel title="Budgets" class="tall">
      <template #tools>
        <label class="row muted push">
          As of
          <input
            type="text"
            size="16"
            placeholder="now, or 2026-03-31"
            :value="time.mode === 'live' ? '' : date(time.throttledMs)"
            @change="setDate"
          />
        </label>
      </template>
      <QueryResult v-slot="{ data }" :query="budgets">
        <FactList across class="headlines" :facts="headlines(data)" />
        <p v-if="hindsight">{{ hindsight }}</p>
        <BudgetTable :budgets="data" />
      </QueryResult>
      <p v-if="caveats" class="muted small">{{ caveats }}</p>
    </ViewPanel>
    <BudgetBreakdown v-if="selected" :budget="selected" :policy="plan.scenario.budget" />
    <ViewPanel title="Over time" class="curves">
      <template #tools>
        <span class="muted clip">{{ selection.satellite }}</span>
        <ChoiceGroup v-model="quantity" class="push" label="Curve" :choices="CURVES" />
      </template>
      <FleetCurves
        :key="quantity"
        :plan="plan"
        :quantity="quantity"
        :name="CURVES[quantity]"
        :unit="curveUnit.unit"
        :factor="curveUnit.factor"
        :level="reserve"
      />
    </ViewPanel>
  </div>
</template>

<style scoped>
.budgets {
  grid-template: max-content minmax(0, 1fr) / minmax(0, 1fr) max(28rem, 29%);
}

.curves {
  grid-area: 2 / 2;
}

.headlines {
  padding: 0.5rem 0.8rem;
  border-radius: 4px;
  background: var(--raised);
}

input {
  color: var(--text);
}
</style>
