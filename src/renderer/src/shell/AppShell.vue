<script setup lang="ts">
import { computed, ref, useTemplateRef, watch } from 'vue'
import { RouterLink, RouterView, useRoute } from 'vue-router'
import { clockMs, isReplay } from '../core/clock'
import { dateTime } from '../core/format'
import { useWorkspace } from '../core/workspaceStore'
import DropTarget from '../importing/DropTarget.vue'
import ImportButton from '../importing/ImportButton.vue'
import PlainNotice from '../ui/PlainNotice.vue'
import StatusSymbol from '../ui/StatusSymbol.vue'
import AttentionBar from './AttentionBar.vue'
import { useShortcuts } from './shortcuts'
import StatusBar from './StatusBar.vue'
import TimeBar from './TimeBar.vue'
import TopBar from './TopBar.vue'

const workspace = useWorkspace()
const route = useRoute()
const needsNoPlan = computed(() => /^\/(scenario|design|help)/.test(route.path))
useShortcuts()
const isRecovered = ref(location.search === '?recovered')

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
  <div class="stack shell">
    <TopBar />
    <p v-if="isReplay()" class="row replay" role="note">
      <StatusSymbol status="caution" /><b>Replay.</b> The clock is stopped at
      {{ dateTime(clockMs(), 'second') }} UTC by TRELLIS_NOW. Entries are really stored, with the
      true time beside that one.
    </p>
    <AttentionBar v-if="workspace.plan && !workspace.error" :plan="workspace.plan" />
    <p v-if="isRecovered" class="row recovered" role="alert">
      <StatusSymbol status="caution" />The window crashed, and has been reloaded. Nothing stored was
      lost; the log under Help has the cause.
      <button class="link" @click="isRecovered = false">Dismiss</button>
    </p>
    <main ref="main" class="fill" tabindex="-1">
      <PlainNotice v-if="workspace.error" title="The workspace could not be shown" is-error>
        {{ workspace.error }}
        <template #actions>
          <button class="button" @click="workspace.refresh()">Try again</button>
        </template>
      </PlainNotice>
      <PlainNotice v-else-if="!workspace.summary">Opening the workspace…</PlainNotice>
      <RouterView v-else-if="needsNoPlan" :key="`${route.path} ${workspace.plan?.planId}`" />
      <RouterView v-else-if="workspace.plan" :key="workspace.plan.planId" :plan="workspace.plan" />
      <PlainNotice v-else-if="workspace.job" :title="workspace.job.title">
        {{ workspace.job.stage }}…
      </PlainNotice>
      <PlainNotice
        v-else
        :title="`This workspace has no constellation ${workspace.archived.length ? 'in use' : 'yet'}`"
      >
        Design one from a template, or describe it in a form or a scenario file, and Trellis will
        plan its corrections.
        <template v-if="workspace.archived.length"
          >The archive button above brings one back.</template
        >
        <template #actions>
          <RouterLink class="button primary" to="/scenario/new">Create a constellation</RouterLink>
          <RouterLink class="button" to="/design">Start from a template</RouterLink>
          <ImportButton />
        </template>
      </PlainNotice>
    </main>
    <TimeBar v-if="workspace.plan && !needsNoPlan" :plan="workspace.plan" />
    <StatusBar />
    <DropTarget />
  </div>
</template>

<style scoped>
.replay {
  padding: 0.15rem var(--gap);
  border-bottom: 1px solid var(--caution);
  background: color-mix(in srgb, var(--caution) 14%, var(--panel));
}

.recovered {
  padding: 0.4rem var(--gap);
  background: var(--raised);
}

.shell {
  height: 100%;
  min-width: 1000px;
  min-height: 560px;
}

main {
  padding: var(--gap);
  outline: none;
}
</style>
