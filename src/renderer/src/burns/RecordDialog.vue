<script setup lang="ts">
/** Records one burn by hand. */
import { computed, ref } from 'vue'
import type { RequestOf } from '../../../shared/api'
import { messageOf } from '../../../shared/Failure'
import type { BurnReport } from '../../../shared/plan'
import { call } from '../core/bridge'
import { parseAchieved, parseDeltaV } from '../core/parseInput'
import { useQuery } from '../core/useQuery'
import LabelledField from '../ui/LabelledField.vue'
import RecordForm from './RecordForm.vue'

const props = defineProps<{
  planId: number
  burn: Pick<BurnReport, 'id' | 'deltaVMps' | 'epoch'> &
    Partial<Pick<BurnReport, 'commandedDeltaVMps'>>
}>()
const deltaV = ref(props.burn.deltaVMps.toFixed(5))
const epoch = ref(props.burn.epoch)

function parseSize(text: string): ReturnType<typeof parseDeltaV> {
  const { commandedDeltaVMps } = props.burn
  const hasUnit = /[%/]/.test(text) && commandedDeltaVMps !== undefined
  return hasUnit ? { deltaVMps: parseAchieved(text, commandedDeltaVMps) } : parseDeltaV(text)
}

/** The request, or what is wrong with what was typed. */
const typed = computed((): Pick<RequestOf<'burns.record'>, 'planId' | 'records'> | string => {
  try {
    const flown = { epoch: epoch.value.trim() || undefined, ...parseSize(deltaV.value) }
    return { planId: props.planId, records: [{ id: props.burn.id, ...flown }] }
  } catch (error) {
    return messageOf(error)
  }
})
const request = computed(() => (typeof typed.value === 'string' ? null : typed.value))
const preview = useQuery(
  'burns.record',
  () => request.value && { ...request.value, dryRun: true, operator: '-', reason: '' },
)
</script>

<template>
  <RecordForm
    :title="`Record ${burn.id}`"
    action="Record"
    :preview="preview"
    :is-blocked="!request"
    :record="async (signed) => request && call('burns.record', { ...request, ...signed })"
  >
    <LabelledField
      v-model="deltaV"
      label="Achieved Δv, m/s"
      hint="a size, a percentage, or radial, transverse, normal"
    />
    <LabelledField v-model="epoch" label="Time, UTC" hint="as planned" />
    <p v-if="!request" class="failure" role="alert">{{ typed }}</p>
  </RecordForm>
</template>
