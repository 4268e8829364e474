<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import type { RequestOf } from '../../../shared/api'
import { useAgenda } from '../core/agendaStore'
import { call } from '../core/bridge'
import { offerFile } from '../core/files'
import { date } from '../core/format'
import { useSelection } from '../core/selectionStore'
import { useTime } from '../core/timeStore'
import { useWorkspace, type OpenPlan } from '../core/workspaceStore'
import FormDialog from '../ui/FormDialog.vue'
import LabelledField from '../ui/LabelledField.vue'
import StatusSymbol from '../ui/StatusSymbol.vue'

const props = defineProps<{ plan: OpenPlan; campaign?: number }>()

type ExportKind = Pick<RequestOf<'fleet.export'>, 'format' | 'xml' | 'table' | 'pdf'>
const KINDS: Record<string, ExportKind> = {
  'Burns to fly: CCSDS OPM, KVN': { format: 'opm' },
  'Burns to fly: CCSDS OPM, XML': { format: 'opm', xml: true },
  'Ephemeris: CCSDS OEM, KVN': { format: 'oem' },
  'Ephemeris: CCSDS OEM, XML': { format: 'oem', xml: true },
  'Burns: CSV': { format: 'csv', table: 'burns' },
  'Budgets: CSV': { format: 'csv', table: 'budgets' },
  'Ledger: CSV': { format: 'csv', table: 'ledger' },
  'Calendar: iCalendar': { format: 'ics' },
  'Scene: CZML': { format: 'czml' },
  'Report: HTML': { format: 'html' },
  'Report: PDF': { format: 'html', pdf: true },
}

const workspace = useWorkspace()
const selection = useSelection()
const agenda = useAgenda()
const time = useTime()
const names = Object.keys(KINDS).filter((name) => !KINDS[name].pdf || workspace.summary?.canMakePdf)
const name = ref(names[0])
const chosenCampaign = ref(props.campaign ?? 0)
const satellite = ref('')
const approvedOnly = ref(true)
const [from, to] = [ref(''), ref('')]

const kind = computed(() => KINDS[name.value])
const hasSpan = computed(() => ['oem', 'czml'].includes(kind.value.format))
const hasBurns = computed(() => (kind.value.table ?? 'burns') === 'burns')
const isReport = computed(() => kind.value.format === 'html')

// A report is what gets signed, so it lists the burns that are still to approve.
watch(isReport, () => (approvedOnly.value = !isReport.value))
/** The corrections whose burns the file would list. */
const campaigns = computed(() => {
  if (chosenCampaign.value) return [chosenCampaign.value]
  const all = props.plan.campaigns
  const next = all.find(({ lastBurnMs }) => lastBurnMs > time.nowMs) ?? all.at(-1)
  return (isReport.value && next ? [next] : all).map(({ number }) => number)
})
const countOf = (status: 'approved' | 'planned'): number =>
  campaigns.value.reduce((sum, number) => sum + (agenda.of(number)?.[status] ?? 0), 0)
const isNoneApproved = computed(() => approvedOnly.value && countOf('approved') === 0)

/** What the choice of burns means for the file. */
const advice = computed(() => {
  if (!approvedOnly.value)
    return countOf('planned') > 0 ? 'A file with unapproved burns says so at its top.' : ''
  if (hasSpan.value) return 'The satellites coast through every burn that is not approved.'
  if (!isNoneApproved.value) return ''
  const outcome = isReport.value ? 'the report will list none' : 'there are none to hand over'
  return countOf('planned') > 0
    ? `No burn is approved yet, so ${outcome}. Approve them in the Calendar, or export them as a draft.`
    : `No approved burn is waiting to be flown, so ${outcome}.`
})
// A calendar may still have cancellations to send, and the other kinds are of use without burns.
const isBlocked = computed(
  () => hasBurns.value && isNoneApproved.value && ['opm', 'csv'].includes(kind.value.format),
)

async function save(): Promise<void> {
  const file = await call('fleet.export', {
    planId: props.plan.planId,
    ...kind.value,
    campaign: (hasBurns.value && chosenCampaign.value) || undefined,
    satellite: satellite.value || undefined,
    approvedOnly: hasBurns.value && approvedOnly.value,
    from: (hasSpan.value && from.value.trim()) || undefined,
    to: (hasSpan.value && to.value.trim()) || undefined,
  })
  offerFile(file)
}
</script>

<template>
  <FormDialog title="Export" action="Save" :perform="save" :is-blocked="isBlocked">
    <LabelledField v-model="name" label="What">
      <option v-for="each in names" :key="each">{{ each }}</option>
    </LabelledField>
    <LabelledField v-if="hasBurns" v-model="chosenCampaign" label="Correction">
      <option :value="0">
        {{ hasSpan ? 'None: the week ahead' : isReport ? 'The next' : 'All' }}
      </option>
      <option v-for="{ number, firstBurnMs } in plan.campaigns" :key="number" :value="number">
        #{{ number }}, {{ date(firstBurnMs) }}
      </option>
    </LabelledField>
    <LabelledField v-model="satellite" label="Satellites">
      <option value="">
        All{{ ['opm', 'oem'].includes(kind.format) ? ', a file each in a ZIP archive' : '' }}
      </option>
      <option :value="selection.satellite">{{ selection.satellite }} alone</option>
    </LabelledField>
    <LabelledField v-if="hasBurns" v-model="approvedOnly" label="Burns">
      <option :value="true">Approved only</option>
      <option :value="false">Approved or not</option>
    </LabelledField>
    <template v-if="hasSpan">
      <LabelledField
        v-model="from"
        label="From, UTC"
        :hint="chosenCampaign ? 'a day before its first burn' : 'now'"
      />
      <LabelledField
        v-model="to"
        label="To, UTC"
        :hint="chosenCampaign ? 'a day after its last burn' : 'a week later'"
      />
    </template>
    <p v-if="hasBurns && advice" class="row advice" role="status">
      <StatusSymbol :status="approvedOnly && hasSpan ? 'standby' : 'caution'" />
      <span>{{ advice }}</span>
      <button
        v-if="isNoneApproved && !hasSpan"
        type="button"
        class="button push"
        @click="approvedOnly = false"
      >
        Include all burns
      </button>
    </p>
  </FormDialog>
</template>

<style scoped>
/* The text wraps, so that the dialog keeps its width as the advice changes. */
.advice {
  contain: inline-size;
}
</style>
