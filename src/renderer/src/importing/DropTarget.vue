<script setup lang="ts">
/** Takes orbit files dropped anywhere on the window. */
import { defineAsyncComponent, ref, watch } from 'vue'
import { useImport } from './importStore'

const ImportDialog = defineAsyncComponent(() => import('./ImportDialog.vue'))
const incoming = useImport()
const isOver = ref(false)
/** Changes with the files, so that a second drop restarts the dialog. */
const dialogKey = ref(0)
watch(
  () => incoming.files,
  () => dialogKey.value++,
)

function onDrag(event: DragEvent): void {
  if (!event.dataTransfer?.types.includes('Files')) return
  event.preventDefault()
  isOver.value = event.type === 'dragover'
  const files = [...event.dataTransfer.files]
  if (event.type === 'drop' && files.length > 0) incoming.files = files
}
for (const type of ['dragover', 'dragleave', 'drop'] as const) window.addEventListener(type, onDrag)
</script>

<template>
  <p v-if="isOver" class="veil">Drop orbit files to see what is in them</p>
  <ImportDialog
    v-if="incoming.files"
    :key="dialogKey"
    :files="incoming.files"
    @close="incoming.files = null"
  />
</template>

<style scoped>
.veil {
  position: fixed;
  inset: var(--gap);
  z-index: 9;
  display: grid;
  place-items: center;
  border: 2px dashed var(--accent);
  border-radius: 8px;
  background: color-mix(in srgb, var(--ground) 85%, transparent);
  font-size: 1.4rem;
  pointer-events: none;
}
</style>
