<script setup lang="ts">
/** The dialog that previews burn records and signs them. Outliers must be acknowledged first. */
import { computed, ref, watch } from 'vue'
import type { RequestOf } from '../../../shared/api'
import type { Recorded } from '../../../shared/operations'
import { listed } from '../../../shared/wording'
import { titled } from '../core/format'
import type { Query } from '../core/useQuery'
import AcknowledgeBox from '../ui/AcknowledgeBox.vue'
import DataTable from '../ui/DataTable.vue'
import SignedDialog from '../ui/SignedDialog.vue'
import StatusSymbol from '../ui/StatusSymbol.vue'
import { derivedColumn, epochColumn, numberColumn, textColumn, type TableColumn } from '../ui/table'

const props = defineProps<{
  title: string
  action: string
  preview: Query<readonly Recorded[]>
  isBlocked: boolean
  record: (signed: Omit<RequestOf<'burns.record'>, 'planId' | 'records'>) => Promise<unknown>
}>()

/** The records that are far from their plan. */
const outliers = computed(() => props.preview.data?.filter((each) => each.isFarFromPlan) ?? [])
const outlierIds = computed(() => outliers.value.map(({ id }) => id))
const isAcknowledged = ref(false)
// An acknowledgement holds only for the figures that were shown.
watch(
  () => JSON.stringify(outliers.value),
  () => (isAcknowledged.value = false),
  { flush: 'sync' },
)
const isSettled = computed(() => isAcknowledged.value || outliers.value.length === 0)
const isReady = computed(() => !props.preview.error && !props.preview.isStale && isSettled.value)

function sign(signature: { operator: string; reason: string }): Promise<unknown> {
  const acknowledged = isAcknowledged.value ? outlierIds.value : []
  return props.record({ ...signature, acknowledged, dryRun: false })
}

const columns: TableColumn<Recorded>[] = [
  textColumn('id', 'Burn'),
  epochColumn('Time', 'second'),
  numberColumn('plannedDeltaVMps', 'Planned', 'm/s', 4),
  numberColumn('deltaVMps', 'Achieved', 'm/s', 4),
  derivedColumn('outcome', 'Outcome', (row) => [titled(row.outcome), ...row.notes].join('; ')),
]
</script>

<template>
  <SignedDialog :title="title" :action="action" :is-blocked="isBlocked || !isReady" :perform="sign">
    <slot />
    <p v-if="preview.error" class="failure preview" role="alert">{{ preview.error }}</p>
    <template v-else-if="preview.data">
      <div class="preview">
        <DataTable label="Preview" :columns="columns" :rows="preview.data">
          <template #id="{ row }">
            <span class="row"
              >{{ row.id }}<StatusSymbol v-if="row.isFarFromPlan" status="serious"
            /></span>
          </template>
        </DataTable>
      </div>
      <p v-if="outliers.length > 0" class="row">
        <StatusSymbol status="serious" />Far from the plan: {{ listed(outlierIds) }}. Check the
        figure, its unit and its time.
        <AcknowledgeBox v-model="isAcknowledged" class="push"
          >It was flown like this</AcknowledgeBox
        >
      </p>
    </template>
  </SignedDialog>
</template>

<style scoped>
.preview {
  display: flex;
  width: 62rem;
  max-height: 45vh;
  overflow: auto;
}
</style>
