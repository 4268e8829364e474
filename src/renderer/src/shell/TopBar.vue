<script setup lang="ts">
import { Archive, CircleQuestionMark, Download, Moon, Plus, Sun } from '@lucide/vue'
import { computed, ref } from 'vue'
import { RouterLink } from 'vue-router'
import icon from '../../../../resources/icon.svg'
import { VIEWS } from '../../../shared/views'
import { switchTheme, theme } from '../core/preferences'
import { useSelection } from '../core/selectionStore'
import { useWorkspace } from '../core/workspaceStore'
import ExportDialog from '../exports/ExportDialog.vue'
import ConstellationsDialog from './ConstellationsDialog.vue'

const workspace = useWorkspace()
const selection = useSelection()
const isExporting = ref(false)
const isManaging = ref(false)
const otherTheme = computed(() => (theme.value === 'dark' ? 'Light theme' : 'Dark theme'))
const constellation = computed({
  get: () => workspace.plan?.constellationId,
  set: (id) => void workspace.refresh(id),
})
</script>

<template>
  <header class="row bar">
    <h1 class="row"><img :src="icon" alt="" />Trellis</h1>
    <nav aria-label="Views">
      <RouterLink v-for="view in VIEWS" :key="view" class="row" :to="`/${view.toLowerCase()}`">
        {{ view }}
      </RouterLink>
    </nav>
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
        <button class="button" @click="isExporting = true"><Download />Export</button>
        <ExportDialog v-if="isExporting" :plan="workspace.plan" @close="isExporting = false" />
      </template>
      <button
        class="button"
        aria-label="Archive or delete"
        title="Archive, bring back or delete a constellation"
        @click="isManaging = true"
      >
        <Archive />
      </button>
      <ConstellationsDialog v-if="isManaging" @close="isManaging = false" />
      <RouterLink class="button" to="/scenario/new" aria-label="New constellation">
        <Plus />New
      </RouterLink>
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

nav {
  display: flex;
  align-self: stretch;
}

nav a {
  padding: 0 0.9rem;
  color: var(--muted);
  font-weight: 500;
  text-decoration: none;
  outline-offset: -4px;
}

nav a:hover {
  color: var(--text);
}

nav a[aria-current] {
  box-shadow: inset 0 -2px var(--accent);
  color: var(--text);
}

select {
  max-width: 12rem;
}

@media (max-width: 1800px) {
  nav a {
    padding: 0 0.6rem;
  }

  .push {
    min-width: 0;
  }

  label {
    position: absolute;
    clip-path: inset(50%);
  }
}
</style>
