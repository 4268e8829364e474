<script setup lang="ts">
/** The bar of things to act on now, each with the link or button that deals with it. */
import { computed } from 'vue'
import { RouterLink } from 'vue-router'
import { useAgenda } from '../core/agendaStore'
import { nextCampaign } from '../core/campaigns'
import { DAY_MS, HOUR_MS, counted, fixed } from '../core/format'
import { useTime } from '../core/timeStore'
import { useAttempt } from '../core/useAttempt'
import { useWorkspace, type OpenPlan } from '../core/workspaceStore'
import StatusSymbol from '../ui/StatusSymbol.vue'

const props = defineProps<{ plan: OpenPlan }>()

/** A correction is announced this long before its first burn: enough to span a weekend. */
const SOON_MS = 3 * DAY_MS

const time = useTime()
const workspace = useWorkspace()
const agenda = useAgenda()
const { failure, attempt } = useAttempt()

const due = computed(() => {
  const next = nextCampaign(props.plan, time.nowMs)
  const { planned = 0, approved = 0 } = (next && agenda.of(next.number)) ?? {}
  if (!next || planned + approved === 0 || next.firstBurnMs - time.nowMs > SOON_MS) return null
  const hours = Math.ceil((next.firstBurnMs - time.nowMs) / HOUR_MS)
  return {
    number: next.number,
    planned,
    when: hours > 0 ? `begins within ${hours} h` : 'is under way',
  }
})

const stale = computed(() => agenda.warning('stale-orbits'))
const lapsed = computed(() => agenda.warning('lapsed-burns'))

const replan = (): Promise<void> => attempt(workspace.replan)
</script>

<template>
  <section
    v-if="
      due || agenda.overdue || agenda.unplannedEntries || agenda.unplannedOrbits || stale || lapsed
    "
    aria-label="Needs attention"
  >
    <p v-if="stale" class="row">
      <StatusSymbol :status="stale.severity" />{{ stale.message }}
      <RouterLink to="/fleet">Import newer orbits</RouterLink>
    </p>
    <p v-if="lapsed" class="row">
      <StatusSymbol :status="lapsed.severity" />{{ lapsed.message }}
      <button class="link" :disabled="workspace.job !== null" @click="replan">
        Replan without them
      </button>
    </p>
    <p v-if="due" class="row">
      <StatusSymbol :status="due.planned ? 'caution' : 'standby'" />Correction {{ due.number }}
      {{ due.when }},
      {{
        due.planned ? `with ${counted(due.planned, 'burn')} still to approve` : 'and is approved'
      }}.
      <RouterLink :to="`/calendar?correction=${due.number}`">Open it</RouterLink>
    </p>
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
