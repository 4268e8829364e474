<script setup lang="ts">
/** Records many burns: from a file, or else those given, as they were planned. */
import { computed, ref, shallowRef } from 'vue'
import type { DateOrder } from '../../../shared/operations'
import type { BurnReport } from '../../../shared/plan'
import { call } from '../core/bridge'
import { toUpload } from '../core/files'
import { counted } from '../core/format'
import { useAttempt } from '../core/useAttempt'
import { useQuery } from '../core/useQuery'
import FileButton from '../ui/FileButton.vue'
import LabelledField from '../ui/LabelledField.vue'
import SignedDialog from '../ui/SignedDialog.vue'
import StatusSymbol from '../ui/StatusSymbol.vue'
import RecordPreview from './RecordPreview.vue'
import { useAcknowledgement } from './useAcknowledgement'

const props = defineProps<{ planId: number; burns?: readonly BurnReport[] }>()
const { planId } = props
const records = props.burns?.map(({ id }) => ({ id })) ?? []
const UNSIGNED = { dryRun: true, operator: '-', reason: '' }

const file = shallowRef<{ fileName: string; base64: string } | null>(null)
const dateOrder = ref<DateOrder | ''>('')
const { failure, attempt } = useAttempt()
const fileRequest = computed(
  () => file.value && { planId, ...file.value, dateOrder: dateOrder.value || undefined },
)
const fromFile = useQuery(
  'burns.recordFile',
  () => fileRequest.value && { ...fileRequest.value, ...UNSIGNED },
)
const columns = useQuery(
  'burns.logColumns',
  () => file.value && { ...file.value, dateOrder: dateOrder.value || undefined },
)
const asPlanned = useQuery('burns.record', () =>
  records.length > 0 ? { planId, records, ...UNSIGNED } : null,
)
const preview = computed(() => (file.value ? fromFile : asPlanned))
const count = computed(() =>
  preview.value.error || preview.value.isStale
    ? 0
    : (preview.value.data?.filter(({ outcome }) => outcome !== 'unchanged').length ?? 0),
)
const { isTicked, acknowledged, isPending } = useAcknowledgement(() => preview.value.data ?? [])

async function read(picked: File): Promise<void> {
  file.value = await toUpload(picked)
}

function record(signature: { operator: string; reason: string }): Promise<unknown> {
  const signed = { ...signature, acknowledged: acknowledged.value, dryRun: false }
  return fileRequest.value
    ? call('burns.recordFile', { ...fileRequest.value, ...signed })
    : call('burns.record', { planId, records, ...signed })
}
</script>

<template>
  <SignedDialog
    title="Record burns"
    :action="`Record ${counted(count, 'burn')}`"
    :is-blocked="count === 0 || isPending"
    :perform="record"
  >
    <p class="row">
      <FileButton accept=".csv,.tsv,.txt" @pick="attempt(() => read($event))"
        >Choose a burn log…</FileButton
      >
      <span class="muted clip">
        {{
          file?.fileName ??
          `Columns: id, deltaVMps, epoch.${records.length > 0 ? ' Without one, these are recorded as planned.' : ''}`
        }}
      </span>
    </p>
    <p v-if="failure" class="failure" role="alert">{{ failure }}</p>
    <LabelledField v-if="file" v-slot="{ id }" label="03/04/2026 means">
      <select :id="id" v-model="dateOrder">
        <option value="">Whatever the file's other dates prove</option>
        <option value="dmy">3 April</option>
        <option value="mdy">4 March</option>
      </select>
    </LabelledField>
    <ul v-if="columns.data && !columns.error" class="columns" aria-label="Columns">
      <li v-for="({ heading, readAs }, index) in columns.data" :key="index" class="row">
        <StatusSymbol :status="readAs ? 'normal' : 'caution'" />
        <span
          ><b>{{ heading || 'No heading' }}</b
          >: {{ readAs ?? 'ignored' }}</span
        >
      </li>
    </ul>
    <RecordPreview v-model="isTicked" :records="preview.data" :error="preview.error" />
  </SignedDialog>
</template>

<style scoped>
.columns {
  display: flex;
  flex-wrap: wrap;
  gap: 0.2rem 1.6rem;
  max-width: 62rem;
  overflow-wrap: anywhere;
}
</style>
