<script setup lang="ts">
import { computed } from 'vue'
import type { Budget } from '../../../shared/operations'
import type { Status } from '../../../shared/plan'
import { runsOut } from '../core/format'
import { useSelection } from '../core/selectionStore'
import DataTable from '../ui/DataTable.vue'
import StatusSymbol from '../ui/StatusSymbol.vue'
import { quantityColumn, textColumn, type TableColumn } from '../ui/table'
import TankBar from './TankBar.vue'

const props = defineProps<{ budgets: readonly Budget[] }>()
const selection = useSelection()

const netOf = (row: Budget): number => row.availableDeltaVMps - row.shortfallDeltaVMps
const rows = computed(() => props.budgets.map((row) => ({ ...row, netDeltaVMps: netOf(row) })))

const hasUsed = computed(() => props.budgets.some(({ usedKg }) => usedKg > 0))
const fullKg = computed(() =>
  props.budgets.reduce((most, row) => Math.max(most, row.loadedKg, row.propellantKg), 0),
)
const columns = computed((): TableColumn<Budget & { netDeltaVMps: number }>[] => [
  textColumn('id', 'Satellite'),
  { key: 'rank', title: 'Runs out', unit: 'UTC', value: (row) => row.rank, isText: true },
  { key: 'tank', title: 'Tank', value: (row) => row.propellantKg, isText: true },
  ...(hasUsed.value ? [quantityColumn('usedKg', 'Used', 'kg', rows.value)] : []),
  quantityColumn('propellantKg', 'In tank', 'kg', rows.value),
  quantityColumn('plannedKg', 'Planned', 'kg', rows.value),
  quantityColumn('availableKg', 'Available', 'kg', rows.value),
  ...(hasUsed.value ? [quantityColumn('usedDeltaVMps', 'Δv used', 'm/s', rows.value)] : []),
  quantityColumn('plannedDeltaVMps', 'Δv planned', 'm/s', rows.value),
  quantityColumn('netDeltaVMps', 'Δv available', 'm/s', rows.value),
])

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
    sorted-by="rank"
    :columns="columns"
    :rows="rows"
    :row-key="(row) => row.id"
    :selected="selection.satellite"
    @select="selection.satellite = $event.id"
  >
    <template #rank="{ row }">
      <span class="row tight" :title="verdictOn(row)[1]"
        ><StatusSymbol :status="verdictOn(row)[0]" />{{ runsOut(row.depletion) }}</span
      >
    </template>
    <template #tank="{ row }"><TankBar :budget="row" :full-kg="fullKg" /></template
  ></DataTable>
  <p class="row tight muted small">
    <i class="tank-left" />Left once the plan is flown <i class="tank-planned" />Planned
    <i class="tank-reserve" />Reserves: margin, disposal and residuals
  </p>
</template>

<style scoped>
i {
  height: 0.75rem;
}

i:not(.tank-reserve) {
  width: 1.2rem;
}

i:not(:first-child) {
  margin-left: 0.6rem;
}
</style>
