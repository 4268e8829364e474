<script setup lang="ts">
import { computed } from 'vue'
import type { Budget } from '../../../shared/views'
import { date, fixed } from '../core/format'
import { useSelection } from '../core/selectionStore'
import type { OpenPlan } from '../core/workspaceStore'
import DataTable from '../ui/DataTable.vue'
import StatusSymbol from '../ui/StatusSymbol.vue'
import type { Column } from '../ui/table'

const props = defineProps<{ plan: OpenPlan; budgets: readonly Budget[] }>()
const selection = useSelection()

type Figure = Exclude<keyof Budget, 'id' | 'depletionMs'>

function figure(key: Figure, title: string, unit: string): Column<Budget> {
  return { key, title, unit, value: (row) => row[key], text: (row) => fixed(row[key], 2) }
}

const hasUnfunded = computed(() => props.plan.campaigns.some((each) => each.unfundedBurns > 0))
const columns = computed<Column<Budget>[]>(() => [
  { key: 'id', title: 'Satellite', value: (row) => row.id, isText: true },
  figure('usedDeltaVMps', 'Δv used', 'm/s'),
  figure('plannedDeltaVMps', 'Δv planned', 'm/s'),
  figure('leftDeltaVMps', 'Δv left', 'm/s'),
  ...(hasUnfunded.value ? [figure('unfundedDeltaVMps', 'Unfunded', 'm/s')] : []),
  figure('usedPropellantKg', 'Used', 'kg'),
  figure('plannedPropellantKg', 'Planned', 'kg'),
  figure('leftPropellantKg', 'Left', 'kg'),
  {
    key: 'depletion',
    title: 'Runs out',
    unit: 'UTC',
    value: (row) => row.depletionMs ?? Infinity,
    isText: true,
  },
])
</script>

<template>
  <DataTable
    label="Budgets"
    :columns="columns"
    :rows="budgets"
    :row-key="(row) => row.id"
    :selected="selection.satellite"
    @select="selection.satellite = $event.id"
  >
    <template #depletion="{ row }">
      <span
        class="row"
        :title="row.unfundedDeltaVMps ? 'Within the plan' : 'Projected beyond the plan'"
      >
        <StatusSymbol :status="row.unfundedDeltaVMps ? 'serious' : 'normal'" />
        {{ row.depletionMs === null ? 'Not in 100 years' : date(row.depletionMs) }}
      </span>
    </template>
  </DataTable>
</template>
