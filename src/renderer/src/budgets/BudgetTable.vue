<script setup lang="ts">
import type { Budget } from '../../../shared/operations'
import type { Status } from '../../../shared/plan'
import { fixed, runsOut } from '../core/format'
import { useSelection } from '../core/selectionStore'
import DataTable from '../ui/DataTable.vue'
import StatusSymbol from '../ui/StatusSymbol.vue'
import type { Column } from '../ui/table'

defineProps<{ budgets: readonly Budget[] }>()
const selection = useSelection()

function figure(title: string, unit: string, value: (row: Budget) => number): Column<Budget> {
  return { key: `${title} ${unit}`, title, unit, value, text: (row) => fixed(value(row), 2) }
}

const columns: Column<Budget>[] = [
  { key: 'id', title: 'Satellite', value: (row) => row.id, isText: true },
  { key: 'rank', title: 'Rank', value: (row) => row.rank },
  figure('Δv used', 'm/s', (row) => row.usedDeltaVMps),
  figure('Δv planned', 'm/s', (row) => row.plannedDeltaVMps),
  figure('Δv available', 'm/s', (row) => row.availableDeltaVMps - row.shortfallDeltaVMps),
  figure('Used', 'kg', (row) => row.usedKg),
  figure('In tank', 'kg', (row) => row.propellantKg),
  figure('Planned', 'kg', (row) => row.plannedKg),
  figure('Available', 'kg', (row) => row.availableKg),
  {
    key: 'depletion',
    title: 'Runs out',
    unit: 'UTC',
    value: (row) => runsOut(row.depletion),
    isText: true,
  },
]

function verdictOn({ unfundedDeltaVMps, shortfallDeltaVMps }: Budget): [Status, string] {
  if (unfundedDeltaVMps > 0) return ['serious', 'Some of its burns are unfunded']
  return shortfallDeltaVMps > 0
    ? ['caution', 'The plan cuts into its reserves']
    : ['normal', 'After the end of the plan']
}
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
      <span class="row" :title="verdictOn(row)[1]"
        ><StatusSymbol :status="verdictOn(row)[0]" />{{ runsOut(row.depletion) }}</span
      >
    </template>
  </DataTable>
</template>
