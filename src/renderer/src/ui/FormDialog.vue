<script setup lang="ts">
/** A dialog whose button runs `perform`. It closes on success, and otherwise shows the error. */
import { useAttempt } from '../core/useAttempt'
import ModalDialog from './ModalDialog.vue'

const props = defineProps<{
  title: string
  action: string
  perform: () => Promise<unknown>
  isBlocked?: boolean
}>()
const emit = defineEmits<{ close: [] }>()
const { failure, isBusy, attempt } = useAttempt()

async function submit(): Promise<void> {
  await props.perform()
  emit('close')
}
</script>

<template>
  <ModalDialog :title="title" @close="emit('close')">
    <form class="stack" @submit.prevent="attempt(submit)">
      <slot />
      <p v-if="failure" class="failure" role="alert">{{ failure }}</p>
      <button class="button primary" :disabled="isBusy || isBlocked">
        {{ isBusy ? 'Working…' : action }}
      </button>
    </form>
  </ModalDialog>
</template>

<style scoped>
form {
  gap: 0.55rem;
}

.primary {
  align-self: end;
  margin-top: 0.3rem;
}
</style>
