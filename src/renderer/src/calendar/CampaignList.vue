<script setup lang="ts">
import { computed } from 'vue'
import type { CampaignReport, PlanReport } from '../../../shared/plan'
import { useAgenda } from '../core/agendaStore'
import { counted, dateTime, titled } from '../core/format'
import DataTable from '../ui/DataTable.vue'
import StatusSymbol from '../ui/StatusSymbol.vue'
import { derivedColumn, numberColumn, quantityColumn, type TableColumn } from '../ui/table'
import { useCalendar } from './calendarStore'
import CampaignMark from './CampaignMark.vue'

const props = defineProps<{ plan: PlanReport }>()
const calendar = useCalendar()
const agenda = useAgenda()

function stateOf(row: CampaignReport): string {
  return titled(calendar.timing(row)) + (agenda.unfundedIn(row.number) ? ', unfunded' : '')
}

function progressOf({ number }: CampaignReport): string {
  const conflicts = agenda.conflictsIn(number)
  return agenda.summaryOf(number) + (conflicts ? `, ${counted(conflicts, 'conflict')}` : '')
}

const rows = computed(() =>
  props.plan.campaigns.map((each) => ({ ...each, deltaVMps: agenda.mainDeltaVMpsOf(each) })),
)
const hasTrims = computed(() => props.plan.campaigns.some(({ trims }) => trims > 0))
const columns = computed((): TableColumn<CampaignReport>[] => [
  { key: 'number', title: '#', value: (row) => row.number },
  derivedColumn('state', 'State', stateOf),
  derivedColumn('first', 'First burn', (row) => dateTime(row.firstBurnMs), 'UTC'),
  numberColumn('daysSinceLast', 'After', 'days', 2),
  {
    key: 'burns',
    title: 'Burns',
    unit: hasTrims.value ? '+ trims' : '(out of plane)',
    value: (row) => row.burns + row.trims,
    text: (row) =>
      hasTrims.value
        ? `${row.burns} + ${row.trims}`
        : `${row.burns} (${agenda.outOfPlaneIn(row.number)})`,
  },
  quantityColumn('deltaVMps', 'Δv each', 'm/s', rows.value),
  quantityColumn('propellantKg', 'Fleet uses', 'kg', rows.value),
  derivedColumn('progress', 'Progress', (row) => agenda.summaryOf(row.number)),
])
</script>

<template>
  <DataTable
    label="Corrections"
    :columns="columns"
    :rows="rows"
    :row-key="(row) => row.number"
    :selected="calendar.opened?.number"
    @select="calendar.open"
  >
    <template #state="{ row }">
      <span class="row" :class="{ muted: calendar.timing(row) === 'past' }">
        <CampaignMark
          :timing="calendar.timing(row)"
          :unfunded="agenda.unfundedIn(row.number) > 0"
        />
        {{ stateOf(row) }}
      </span>
    </template>
    <template #progress="{ row }">
      <span class="row">
        <StatusSymbol v-if="agenda.needsAttention(row.number)" status="caution" />
        {{ progressOf(row) }}
      </span>
    </template>
  </DataTable>
</template>
