<script setup lang="ts">
import { useTime } from '../core/timeStore'
import type { OpenPlan } from '../core/workspaceStore'
import StatusSymbol from '../ui/StatusSymbol.vue'
import ViewPanel from '../ui/ViewPanel.vue'

defineProps<{ plan: OpenPlan }>()
const time = useTime()
</script>

<template>
  <ViewPanel title="Warnings">
    <p v-if="plan.warnings.length === 0" class="muted">
      None. Flown from end to end, the plan keeps every satellite in its box and is paid for.
    </p>
    <ul v-else>
      <li v-for="{ code, severity, message, advice, epoch } in plan.warnings" :key="code">
        <StatusSymbol :status="severity" />
        <div>
          <p>{{ message }}</p>
          <p class="muted">
            {{ advice }}
            <button v-if="epoch" class="link" @click="time.seek(Date.parse(epoch))">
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

li {
  display: flex;
  align-items: baseline;
  gap: 0.6rem;
}
</style>
