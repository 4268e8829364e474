<script setup lang="ts">
/** A FormDialog that adds to the log, and so asks for the operator's name and a reason. */
import { ref } from 'vue'
import { useWorkspace } from '../core/workspaceStore'
import FormDialog from './FormDialog.vue'
import LabelledField from './LabelledField.vue'

const props = defineProps<{
  title: string
  action: string
  perform: (signature: { operator: string; reason: string }) => Promise<unknown>
  needsReason?: boolean
  isBlocked?: boolean
}>()
const workspace = useWorkspace()
const reason = ref('')
const sign = (): Promise<unknown> =>
  props.perform({ operator: workspace.operator, reason: reason.value })
</script>

<template>
  <FormDialog :title="title" :action="action" :perform="sign" :is-blocked="isBlocked">
    <slot />
    <LabelledField
      v-model="reason"
      label="Reason"
      :hint="needsReason ? '' : 'optional'"
      :required="needsReason"
    />
    <LabelledField v-model="workspace.operator" label="Signed by" required />
  </FormDialog>
</template>
