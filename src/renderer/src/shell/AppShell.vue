<script setup lang="ts">
import { computed, ref, useTemplateRef, watch } from 'vue'
import { RouterView, useRoute } from 'vue-router'
import { clockMs, isReplay } from '../core/clock'
import { dateTime } from '../core/format'
import { useWorkspace } from '../core/workspaceStore'
import DropTarget from '../importing/DropTarget.vue'
import StartView from '../start/StartView.vue'
import PlainNotice from '../ui/PlainNotice.vue'
import StatusSymbol from '../ui/StatusSymbol.vue'
import AttentionBar from './AttentionBar.vue'
import ReplanBar from './ReplanBar.vue'
import ShellDialogs from './ShellDialogs.vue'
import { useShortcuts } from './shortcuts'
import StatusBar from './StatusBar.vue'
import TimeBar from './TimeBar.vue'
import TopBar from './TopBar.vue'
import ViewRail from './ViewRail.vue'

const workspace = useWorkspace()
const route = useRoute()
const needsNoPlan = computed(() => /^\/(new|scenario|design|help)/.test(route.path))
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
    <ReplanBar v-if="workspace.plan && !workspace.error" :plan="workspace.plan" />
    <div class="fill body">
      <ViewRail />
      <div class="stack work">
        <main ref="main" class="fill" tabindex="-1">
          <PlainNotice v-if="workspace.error" title="The workspace could not be shown" is-error>
            {{ workspace.error }}
            <template #actions>
              <button class="button" @click="workspace.refresh()">Try again</button>
            </template>
          </PlainNotice>
          <PlainNotice v-else-if="!workspace.summary">Opening the workspace…</PlainNotice>
          <RouterView v-else-if="needsNoPlan" :key="`${route.path} ${workspace.plan?.planId}`" />
          <RouterView
            v-else-if="workspace.plan"
            :key="workspace.plan.planId"
            :plan="workspace.plan"
          />
          <PlainNotice v-else-if="workspace.job" :title="workspace.job.title">
            {{ workspace.job.stage }}…
          </PlainNotice>
          <StartView
            v-else
            :title="`This workspace has no constellation ${workspace.archived.length ? 'in use' : 'yet'}`"
          >
            <template v-if="workspace.archived.length"
              >The archive button above brings one back.</template
            ></StartView
          >
        </main>
        <TimeBar v-if="workspace.plan && !needsNoPlan" :plan="workspace.plan" />
      </div>
    </div>
    <StatusBar /><ShellDialogs />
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

.body {
  display: flex;
}

.work {
  flex: 1;
  min-width: 0;
}

main {
  padding: var(--gap);
  outline: none;
}
</style>
