<script setup lang="ts">
import { computed } from 'vue'
import type { Recorded } from '../../../shared/operations'
import { listed } from '../../../shared/wording'
import { titled } from '../core/format'
import AcknowledgeBox from '../ui/AcknowledgeBox.vue'
import DataTable from '../ui/DataTable.vue'
import StatusSymbol from '../ui/StatusSymbol.vue'
import { epochs, figure, type Column } from '../ui/table'

const props = defineProps<{ records: readonly Recorded[] | null; error: string | null }>()
const isAcknowledged = defineModel<boolean>({ required: true })
const far = computed(() =>
  (props.records ?? []).flatMap((each) => (each.isFarFromPlan ? [each.id] : [])),
)

const columns: Column<Recorded>[] = [
  { key: 'id', title: 'Burn', value: (row) => row.id, isText: true },
  epochs('Time', 'second'),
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
  <p v-if="error" class="failure preview" role="alert">{{ error }}</p>
  <template v-else-if="records">
    <div class="preview">
      <DataTable label="Preview" :columns="columns" :rows="records">
        <template #id="{ row }">
          <span class="row"
            >{{ row.id }}<StatusSymbol v-if="row.isFarFromPlan" status="serious"
          /></span>
        </template>
      </DataTable>
    </div>
    <p v-if="far.length > 0" class="row">
      <StatusSymbol status="serious" />Far from the plan: {{ listed(far) }}. Check the figure, its
      unit and its time.
      <AcknowledgeBox v-model="isAcknowledged" class="push">It was flown like this</AcknowledgeBox>
    </p>
  </template>
</template>

<style scoped>
.preview {
  display: flex;
  width: 62rem;
  max-height: 45vh;
  overflow: auto;
}
</style>
