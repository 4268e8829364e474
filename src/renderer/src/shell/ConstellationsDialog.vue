<script setup lang="ts">
import { computed, ref } from 'vue'
import type { ConstellationEntry } from '../../../shared/views'
import { call } from '../core/bridge'
import { counted } from '../core/format'
import { useAttempt } from '../core/useAttempt'
import { useWorkspace } from '../core/workspaceStore'
import FormDialog from '../ui/FormDialog.vue'
import ModalDialog from '../ui/ModalDialog.vue'

const workspace = useWorkspace()
const all = computed(() =>
  [...workspace.constellations, ...workspace.archived].sort((a, b) => a.id - b.id),
)
const { failure, attempt } = useAttempt()
const toDelete = ref<ConstellationEntry | null>(null)

async function toggle({ id, isArchived }: ConstellationEntry): Promise<void> {
  await call('constellation.archive', { constellationId: id, isArchived: !isArchived })
  if (isArchived) await workspace.refresh(id)
}

const remove = ({ id }: ConstellationEntry): Promise<unknown> =>
  call('constellation.delete', { constellationId: id, operator: workspace.operator })
</script>

<template>
  <ModalDialog title="Constellations">
    <p class="muted">
      An archived constellation keeps every plan and entry, but takes no change and raises no
      notice. One can be deleted only if nothing in it was ever approved or really recorded.
    </p>
    <ul class="stack">
      <li v-for="entry in all" :key="entry.id" class="row">
        <span class="clip" :class="{ muted: entry.isArchived }">{{ entry.name }}</span>
        <span class="muted push facts">
          {{ entry.isArchived ? 'Archived, ' : '' }}{{ counted(entry.revision, 'revision')
          }}{{ entry.canDelete ? '' : ', has real records' }}
        </span>
        <button
          class="button toggle"
          :aria-label="`${entry.isArchived ? 'Bring back' : 'Archive'} ${entry.name}`"
          @click="attempt(() => toggle(entry))"
        >
          {{ entry.isArchived ? 'Bring back' : 'Archive' }}
        </button>
        <button
          class="button"
          :aria-label="`Delete ${entry.name}`"
          :disabled="!entry.canDelete"
          @click="toDelete = entry"
        >
          Delete…
        </button>
      </li>
    </ul>
    <p v-if="all.length === 0" class="muted">This workspace has none.</p>
    <p v-if="failure" class="failure" role="alert">{{ failure }}</p>
    <FormDialog
      v-if="toDelete"
      :title="`Delete ${toDelete.name}`"
      action="Delete for good"
      :perform="async () => toDelete && remove(toDelete)"
      @close="toDelete = null"
    >
      <p>
        This removes its {{ counted(toDelete.revision, 'revision') }}, its log and its orbit data,
        and cannot be undone. Archiving keeps them.
      </p>
    </FormDialog>
  </ModalDialog>
</template>

<style scoped>
p {
  max-width: 46rem;
}

ul {
  gap: 0.4rem;
  max-width: 46rem;
}

.facts {
  flex: none;
}

.toggle {
  width: 7rem;
}
</style>
