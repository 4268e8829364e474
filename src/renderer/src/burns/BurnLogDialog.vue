<script setup lang="ts">
/** Records burns from a burn log. With no log chosen, it records those given, which are as planned if they have no Δv. */
import { computed, ref, shallowRef } from 'vue'
import type { RequestOf } from '../../../shared/api'
import type { DateOrder } from '../../../shared/operations'

import { call } from '../core/bridge'
import { toUpload, type Upload } from '../core/files'
import { counted } from '../core/format'
import { useAttempt } from '../core/useAttempt'
import { useQuery } from '../core/useQuery'
import FileButton from '../ui/FileButton.vue'
import LabelledField from '../ui/LabelledField.vue'
import StatusSymbol from '../ui/StatusSymbol.vue'
import RecordForm from './RecordForm.vue'

const props = defineProps<{ planId: number; given?: RequestOf<'burns.record'>['records'] }>()
const emit = defineEmits<{ recorded: [] }>()
const { planId } = props
const records = props.given ?? []
const DRY_RUN = { dryRun: true, operator: '-', reason: '' }

const file = shallowRef<Upload | null>(null)
const dateOrder = ref<DateOrder | ''>('')
const { failure, attempt } = useAttempt()
const log = computed(() => file.value && { ...file.value, dateOrder: dateOrder.value || undefined })
const columns = useQuery('burns.logColumns', () => log.value)
const fromFile = useQuery(
  'burns.recordFile',
  () => log.value && { planId, ...log.value, ...DRY_RUN },
)
const asGiven = useQuery('burns.record', () =>
  records.length > 0 ? { planId, records, ...DRY_RUN } : null,
)
const preview = computed(() => (file.value ? fromFile : asGiven))
const count = computed(() =>
  preview.value.error || preview.value.isStale
    ? 0
    : (preview.value.data?.filter(({ outcome }) => outcome !== 'unchanged').length ?? 0),
)

async function read(picked: File): Promise<void> {
  file.value = await toUpload(picked)
}

async function record(
  signed: Omit<RequestOf<'burns.record'>, 'planId' | 'records'>,
): Promise<void> {
  if (log.value) await call('burns.recordFile', { planId, ...log.value, ...signed })
  else {
    await call('burns.record', { planId, records, ...signed })
    emit('recorded')
  }
}
</script>

<template>
  <RecordForm
    title="Record burns"
    :action="`Record ${counted(count, 'burn')}`"
    :preview="preview"
    :is-blocked="count === 0"
    :record="record"
  >
    <p class="row">
      <FileButton accept=".csv,.tsv,.txt" @pick="attempt(() => read($event))"
        >Choose a burn log…</FileButton
      >
      <span class="muted clip">
        {{
          file?.fileName ??
          `Columns: id, deltaVMps, epoch.${records.length > 0 ? ' Without one, these are recorded as shown.' : ''}`
        }}
      </span>
    </p>
    <p v-if="failure" class="failure" role="alert">{{ failure }}</p>
    <LabelledField v-if="file" v-model="dateOrder" label="03/04/2026 means">
      <option value="">Whatever the file's other dates prove</option>
      <option value="dmy">3 April</option>
      <option value="mdy">4 March</option>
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
  </RecordForm>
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
