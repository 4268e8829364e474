<script setup lang="ts">
/** The warnings, each with its satellites and the action that answers it. */
import { reactive } from 'vue'
import { useRouter } from 'vue-router'
import type { Warning, WarningCode } from '../../../shared/plan'
import { useAgenda } from '../core/agendaStore'
import { useSelection } from '../core/selectionStore'
import { useTime } from '../core/timeStore'
import { useWorkspace } from '../core/workspaceStore'
import { useDrafts } from '../scenario/draftStore'
import { proposeEntry } from '../scenario/form'
import StatusSymbol from '../ui/StatusSymbol.vue'

const emit = defineEmits<{ leave: [] }>()

/** More are named on request. */
const MAX_NAMED = 6

/** The view in which each kind of warning is looked into or put right. */
const VIEWS_FOR: Record<WarningCode, string> = {
  'box-left': 'Deviations',
  'lattice-error': 'Deviations',
  'plane-limit': 'Deviations',
  'shared-drift': 'Deviations',
  unfunded: 'Budgets',
  conflict: 'Calendar',
  'approved-misfit': 'Calendar',
  'past-corrections': 'Calendar',
  'lapsed-burns': 'Calendar',
  'failed-burns': 'Calendar',
  'other-orbit': 'History',
  'other-spacecraft': 'History',
  'space-weather': 'Forces',
  'other-weather': 'Forces',
  'out-of-slot': 'Fleet',
  'stale-orbits': 'Fleet',
  'assumed-drag': 'Fleet',
  collision: 'Design',
  'long-burn': 'Scenario',
  'weak-thruster': 'Scenario',
  'no-drag': 'Scenario',
  'assumed-fuel': 'Scenario',
  'plan-ended': 'Scenario',
  decay: 'Scenario',
}

const agenda = useAgenda()
const time = useTime()
const workspace = useWorkspace()
const selection = useSelection()
const drafts = useDrafts()
const router = useRouter()
const unfolded = reactive(new Set<WarningCode>())

function actionOn({ code, campaign }: Warning): string {
  if (code === 'long-burn') return 'Switch to finite burns…'
  return campaign ? `Open correction ${campaign}` : `Open ${VIEWS_FOR[code]}`
}

/** Goes there with one of its satellites selected, and with the cursor at its time if the view plots that. */
function act({ code, campaign, epoch, satellites = [] }: Warning): void {
  const { plan } = workspace
  if (satellites.length > 0 && !satellites.includes(selection.wanted))
    selection.satellite = satellites[0]
  if (epoch && VIEWS_FOR[code] === 'Deviations') time.seek(Date.parse(epoch))
  if (plan && code === 'long-burn')
    proposeEntry(drafts.formFor(plan.constellationId, plan.scenario), 'strategy.burns', 'finite')
  void router.push(
    campaign && code !== 'long-burn'
      ? `/calendar?correction=${campaign}`
      : `/${VIEWS_FOR[code].toLowerCase()}`,
  )
  emit('leave')
}
</script>

<template>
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
    <li v-for="warning in agenda.warnings" :key="warning.code" class="row baseline">
      <StatusSymbol :status="warning.severity" />
      <div>
        <p>{{ warning.message }}</p>
        <p class="muted">
          {{ warning.advice }}
          <button class="link" @click="act(warning)">{{ actionOn(warning) }}</button>
        </p>
        <p v-if="warning.satellites" class="small names">
          <button
            v-for="id in warning.satellites.slice(
              0,
              unfolded.has(warning.code) ? Infinity : MAX_NAMED,
            )"
            :key="id"
            class="name"
            :aria-pressed="id === selection.wanted"
            @click="selection.satellite = id"
          >
            {{ id }}
          </button>
          <button
            v-if="warning.satellites.length > MAX_NAMED && !unfolded.has(warning.code)"
            class="link"
            @click="unfolded.add(warning.code)"
          >
            and {{ warning.satellites.length - MAX_NAMED }} more
          </button>
        </p>
      </div>
    </li>
  </ul>
</template>

<style scoped>
ul {
  display: grid;
  gap: 0.7rem;
}

div {
  min-width: 0;
  overflow-wrap: anywhere;
}

.names {
  display: flex;
  flex-wrap: wrap;
  gap: 3px;
  margin-top: 0.2rem;
}

.name {
  padding: 0 0.35rem;
  border: 1px solid var(--line);
  border-radius: 4px;
  background: var(--raised);
}

.name:hover,
.name[aria-pressed='true'] {
  border-color: var(--accent);
}
</style>
