<script setup lang="ts">
import { Archive, CircleQuestionMark, Download, Moon, Plus, Search, Sun } from '@lucide/vue'
import { computed } from 'vue'
import { RouterLink } from 'vue-router'
import icon from '../../../../resources/icon.svg'

import { switchTheme, theme } from '../core/preferences'
import { useSelection } from '../core/selectionStore'
import { useWorkspace } from '../core/workspaceStore'
import { useDialog } from './dialogStore'

const workspace = useWorkspace()
const selection = useSelection()
const dialog = useDialog()
const SEARCH_KEYS = navigator.userAgent.includes('Mac') ? '⌘ K' : 'Ctrl K'
const otherTheme = computed(() => (theme.value === 'dark' ? 'Light theme' : 'Dark theme'))
const constellation = computed({
  get: () => workspace.plan?.constellationId,
  set: (id) => void workspace.refresh(id),
})
</script>

<template>
  <header class="row bar">
    <h1 class="row"><img :src="icon" alt="" />Trellis</h1>
    <button
      class="button search"
      aria-label="Search"
      aria-keyshortcuts="Control+K Meta+K"
      @click="dialog.open = 'search'"
    >
      <Search />Find a satellite, burn, view or action<kbd class="push">{{ SEARCH_KEYS }}</kbd>
    </button>
    <div class="row push">
      <template v-if="workspace.plan">
        <label for="satellite" class="muted">Satellite</label>
        <select id="satellite" v-model="selection.satellite">
          <option v-for="{ id } in workspace.plan.satellites" :key="id">{{ id }}</option>
        </select>
        <label for="constellation" class="muted">Constellation</label>
        <select id="constellation" v-model="constellation" class="clip">
          <option v-for="{ id, name } in workspace.constellations" :key="id" :value="id">
            {{ name }}
          </option>
        </select>
        <button class="button" @click="dialog.open = 'export'"><Download />Export</button>
      </template>
      <button
        class="button"
        aria-label="Archive or delete"
        title="Archive, bring back or delete a constellation"
        @click="dialog.open = 'constellations'"
      >
        <Archive />
      </button>

      <RouterLink class="button" to="/new" aria-label="New constellation"> <Plus />New </RouterLink>
      <button class="button" :aria-label="otherTheme" :title="otherTheme" @click="switchTheme">
        <component :is="theme === 'dark' ? Sun : Moon" />
      </button>
      <RouterLink class="button" to="/help/guide" aria-label="Manual" title="Manual"
        ><CircleQuestionMark
      /></RouterLink>
    </div>
  </header>
</template>

<style scoped>
.bar {
  height: 3.2rem;
  padding: 0 var(--gap);
  border-bottom: 1px solid var(--line);
  background: var(--panel);
}

h1 {
  margin-right: 1.2rem;
  font-size: 1.15rem;
}

img {
  width: 1.9rem;
}

.search {
  flex: 0 1 27rem;
  justify-content: start;
  min-width: 0;
  overflow: hidden;
  background: var(--ground);
  color: var(--muted);
}

kbd {
  font: inherit;
  font-size: 0.88rem;
}

select {
  max-width: 15rem;
}
</style>
