<script setup lang="ts">
import { RouterLink } from 'vue-router'
import { useAgenda } from '../core/agendaStore'
import { counted, fixed } from '../core/format'
import { useAttempt } from '../core/useAttempt'
import { useWorkspace, type OpenPlan } from '../core/workspaceStore'
import StatusSymbol from '../ui/StatusSymbol.vue'

const props = defineProps<{ plan: OpenPlan }>()
const workspace = useWorkspace()
const agenda = useAgenda()
const { failure, attempt } = useAttempt()

const replan = (): Promise<void> =>
  attempt(() => workspace.createPlan(props.plan.scenario, props.plan.constellationId))
</script>

<template>
  <section
    v-if="agenda.overdue || agenda.unplannedEntries || agenda.unplannedOrbits"
    aria-label="Needs attention"
  >
    <p v-if="agenda.overdue" class="row">
      <StatusSymbol status="caution" />{{ counted(agenda.overdue, 'burn') }} overdue, and taken as
      flown for now.
      <RouterLink :to="`/calendar?correction=${agenda.firstOverdue}`"
        >Settle correction {{ agenda.firstOverdue }}</RouterLink
      >
    </p>
    <p v-if="agenda.unplannedEntries" class="row">
      <StatusSymbol status="standby" />Revision {{ plan.revision }} does not yet take in
      {{
        agenda.unplannedEntries === 1
          ? 'the last entry'
          : `the last ${fixed(agenda.unplannedEntries)} entries`
      }}
      of the log.
      <button class="link" :disabled="workspace.job !== null" @click="replan">Replan now</button>
    </p>
    <p v-if="agenda.unplannedOrbits" class="row">
      <StatusSymbol status="standby" />Revision {{ plan.revision }} lacks the latest orbit or slot
      of {{ counted(agenda.unplannedOrbits, 'satellite') }}.
      <button class="link" :disabled="workspace.job !== null" @click="replan">
        Replan from them
      </button>
    </p>
    <p v-if="failure" class="failure" role="alert">{{ failure }}</p>
  </section>
</template>

<style scoped>
section {
  display: flex;
  flex-wrap: wrap;
  gap: 0.2rem 2.5rem;
  padding: 0.3rem var(--gap);
  border-bottom: 1px solid var(--line);
  background: var(--raised);
}
</style>
