<script setup lang="ts">
import type { TrackedSatellite } from '../../../shared/tracking'
import { counted } from '../core/format'
import DataTable from '../ui/DataTable.vue'
import StatusSymbol from '../ui/StatusSymbol.vue'
import { derivedColumn, numberColumn, textColumn, type TableColumn } from '../ui/table'

defineProps<{ satellites: readonly TrackedSatellite[]; selected: string }>()
const emit = defineEmits<{ select: [id: string] }>()

const COLUMNS: readonly TableColumn<TrackedSatellite>[] = [
  textColumn('slot', 'Slot'),
  textColumn('id', 'Satellite'),
  derivedColumn('seen', 'Last seen', ({ fit }) => fit?.epoch.slice(0, 10) ?? '–', 'UTC'),
  numberColumn('aheadDeg', 'Ahead then', '°', 2),
  numberColumn('aheadNowDeg', 'Ahead now', '°', 2),
  numberColumn('driftDegPerYear', 'Drift', '° a year', 2),
  numberColumn('raanDeg', 'Node off', '°', 2),
  numberColumn('inclinationDeg', 'Incl. off', '°', 2),
  {
    key: 'leaves',
    title: 'Leaves its box',
    unit: 'with no burn',
    value: (row) => row.leavesBox ?? row.reentry ?? (row.foreseenUntil ? 'later' : 'none'),
    text: leaving,
    isText: true,
  },
  textColumn('reason', 'Standing'),
]

function leaving({ leavesBox, foreseenUntil, reentry, status }: TrackedSatellite): string {
  if (reentry) return `re-enters ${reentry.slice(0, 7)}`
  if (status === 'critical') return 'already out'
  return leavesBox?.slice(0, 10) ?? (foreseenUntil ? `after ${foreseenUntil.slice(0, 10)}` : '–')
}

const unrecorded = ({ maneuvers }: TrackedSatellite): number =>
  maneuvers.filter(({ standing }) => standing !== 'recorded').length
</script>

<template>
  <DataTable
    label="Real satellites"
    :columns="COLUMNS"
    :rows="satellites"
    :row-key="(row) => row.id"
    :selected="selected"
    @select="emit('select', $event.id)"
  >
    <template #id="{ row }">
      <span class="row">
        {{ row.id }}
        <span v-if="unrecorded(row)" :title="`${counted(unrecorded(row), 'maneuver')} to settle`"
          ><StatusSymbol status="caution"
        /></span>
        <span v-if="row.quarantined?.length" class="row muted">
          <StatusSymbol status="caution" />quarantined data
        </span>
      </span>
    </template>
    <template #reason="{ row }">
      <span class="row"><StatusSymbol :status="row.status" />{{ row.reason }}</span>
    </template>
  </DataTable>
</template>
