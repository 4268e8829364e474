<script setup lang="ts">
import { RouterLink, useRouter } from 'vue-router'
import { useAgenda } from '../core/agendaStore'
import { useTime } from '../core/timeStore'
import { useWorkspace } from '../core/workspaceStore'
import { useDrafts } from '../scenario/draftStore'
import StatusSymbol from '../ui/StatusSymbol.vue'
import ViewPanel from '../ui/ViewPanel.vue'

const agenda = useAgenda()
const time = useTime()
const workspace = useWorkspace()
const drafts = useDrafts()
const router = useRouter()

function draftFiniteBurns(): void {
  const { plan } = workspace
  if (!plan) return
  drafts.formFor(plan.constellationId, plan.scenario).entries['strategy.burns'] = 'finite'
  void router.push('/scenario')
}
</script>

<template>
  <ViewPanel title="Warnings">
    <template v-if="agenda.warnings.length === 0">
      <p v-if="!agenda.isKnown" class="muted">Not known yet.</p>
      <p v-else-if="agenda.unplannedEntries + agenda.unplannedOrbits > 0" class="muted">
        None as this revision was planned, but it lacks later entries or orbits.
      </p>
      <p v-else class="muted">
        None. Flown from end to end, the plan keeps every satellite in its box and is paid for.
      </p>
    </template>
    <ul v-else>
      <li
        v-for="{ code, severity, message, advice, epoch, campaign } in agenda.warnings"
        :key="code"
        class="row baseline"
      >
        <StatusSymbol :status="severity" />
        <div>
          <p>{{ message }}</p>
          <p class="muted">
            {{ advice }}
            <RouterLink v-if="campaign" :to="`/calendar?correction=${campaign}`"
              >Open correction {{ campaign }}</RouterLink
            >
            <button v-else-if="code === 'long-burn'" class="link" @click="draftFiniteBurns">
              Switch to finite burns…
            </button>
            <button v-else-if="epoch" class="link" @click="time.seek(Date.parse(epoch))">
              Go to that time
            </button>
          </p>
        </div>
      </li>
    </ul>
  </ViewPanel>
</template>

<style scoped>
ul {
  display: grid;
  gap: 0.6rem;
}
</style>
