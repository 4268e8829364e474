<script setup lang="ts">
import { computed } from 'vue'
import { useAgenda } from '../core/agendaStore'
import { isReplay } from '../core/clock'
import { MINUTE_MS, counted, dateTime, dayOfYear, floorTo } from '../core/format'
import { summariseFleet, worstOf, type StatusText } from '../core/status'
import { useTime } from '../core/timeStore'
import { useQuery } from '../core/useQuery'
import { useWorkspace } from '../core/workspaceStore'
import StatusSymbol from '../ui/StatusSymbol.vue'
import { useDialog } from './dialogStore'

const workspace = useWorkspace()
const time = useTime()
const agenda = useAgenda()
const dialog = useDialog()
const fleet = useQuery('fleet.status', () => {
  const { plan } = workspace
  return plan && { planId: plan.planId, timeMs: floorTo(time.nowMs, MINUTE_MS) }
})

/** The fleet's status at the present time, not at the cursor. */
function fleetNow(): StatusText {
  const { plan } = workspace
  if (workspace.error) return { status: 'off', text: 'Status unknown' }
  if (!plan) return { status: 'off', text: 'No plan' }
  if (time.nowMs < plan.startMs) return { status: 'standby', text: 'The plan has not begun' }
  if (time.nowMs > plan.endMs) return { status: 'standby', text: 'The plan has ended' }
  if (!fleet.data || fleet.error) return { status: 'off', text: 'Status unknown' }
  return summariseFleet(fleet.data)
}

const status = computed(fleetNow)
const worst = computed(() =>
  agenda.warnings.length > 0
    ? worstOf(agenda.warnings.map(({ severity }) => ({ status: severity }))).status
    : null,
)
</script>

<template>
  <footer class="row">
    <time
      >{{ dateTime(time.nowMs, 'second') }} UTC · day {{ dayOfYear(time.nowMs)
      }}{{ isReplay() ? ' · replay' : '' }}</time
    >
    <span v-if="workspace.plan" class="clip">
      {{ workspace.plan.scenario.name }}
      <span class="muted"
        >· revision {{ workspace.plan.revision }}{{ agenda.isSample ? ' · sample' : '' }}</span
      >
    </span>
    <span class="row tight"><StatusSymbol :status="status.status" />{{ status.text }}</span>
    <button v-if="worst" class="row tight link" @click="dialog.open = 'warnings'">
      <StatusSymbol :status="worst" aria-hidden="true" />{{
        counted(agenda.warnings.length, 'warning')
      }}
    </button>
    <span v-if="workspace.job" class="row push" role="status">
      <span class="clip">{{ workspace.job.stage }}</span>
      <progress :value="workspace.job.fraction" :aria-label="workspace.job.title" />
      <button class="cancel" @click="workspace.cancelJob">Cancel</button>
    </span>
    <span v-else class="muted clip push" :title="workspace.summary?.path">
      {{ workspace.summary?.path.split(/[\\/]/).at(-1) }}
    </span>
  </footer>
</template>

<style scoped>
footer {
  gap: 1.8rem;
  height: 2rem;
  padding: 0 var(--gap);
  border-top: 1px solid var(--line);
  background: var(--panel);
  font-size: 0.92rem;
  white-space: nowrap;
}

.cancel {
  color: var(--accent);
}
</style>
