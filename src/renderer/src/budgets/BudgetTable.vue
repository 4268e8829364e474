<script setup lang="ts">
import { computed } from 'vue'
import type { Budget } from '../../../shared/operations'
import type { Status } from '../../../shared/plan'
import { runsOut } from '../core/format'
import { useSelection } from '../core/selectionStore'
import DataTable from '../ui/DataTable.vue'
import StatusSymbol from '../ui/StatusSymbol.vue'
import { derivedColumn, numberColumn, textColumn, type TableColumn } from '../ui/table'

const props = defineProps<{ budgets: readonly Budget[] }>()
const selection = useSelection()

const netOf = (row: Budget): number => row.availableDeltaVMps - row.shortfallDeltaVMps
const rows = computed(() => props.budgets.map((row) => ({ ...row, netDeltaVMps: netOf(row) })))

const columns: TableColumn<Budget & { netDeltaVMps: number }>[] = [
  textColumn('id', 'Satellite'),
  { key: 'rank', title: 'Rank', value: (row) => row.rank },
  numberColumn('usedDeltaVMps', 'Δv used', 'm/s', 2),
  numberColumn('plannedDeltaVMps', 'Δv planned', 'm/s', 2),
  numberColumn('netDeltaVMps', 'Δv available', 'm/s', 2),
  numberColumn('usedKg', 'Used', 'kg', 2),
  numberColumn('propellantKg', 'In tank', 'kg', 2),
  numberColumn('plannedKg', 'Planned', 'kg', 2),
  numberColumn('availableKg', 'Available', 'kg', 2),
  derivedColumn('depletion', 'Runs out', (row) => runsOut(row.depletion), 'UTC'),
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
    :rows="rows"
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
