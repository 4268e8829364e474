<script setup lang="ts">
import { Globe } from '@lucide/vue'
import { computed, defineAsyncComponent, ref } from 'vue'
import { useRouter } from 'vue-router'
import type { BurnReport, Status, Triple } from '../../../shared/plan'
import { useAgenda } from '../core/agendaStore'
import { clock, duration, eastOrWest, fixed, signed, titled } from '../core/format'
import { useSelection } from '../core/selectionStore'
import { useQuery } from '../core/useQuery'
import type { OpenPlan } from '../core/workspaceStore'
import { describeEntry, describeSignature } from '../history/describeEntry'
import ReverseDialog from '../history/ReverseDialog.vue'
import FactList from '../ui/FactList.vue'
import ModalDialog from '../ui/ModalDialog.vue'
import StatusSymbol from '../ui/StatusSymbol.vue'
import ApprovalDialog from './ApprovalDialog.vue'
import { isMissed, isOpen } from './burnState'
import DecisionDialog from './DecisionDialog.vue'
import RecordDialog from './RecordDialog.vue'

const MoveDialog = defineAsyncComponent(() => import('./MoveDialog.vue'))

const props = defineProps<{ plan: OpenPlan; burn: BurnReport }>()
const { planId } = props.plan
const selection = useSelection()
const agenda = useAgenda()
const router = useRouter()
const doing = ref<'approved' | 'cancelled' | 'failed' | 'record' | 'move' | 'reverse' | null>(null)
const steps = useQuery('ledger.page', () => ({ planId, burn: props.burn.id, offset: 0, count: 50 }))
const lastStep = computed(() =>
  steps.data?.entries.find(({ kind, reversedBy }) => kind !== 'reversal' && !reversedBy),
)

const vector = (components: Triple): string =>
  `${components.map((value) => signed(value, 4)).join(',\u2002')} m/s`

const facts = computed(() => {
  const { burn } = props
  const latitude = `${fixed(Math.abs(burn.latitudeDeg), 2)}° ${burn.latitudeDeg < 0 ? 'S' : 'N'}`
  const notional = props.plan.scenario.spacecraft.notional ? ', notional spacecraft' : ''
  return {
    Status: `${titled(burn.status)}${burn.simulated ? ' in simulation' : ''}`,
    Time: burn.epoch.replace('T', ' ').replace('Z', ' UTC'),
    'Argument of latitude': `${fixed(burn.argumentOfLatitudeDeg, 3)}°`,
    Over: `${latitude}, ${eastOrWest(burn.longitudeDeg, 2)}`,
    [isMissed(burn) ? 'Δv, as it was planned' : 'Δv']: `${fixed(burn.deltaVMps, 4)} m/s`,
    Commanded: `${fixed(burn.commandedDeltaVMps, 4)} m/s`,
    'Radial, transverse, normal': vector(burn.deltaVRtnMps),
    'GCRF x, y, z': vector(burn.deltaVGcrfMps),
    ...(!isMissed(burn) && { [`Duration${notional}`]: duration(burn.durationS) }),
    Propellant: isMissed(burn)
      ? 'None used'
      : `${burn.funded ? '' : 'at least '}${fixed(burn.propellantKg, 3)} kg`,
    [isOpen(burn) ? 'In the tank once it is flown' : 'Left in the tank']:
      `${fixed(burn.propellantLeftKg, 3)} kg`,
  }
})

const cautions = computed(() => {
  const stale = isOpen(props.burn) ? agenda.warning('stale-orbits') : undefined
  const { overdue, lapsed, funded, isLong, conflicts } = props.burn
  const all: [isSo: boolean, Status, string][] = [
    [stale !== undefined, 'serious', stale?.message ?? ''],
    [
      lapsed,
      'serious',
      'Its time has passed with no approval, so it is not taken as flown. Record it, or replan.',
    ],
    [overdue && !lapsed, 'caution', 'Overdue: record it, mark it as failed, or cancel it.'],
    [
      !funded,
      'serious',
      'Unfunded: the tank cannot pay for it. Load more propellant or shorten the plan.',
    ],
    [isLong, 'caution', 'It lasts over a tenth of an orbit, but is planned as an impulse.'],
    ...conflicts.map(({ message }): [boolean, Status, string] => [true, 'caution', `${message}.`]),
  ]
  return all.filter(([isSo]) => isSo)
})

function showOnGlobe(): void {
  selection.goToBurn(props.burn)
  void router.push('/overview')
}
</script>

<template>
  <ModalDialog :title="`Burn ${burn.id}`">
    <p v-for="[, status, text] in cautions" :key="text" class="row">
      <StatusSymbol :status="status" />{{ text }}
    </p>
    <FactList :facts="facts" />
    <ul v-if="steps.data?.total" class="steps muted" aria-label="Steps">
      <li v-for="entry in steps.data.entries" :key="entry.id">
        {{ clock(entry.loggedAt) }} · {{ describeEntry(entry) }} · {{ describeSignature(entry) }}
      </li>
    </ul>
    <div class="row actions">
      <button v-if="burn.status === 'planned'" class="button primary" @click="doing = 'approved'">
        Approve…
      </button>
      <template v-if="isOpen(burn)">
        <button class="button" @click="doing = 'record'">Record…</button>
        <button class="button" @click="doing = 'move'">Move…</button>
        <button class="button" @click="doing = 'failed'">Failed…</button>
        <button class="button" @click="doing = 'cancelled'">Cancel…</button>
      </template>
      <button v-if="lastStep" class="button" @click="doing = 'reverse'">Reverse…</button>
      <button class="button push" @click="showOnGlobe"><Globe />Show on the globe</button>
    </div>
    <RecordDialog v-if="doing === 'record'" :plan-id="planId" :burn="burn" @close="doing = null" />
    <MoveDialog v-else-if="doing === 'move'" :plan="plan" :burn="burn" @close="doing = null" />
    <template v-else-if="doing === 'reverse'">
      <ReverseDialog v-if="lastStep" :plan-id="planId" :entry="lastStep" @close="doing = null" />
    </template>
    <ApprovalDialog
      v-else-if="doing === 'approved'"
      :plan-id="planId"
      :burns="[burn]"
      @close="doing = null"
    />
    <DecisionDialog
      v-else-if="doing"
      :plan-id="planId"
      :decision="doing"
      :burns="[burn]"
      @close="doing = null"
    />
  </ModalDialog>
</template>

<style scoped>
.steps {
  max-width: 44rem;
  max-height: 8rem;
  padding-top: 0.6rem;
  overflow: auto;
  border-top: 1px solid var(--line);
  overflow-wrap: anywhere;
}

.actions {
  gap: 0.4rem;
}
</style>
