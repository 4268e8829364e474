<script setup lang="ts">
import { X } from '@lucide/vue'
import { onBeforeUnmount, onMounted, useTemplateRef } from 'vue'

defineProps<{ title: string }>()
const emit = defineEmits<{ close: [] }>()
const dialog = useTemplateRef<HTMLDialogElement>('dialog')

onMounted(() => {
  dialog.value?.showModal()
  dialog.value?.querySelector<HTMLElement>('input[type=text], select')?.focus()
})
// Closing is what gives the focus back to whatever opened it.
onBeforeUnmount(() => dialog.value?.close())
</script>

<template>
  <dialog ref="dialog" :aria-label="title" @close.self="dialog && emit('close')">
    <header class="row">
      <h2 class="clip">{{ title }}</h2>
      <button class="button push" aria-label="Close" @click="dialog?.close()"><X /></button>
    </header>
    <slot />
  </dialog>
</template>

<style scoped>
dialog[open] {
  display: flex;
  flex-direction: column;
  gap: 0.9rem;
  min-width: 40rem;
  max-width: min(96vw, 66rem);
  white-space: normal;
  margin: auto;
  padding: 1rem 1.2rem 1.2rem;
  border: 1px solid var(--line);
  border-radius: 8px;
  background: var(--panel);
  color: inherit;
}

dialog::backdrop {
  background: #000a;
}

h2 {
  font-size: 1.15rem;
}
</style>
