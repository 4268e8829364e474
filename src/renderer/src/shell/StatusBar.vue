<script setup lang="ts">
import { computed } from 'vue'
import { STATUSES, type Status } from '../../../shared/plan'
import { useAgenda } from '../core/agendaStore'
import { isReplay } from '../core/clock'
import { MINUTE_MS, counted, dateTime, dayOfYear, floorTo } from '../core/format'
import { useTime } from '../core/timeStore'
import { useQuery } from '../core/useQuery'
import { useWorkspace } from '../core/workspaceStore'
import StatusSymbol from '../ui/StatusSymbol.vue'

interface Finding {
  readonly status: Status
  readonly text: string
}

const workspace = useWorkspace()
const time = useTime()
const agenda = useAgenda()
const fleet = useQuery('fleet.status', () => {
  const { plan } = workspace
  return plan && { planId: plan.planId, timeMs: floorTo(time.nowMs, MINUTE_MS) }
})

/** By the clock, wherever the cursor is. */
function fleetNow(): Finding {
  const { plan } = workspace
  if (workspace.error) return { status: 'off', text: 'Status unknown' }
  if (!plan) return { status: 'off', text: 'No plan' }
  if (time.nowMs < plan.startMs) return { status: 'standby', text: 'The plan has not begun' }
  if (time.nowMs > plan.endMs) return { status: 'standby', text: 'The plan has ended' }
  if (!fleet.data || fleet.error) return { status: 'off', text: 'Status unknown' }
  // All is not well while some are unknown.
  const worst = worstOf(fleet.data)
  const unknown = fleet.data.find((each) => each.status === 'off')
  const { status, reason } = worst.status === 'normal' && unknown ? unknown : worst
  const count = fleet.data.filter((each) => each.status === status).length
  return { status, text: `${reason}: ${count} of ${fleet.data.length}` }
}

function worstOf<T extends { status: Status }>(items: readonly T[]): T {
  return items.reduce((a, b) => (STATUSES.indexOf(b.status) > STATUSES.indexOf(a.status) ? b : a))
}

const findings = computed<Finding[]>(() => {
  const { warnings } = agenda
  if (warnings.length === 0) return [fleetNow()]
  const text = counted(warnings.length, 'warning')
  return [fleetNow(), worstOf(warnings.map(({ severity }) => ({ status: severity, text })))]
})
</script>

<template>
  <footer class="row">
    <time
      >{{ dateTime(time.nowMs, 'second') }} UTC · day {{ dayOfYear(time.nowMs)
      }}{{ isReplay() ? ' · replay' : '' }}</time
    >
    <span v-if="workspace.plan" class="clip">
      {{ workspace.plan.scenario.name }}
      <span class="muted">· revision {{ workspace.plan.revision }}</span>
    </span>
    <span v-for="{ status, text } in findings" :key="text" class="row finding">
      <StatusSymbol :status="status" />{{ text }}
    </span>
    <span v-if="workspace.job" class="row push" role="status">
      <span class="clip">{{ workspace.job.stage }}</span>
      <progress :value="workspace.job.fraction" :aria-label="workspace.job.title" />
      <button class="cancel" @click="workspace.cancelJob">Cancel</button>
    </span>
    <span v-else class="muted clip push path" :title="workspace.summary?.path">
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

.finding {
  gap: 0.4rem;
}

.cancel {
  color: var(--accent);
}
</style>
