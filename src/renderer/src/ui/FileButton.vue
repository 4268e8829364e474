<script setup lang="ts">
import { useTemplateRef } from 'vue'

defineOptions({ inheritAttrs: false })
defineProps<{ accept?: string; multiple?: boolean }>()
const emit = defineEmits<{ pick: [file: File]; pickAll: [files: File[]] }>()
const input = useTemplateRef<HTMLInputElement>('input')

function onChange(): void {
  const files = [...(input.value?.files ?? [])]
  if (!input.value || files.length === 0) return
  emit('pick', files[0])
  emit('pickAll', files)
  // Cleared, so that picking the same file again after correcting it still counts as a change.
  input.value.value = ''
}
</script>

<template>
  <button type="button" class="button" v-bind="$attrs" @click="input?.click()"><slot /></button>
  <input ref="input" type="file" :accept="accept" :multiple="multiple" hidden @change="onChange" />
</template>
