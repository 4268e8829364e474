<script setup lang="ts">
import type { BurnChange, RevisionForecast } from '../../../shared/operations'
import { fixed, signed, titled } from '../core/format'
import { useQuery } from '../core/useQuery'
import DataTable from '../ui/DataTable.vue'
import ModalDialog from '../ui/ModalDialog.vue'
import QueryResult from '../ui/QueryResult.vue'
import { derivedColumn, epochColumn, numberColumn, textColumn, type TableColumn } from '../ui/table'

const props = defineProps<{ of: Pick<RevisionForecast, 'planId' | 'revision'> }>()
const changes = useQuery('plan.changes', () => ({ planId: props.of.planId }))

const deltaVColumn = (
  key: 'fromDeltaVMps' | 'toDeltaVMps',
  title: string,
): TableColumn<BurnChange> => ({
  ...numberColumn(key, title, 'm/s'),
  text: (row) => (row[key] ? fixed(row[key], 4) : ''),
})
const columns: TableColumn<BurnChange>[] = [
  textColumn('id', 'Burn'),
  derivedColumn('change', 'Change', (row) => titled(row.change)),
  epochColumn('Time'),
  {
    ...numberColumn('shiftS', 'Moved', 's'),
    text: (row) => (row.change === 'changed' ? signed(row.shiftS, 0) : ''),
  },
  deltaVColumn('fromDeltaVMps', 'Was'),
  deltaVColumn('toDeltaVMps', 'Is'),
]
</script>

<template>
  <ModalDialog :title="`What changed in revision ${of.revision}`">
    <QueryResult v-slot="{ data }" :query="changes">
      <ul class="scroll inputs">
        <li v-for="{ field, from, to } in data.inputs" :key="field">
          <span class="muted">{{ field }}</span> {{ from }} → {{ to }}
        </li>
        <li v-if="data.inputs.length === 0" class="muted">The scenario is the same.</li>
      </ul>
      <div v-if="data.burns.length > 0" class="burns">
        <DataTable label="Changed burns" :columns="columns" :rows="data.burns" />
      </div>
      <p v-else class="muted">No burn moved by a second or changed by 0.1 mm/s.</p>
    </QueryResult>
  </ModalDialog>
</template>

<style scoped>
.inputs {
  max-width: 48rem;
  max-height: 8rem;
  overflow-wrap: anywhere;
}

.burns {
  display: flex;
  width: 48rem;
  max-height: 55vh;
}
</style>
