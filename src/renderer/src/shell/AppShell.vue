<script setup lang="ts">
import { computed, useTemplateRef, watch } from 'vue'
import { RouterLink, RouterView, useRoute } from 'vue-router'
import { useWorkspace } from '../core/workspaceStore'
import DropTarget from '../importing/DropTarget.vue'
import ImportButton from '../importing/ImportButton.vue'
import PlainNotice from '../ui/PlainNotice.vue'
import AttentionBar from './AttentionBar.vue'
import StatusBar from './StatusBar.vue'
import TimeBar from './TimeBar.vue'
import TopBar from './TopBar.vue'

const workspace = useWorkspace()
const route = useRoute()
const isForm = computed(() => /^\/(scenario|design)/.test(route.path))

// A new revision rebuilds the view, and takes with it whatever had the focus.
const main = useTemplateRef<HTMLElement>('main')
watch(
  () => workspace.plan?.planId,
  (_, last) => {
    if (last && document.activeElement === document.body) main.value?.focus()
  },
  { flush: 'post' },
)
</script>

<template>
  <div class="shell">
    <TopBar />
    <AttentionBar v-if="workspace.plan && !workspace.error" :plan="workspace.plan" />
    <main ref="main" tabindex="-1">
      <PlainNotice v-if="workspace.error" title="The workspace could not be shown" is-error>
        {{ workspace.error }}
        <template #actions>
          <button class="button" @click="workspace.refresh()">Try again</button>
        </template>
      </PlainNotice>
      <PlainNotice v-else-if="!workspace.summary">Opening the workspace…</PlainNotice>
      <RouterView v-else-if="isForm" :key="`${route.path} ${workspace.plan?.planId}`" />
      <RouterView v-else-if="workspace.plan" :key="workspace.plan.planId" :plan="workspace.plan" />
      <PlainNotice v-else-if="workspace.job" :title="workspace.job.title">
        {{ workspace.job.stage }}…
      </PlainNotice>
      <PlainNotice v-else title="This workspace has no constellation yet">
        Design one from a template, or describe it in a form or a scenario file, and Trellis will
        plan its corrections.
        <template #actions>
          <RouterLink class="button primary" to="/scenario/new">Create a constellation</RouterLink>
          <RouterLink class="button" to="/design">Start from a template</RouterLink>
          <ImportButton />
        </template>
      </PlainNotice>
    </main>
    <TimeBar v-if="workspace.plan && !isForm" :plan="workspace.plan" />
    <StatusBar />
    <DropTarget />
  </div>
</template>

<style scoped>
.shell {
  display: flex;
  flex-direction: column;
  height: 100%;
  min-width: 1000px;
  min-height: 560px;
}

main {
  flex: 1;
  min-height: 0;
  padding: var(--gap);
  outline: none;
}
</style>
