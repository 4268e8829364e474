<script setup lang="ts">
import { useWorkspace } from '../core/workspaceStore'
import ExportDialog from '../exports/ExportDialog.vue'
import SearchDialog from '../search/SearchDialog.vue'
import ModalDialog from '../ui/ModalDialog.vue'
import WarningList from '../warnings/WarningList.vue'
import ConstellationsDialog from './ConstellationsDialog.vue'
import { useDialog } from './dialogStore'

const workspace = useWorkspace()
const dialog = useDialog()

function close(): void {
  dialog.open = null
}
</script>

<template>
  <SearchDialog v-if="dialog.open === 'search'" @close="close" />
  <ConstellationsDialog v-else-if="dialog.open === 'constellations'" @close="close" />
  <ExportDialog
    v-else-if="dialog.open === 'export' && workspace.plan"
    :plan="workspace.plan"
    @close="close"
  />
  <ModalDialog v-else-if="dialog.open === 'warnings'" title="Warnings" @close="close">
    <div class="scroll warnings"><WarningList @leave="close" /></div>
  </ModalDialog>
</template>

<style scoped>
.warnings {
  max-width: 52rem;
}
</style>
