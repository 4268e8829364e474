<script setup lang="ts">
import { useTemplateRef } from 'vue'

defineProps<{ accept: string }>()
const emit = defineEmits<{ pick: [file: File] }>()
const input = useTemplateRef<HTMLInputElement>('input')

function onChange(): void {
  const file = input.value?.files?.[0]
  if (!input.value || !file) return
  emit('pick', file)
  // Cleared, so that picking the same file again after mending it still counts as a change.
  input.value.value = ''
}
</script>

<template>
  <button type="button" class="button" @click="input?.click()"><slot /></button>
  <input ref="input" type="file" :accept="accept" hidden @change="onChange" />
</template>
