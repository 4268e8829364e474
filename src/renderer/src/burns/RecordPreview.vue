<script setup lang="ts">
import type { Recorded } from '../../../shared/operations'
import { clock, fixed, titled } from '../core/format'
import type { Query } from '../core/useQuery'
import DataTable from '../ui/DataTable.vue'
import type { Column } from '../ui/table'

defineProps<{ preview: Query<readonly Recorded[]> }>()

const speed = (key: 'plannedDeltaVMps' | 'deltaVMps', title: string): Column<Recorded> => ({
  key,
  title,
  unit: 'm/s',
  value: (row) => row[key],
  text: (row) => fixed(row[key], 4),
})
const columns: Column<Recorded>[] = [
  { key: 'id', title: 'Burn', value: (row) => row.id, isText: true },
  {
    key: 'epoch',
    title: 'Time',
    unit: 'UTC',
    value: (row) => clock(row.epoch, 'second'),
    isText: true,
  },
  speed('plannedDeltaVMps', 'Planned'),
  speed('deltaVMps', 'Achieved'),
  {
    key: 'outcome',
    title: 'Outcome',
    value: (row) => [titled(row.outcome), ...row.notes].join('; '),
    isText: true,
  },
]
</script>

<template>
  <p v-if="preview.error" class="failure preview" role="alert">{{ preview.error }}</p>
  <div v-else-if="preview.data" class="preview">
    <DataTable label="Preview" :columns="columns" :rows="preview.data" />
  </div>
</template>

<style scoped>
.preview {
  display: flex;
  width: 62rem;
  max-height: 45vh;
  overflow: auto;
}
</style>
