<script setup lang="ts">
import type { Recorded } from '../../../shared/operations'
import { clock, titled } from '../core/format'
import type { Query } from '../core/useQuery'
import DataTable from '../ui/DataTable.vue'
import { figure, type Column } from '../ui/table'

defineProps<{ preview: Query<readonly Recorded[]> }>()

const columns: Column<Recorded>[] = [
  { key: 'id', title: 'Burn', value: (row) => row.id, isText: true },
  {
    key: 'epoch',
    title: 'Time',
    unit: 'UTC',
    value: (row) => clock(row.epoch, 'second'),
    isText: true,
  },
  figure('plannedDeltaVMps', 'Planned', 'm/s', 4),
  figure('deltaVMps', 'Achieved', 'm/s', 4),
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
