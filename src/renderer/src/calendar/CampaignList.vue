<script setup lang="ts">
import type { CampaignReport } from '../../../shared/plan'
import { useAgenda } from '../core/agendaStore'
import { counted, dateTime } from '../core/format'
import DataTable from '../ui/DataTable.vue'
import StatusSymbol from '../ui/StatusSymbol.vue'
import { figure, type Column } from '../ui/table'
import { useCalendar } from './calendarStore'
import CampaignMark from './CampaignMark.vue'

defineProps<{ campaigns: readonly CampaignReport[] }>()
const calendar = useCalendar()

const agenda = useAgenda()

const TIMINGS = { past: 'Past', next: 'Next', later: 'Later' }

function stateOf(row: CampaignReport): string {
  return TIMINGS[calendar.timing(row)] + (agenda.unfundedIn(row.number) ? ', unfunded' : '')
}

const columns: Column<CampaignReport>[] = [
  { key: 'number', title: '#', value: (row) => row.number },
  { key: 'state', title: 'State', value: stateOf, isText: true },
  { key: 'due', title: 'Due', unit: 'UTC', value: (row) => dateTime(row.dueMs), isText: true },
  figure('daysSinceLast', 'After', 'days', 2),
  {
    key: 'burns',
    title: 'Burns',
    unit: '+ trims',
    value: (row) => row.burns + row.trims,
    text: (row) => `${row.burns} + ${row.trims}`,
  },
  figure('deltaVMps', 'Δv each', 'm/s', 3),
  figure('propellantKg', 'Fleet uses', 'kg', 1),
  {
    key: 'progress',
    title: 'Progress',
    value: (row) => agenda.summaryOf(row.number),
    isText: true,
  },
]
</script>

<template>
  <DataTable
    label="Corrections"
    :columns="columns"
    :rows="campaigns"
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
        <StatusSymbol v-if="agenda.isAmiss(row.number)" status="caution" />
        {{ agenda.summaryOf(row.number)
        }}{{
          agenda.conflictsIn(row.number)
            ? `, ${counted(agenda.conflictsIn(row.number), 'conflict')}`
            : ''
        }}
      </span>
    </template>
  </DataTable>
</template>
