<script setup lang="ts">
import { Globe } from '@lucide/vue'
import { computed, defineAsyncComponent, ref } from 'vue'
import { useRouter } from 'vue-router'
import { describeHold } from '../../../shared/burnKinds'
import type { BurnReport, Triple } from '../../../shared/plan'
import { useAgenda } from '../core/agendaStore'
import { dateTime, duration, eastOrWest, fixed, mass, signed, titled } from '../core/format'
import { useSelection } from '../core/selectionStore'
import type { StatusText } from '../core/status'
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
const dialog = ref<'approved' | 'cancelled' | 'failed' | 'record' | 'move' | 'reverse' | null>(null)
const dialogProps = { planId, onClose: () => (dialog.value = null) }
const steps = useQuery('ledger.page', () => ({ planId, burn: props.burn.id, offset: 0, count: 50 }))
const lastStep = computed(() =>
  steps.data?.entries.find(({ kind, reversedBy }) => kind !== 'reversal' && !reversedBy),
)

const utc = (epoch: string): string => epoch.replace('T', ' ').replace('Z', ' UTC')
const vector = (components: Triple): string =>
  `${components.map((value) => signed(value, 4)).join(',\u2002')} m/s`

const facts = computed(() => {
  const { burn } = props
  const latitude = `${fixed(Math.abs(burn.latitudeDeg), 2)}° ${burn.latitudeDeg < 0 ? 'S' : 'N'}`
  const notional = props.plan.scenario.spacecraft.notional ? ', notional spacecraft' : ''
  return {
    Status: `${titled(burn.status)}${burn.simulated ? ' in simulation' : ''}`,
    Time: utc(burn.epoch),
    ...(!isMissed(burn) && { Ignition: utc(burn.ignition), 'Cut-off': utc(burn.cutoff) }),
    'Planned as': burn.thrustFrame
      ? `A finite burn, ${describeHold(burn.thrustFrame)}`
      : 'An impulse',
    'Argument of latitude': `${fixed(burn.argumentOfLatitudeDeg, 3)}°`,
    Over: `${latitude}, ${eastOrWest(burn.longitudeDeg, 2)}`,
    [isMissed(burn) ? 'Δv, as it was planned' : 'Δv']: `${fixed(burn.deltaVMps, 4)} m/s`,
    Commanded: `${fixed(burn.commandedDeltaVMps, 4)} m/s`,
    'Radial, transverse, normal': vector(burn.deltaVRtnMps),
    'GCRF x, y, z': vector(burn.deltaVGcrfMps),
    ...(!isMissed(burn) && { [`Duration${notional}`]: duration(burn.durationS) }),
    Propellant: isMissed(burn)
      ? 'None used'
      : `${burn.funded ? '' : 'at least '}${mass(burn.propellantKg)}`,
    [isOpen(burn) ? 'In the tank once it is flown' : 'Left in the tank']:
      `${fixed(burn.propellantLeftKg, 3)} kg`,
  }
})

const cautions = computed(() => {
  const stale = isOpen(props.burn) ? agenda.warning('stale-orbits') : undefined
  const { overdue, lapsed, funded, isLong, conflicts } = props.burn
  const all: StatusText[] = []
  const serious = (text: string): number => all.push({ status: 'serious', text })
  const caution = (text: string): number => all.push({ status: 'caution', text })
  if (stale) serious(stale.message)
  if (lapsed)
    serious(
      'Its time has passed with no approval, so it is not taken as flown. Record it, or replan.',
    )
  else if (overdue) caution('Overdue: record it, mark it as failed, or cancel it.')
  if (!funded)
    serious('Unfunded: the tank cannot pay for it. Load more propellant or shorten the plan.')
  if (isLong) caution('It lasts over a tenth of an orbit, but is planned as an impulse.')
  for (const { message } of conflicts) caution(`${message}.`)
  return all
})

function showOnGlobe(): void {
  selection.goToBurn(props.burn)
  void router.push('/overview')
}
</script>

<template>
  <ModalDialog :title="`Burn ${burn.id}`">
    <p v-for="{ status, text } in cautions" :key="text" class="row">
      <StatusSymbol :status="status" />{{ text }}
    </p>
    <FactList :facts="facts" />
    <ul v-if="steps.data?.total" class="scroll muted steps" aria-label="Steps">
      <li v-for="entry in steps.data.entries" :key="entry.id">
        {{ dateTime(entry.loggedAt) }} · {{ describeEntry(entry) }} · {{ describeSignature(entry) }}
      </li>
    </ul>
    <div class="row tight">
      <button v-if="burn.status === 'planned'" class="button primary" @click="dialog = 'approved'">
        Approve…
      </button>
      <template v-if="isOpen(burn)">
        <button class="button" @click="dialog = 'record'">Record…</button>
        <button class="button" @click="dialog = 'move'">Move…</button>
        <button class="button" @click="dialog = 'failed'">Failed…</button>
        <button class="button" @click="dialog = 'cancelled'">Cancel…</button>
      </template>
      <button v-if="lastStep" class="button" @click="dialog = 'reverse'">Reverse…</button>
      <button class="button push" @click="showOnGlobe"><Globe />Show on the globe</button>
    </div>
    <RecordDialog v-if="dialog === 'record'" v-bind="dialogProps" :burn="burn" />
    <MoveDialog v-else-if="dialog === 'move'" :plan="plan" :burn="burn" @close="dialog = null" />
    <template v-else-if="dialog === 'reverse'">
      <ReverseDialog v-if="lastStep" v-bind="dialogProps" :entry="lastStep" />
    </template>
    <ApprovalDialog v-else-if="dialog === 'approved'" v-bind="dialogProps" :burns="[burn]" />
    <DecisionDialog v-else-if="dialog" v-bind="dialogProps" :decision="dialog" :burns="[burn]" />
  </ModalDialog>
</template>

<style scoped>
.steps {
  max-width: 44rem;
  max-height: 8rem;
  padding-top: 0.6rem;
  border-top: 1px solid var(--line);
  overflow-wrap: anywhere;
}
</style>
