<script setup lang="ts">
import { RouterLink } from 'vue-router'
import { useAgenda } from '../core/agendaStore'
import { useTime } from '../core/timeStore'
import StatusSymbol from '../ui/StatusSymbol.vue'
import ViewPanel from '../ui/ViewPanel.vue'

const agenda = useAgenda()
const time = useTime()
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
