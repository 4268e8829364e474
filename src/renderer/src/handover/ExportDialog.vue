<script setup lang="ts">
import { computed, ref } from 'vue'
import type { RequestOf } from '../../../shared/api'
import { call } from '../core/bridge'
import { offerFile } from '../core/files'
import { date } from '../core/format'
import { useSelection } from '../core/selectionStore'
import { useWorkspace, type OpenPlan } from '../core/workspaceStore'
import FormDialog from '../ui/FormDialog.vue'
import LabelledField from '../ui/LabelledField.vue'

const props = defineProps<{ plan: OpenPlan; campaign?: number }>()

type Kind = Pick<RequestOf<'fleet.export'>, 'format' | 'xml' | 'table' | 'pdf'>
const KINDS: Record<string, Kind> = {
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
const names = Object.keys(KINDS).filter((name) => !KINDS[name].pdf || workspace.summary?.canMakePdf)
const name = ref(names[0])
const chosenCampaign = ref(props.campaign ?? 0)
const satellite = ref('')
const approvedOnly = ref(false)
const [from, to] = [ref(''), ref('')]

const kind = computed(() => KINDS[name.value])
const hasSpan = computed(() => ['oem', 'czml'].includes(kind.value.format))
const hasBurns = computed(() => (kind.value.table ?? 'burns') === 'burns')
const canFilter = computed(() => hasBurns.value && !hasSpan.value)

async function save(): Promise<void> {
  offerFile(
    await call('fleet.export', {
      planId: props.plan.planId,
      ...kind.value,
      campaign: (hasBurns.value && chosenCampaign.value) || undefined,
      satellite: satellite.value || undefined,
      approvedOnly: canFilter.value && approvedOnly.value,
      from: from.value.trim() || undefined,
      to: to.value.trim() || undefined,
    }),
  )
}
</script>

<template>
  <FormDialog title="Export" action="Save" :perform="save">
    <LabelledField v-slot="{ id }" label="What">
      <select :id="id" v-model="name">
        <option v-for="each in names" :key="each">{{ each }}</option>
      </select>
    </LabelledField>
    <LabelledField v-if="hasBurns" v-slot="{ id }" label="Correction">
      <select :id="id" v-model="chosenCampaign">
        <option :value="0">
          {{ hasSpan ? 'None: the week ahead' : kind.format === 'html' ? 'The next' : 'All' }}
        </option>
        <option v-for="{ number, dueMs } in plan.campaigns" :key="number" :value="number">
          #{{ number }}, {{ date(dueMs) }}
        </option>
      </select>
    </LabelledField>
    <LabelledField v-slot="{ id }" label="Satellites">
      <select :id="id" v-model="satellite">
        <option value="">
          All{{ ['opm', 'oem'].includes(kind.format) ? ', a file each in a ZIP archive' : '' }}
        </option>
        <option :value="selection.satellite">{{ selection.satellite }} alone</option>
      </select>
    </LabelledField>
    <LabelledField v-if="canFilter" v-slot="{ id }" label="Burns">
      <select :id="id" v-model="approvedOnly">
        <option :value="false">Approved or not</option>
        <option :value="true">Approved only</option>
      </select>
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
  </FormDialog>
</template>
