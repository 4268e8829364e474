<script setup lang="ts">
/** Records one burn by hand. */
import { computed, ref } from 'vue'
import type { RequestOf } from '../../../shared/api'
import { messageOf } from '../../../shared/Failure'
import type { BurnReport } from '../../../shared/plan'
import { call } from '../core/bridge'
import { deltaVIn } from '../core/typed'
import { useQuery } from '../core/useQuery'
import LabelledField from '../ui/LabelledField.vue'
import SignedDialog from '../ui/SignedDialog.vue'
import RecordPreview from './RecordPreview.vue'
import { useAcknowledgement } from './useAcknowledgement'

const props = defineProps<{
  planId: number
  burn: Pick<BurnReport, 'id' | 'deltaVMps' | 'epoch'>
}>()
const deltaV = ref(props.burn.deltaVMps.toFixed(5))
const epoch = ref(props.burn.epoch)

/** The request, or what is wrong with what was typed. */
const typed = computed((): Pick<RequestOf<'burns.record'>, 'planId' | 'records'> | string => {
  try {
    const record = {
      id: props.burn.id,
      epoch: epoch.value.trim() || undefined,
      ...deltaVIn(deltaV.value),
    }
    return { planId: props.planId, records: [record] }
  } catch (error) {
    return messageOf(error)
  }
})
const request = computed(() => (typeof typed.value === 'string' ? null : typed.value))
const preview = useQuery(
  'burns.record',
  () => request.value && { ...request.value, dryRun: true, operator: '-', reason: '' },
)
const { isTicked, acknowledged, isPending } = useAcknowledgement(() => preview.data ?? [])
</script>

<template>
  <SignedDialog
    :title="`Record ${burn.id}`"
    action="Record"
    :is-blocked="!request || preview.error !== null || preview.isStale || isPending"
    :perform="
      async (signature) =>
        request && call('burns.record', { ...request, dryRun: false, acknowledged, ...signature })
    "
  >
    <LabelledField
      v-model="deltaV"
      label="Achieved Δv, m/s"
      hint="a size, or radial, transverse, normal"
    />
    <LabelledField v-model="epoch" label="Time, UTC" hint="as planned" />
    <p v-if="!request" class="failure" role="alert">{{ typed }}</p>
    <RecordPreview v-model="isTicked" :records="preview.data" :error="preview.error" />
  </SignedDialog>
</template>
