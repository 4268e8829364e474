<script setup lang="ts">
import type { BurnChange } from '../../../shared/operations'
import { fixed, signed, titled } from '../core/format'
import { useQuery } from '../core/useQuery'
import DataTable from '../ui/DataTable.vue'
import ModalDialog from '../ui/ModalDialog.vue'
import QueryResult from '../ui/QueryResult.vue'
import { epochs, type Column } from '../ui/table'

const props = defineProps<{ planId: number; revision: number }>()
const changes = useQuery('plan.changes', () => ({ planId: props.planId }))

const speed = (key: 'fromDeltaVMps' | 'toDeltaVMps', title: string): Column<BurnChange> => ({
  key,
  title,
  unit: 'm/s',
  value: (row) => row[key],
  text: (row) => (row[key] ? fixed(row[key], 4) : ''),
})
const columns: Column<BurnChange>[] = [
  { key: 'id', title: 'Burn', value: (row) => row.id, isText: true },
  { key: 'change', title: 'Change', value: (row) => titled(row.change), isText: true },
  epochs('Time'),
  {
    key: 'shift',
    title: 'Moved',
    unit: 's',
    value: (row) => row.shiftS,
    text: (row) => (row.change === 'changed' ? signed(row.shiftS, 0) : ''),
  },
  speed('fromDeltaVMps', 'Was'),
  speed('toDeltaVMps', 'Is'),
]
</script>

<template>
  <ModalDialog :title="`What changed in revision ${revision}`">
    <QueryResult v-slot="{ data }" :query="changes">
      <ul class="inputs">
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
  overflow: auto;
  overflow-wrap: anywhere;
}

.burns {
  display: flex;
  width: 48rem;
  max-height: 55vh;
}
</style>
