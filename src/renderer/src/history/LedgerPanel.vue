<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import type { EntryReport } from '../../../shared/operations'
import BurnLogDialog from '../burns/BurnLogDialog.vue'
import { dateTime, fixed } from '../core/format'
import { useSelection } from '../core/selectionStore'
import { useQuery } from '../core/useQuery'
import ChoiceGroup from '../ui/ChoiceGroup.vue'
import PlainNotice from '../ui/PlainNotice.vue'
import QueryResult from '../ui/QueryResult.vue'
import StatusSymbol from '../ui/StatusSymbol.vue'
import {
  derivedColumn,
  epochColumn,
  numberColumn,
  quantityColumn,
  textColumn,
  type TableColumn,
} from '../ui/table'
import TableWindow from '../ui/TableWindow.vue'
import { WINDOW_ROWS } from '../ui/useRowWindow'
import ViewPanel from '../ui/ViewPanel.vue'
import { describeEntry, describeSignature } from './describeEntry'
import FuelEntryDialog from './FuelEntryDialog.vue'
import ReverseDialog from './ReverseDialog.vue'

const props = defineProps<{ planId: number }>()
const DETAILS = { fuel: 'Burns and fuel', all: 'Everything' }

const selection = useSelection()
const scope = ref<'one' | 'fleet'>('one')
const detail = ref<keyof typeof DETAILS>('fuel')
const dialog = ref<'add' | 'import' | 'reverse' | null>(null)
const dialogProps = { planId: props.planId, onClose: () => (dialog.value = null) }
const [offset, selected] = [ref(0), ref(-1)]

const filter = computed(() => ({
  satellite: scope.value === 'one' ? selection.satellite : undefined,
  fuelOnly: detail.value === 'fuel',
}))
watch(filter, () => ([offset.value, selected.value] = [0, -1]), { flush: 'sync' })
const page = useQuery('ledger.page', () => ({
  planId: props.planId,
  ...filter.value,
  offset: offset.value,
  count: WINDOW_ROWS,
}))
// A new entry shifts the rows, so the selected index would point at a different one.
watch(
  () => page.data?.total,
  () => (selected.value = -1),
)
const entry = computed(() =>
  page.data?.entries.find((_, index) => index + (page.data?.offset ?? 0) === selected.value),
)

const columns = computed((): TableColumn<EntryReport>[] => [
  { key: 'id', title: '#', value: (row) => row.id },
  epochColumn('When'),
  derivedColumn('of', 'Of', (row) => row.burn ?? row.satellite),
  derivedColumn('kind', 'Entry', describeEntry),
  quantityColumn('deltaVMps', 'Δv', 'm/s', page.data?.entries ?? [], 4),
  quantityColumn('usedKg', 'Used', 'kg', page.data?.entries ?? [], 3),
  numberColumn('propellantKg', 'Tank', 'kg', 3),
  textColumn('operator', 'By'),
])
</script>

<template>
  <ViewPanel title="Ledger">
    <template #tools>
      <ChoiceGroup
        v-model="scope"
        label="Satellites"
        :choices="{ one: selection.satellite, fleet: 'Fleet' }"
      />
      <ChoiceGroup v-model="detail" label="Entries" :choices="DETAILS" />
      <button class="button push" @click="dialog = 'add'">Add an entry…</button>
      <button class="button" @click="dialog = 'import'">Read a burn log…</button>
    </template>
    <QueryResult v-slot="{ data }" :query="page">
      <PlainNotice v-if="data.total === 0"
        >Nothing is recorded yet. Record a burn from the calendar, or add an entry
        here.</PlainNotice
      >
      <TableWindow
        v-else
        :key="JSON.stringify(filter)"
        label="Ledger"
        :columns="columns"
        :rows="data.entries"
        :offset="data.offset"
        :total="data.total"
        :selected="selected"
        @scroll="offset = $event"
        @select="selected = $event"
      >
        <template #kind="{ row }"
          ><span class="row tight" :class="{ muted: row.reversedBy }"
            ><StatusSymbol v-if="row.kind === 'failed' && !row.reversedBy" status="serious" />{{
              describeEntry(row)
            }}</span
          ></template
        >
        <template #operator="{ row }"
          ><div class="clip operator">{{ row.operator }}</div></template
        >
      </TableWindow>
      <p v-if="data.total > 0" class="row detail">
        <template v-if="entry">
          <span
            >Logged {{ dateTime(entry.loggedAt, 'second') }} UTC by
            {{ describeSignature(entry) }}</span
          >
          <button
            v-if="entry.kind !== 'reversal' && !entry.reversedBy"
            class="button push"
            @click="dialog = 'reverse'"
          >
            Reverse…
          </button>
        </template>
        <span v-else class="muted"
          >{{ fixed(data.total) }} in all. Select one for its reason, or to reverse it.</span
        >
      </p>
    </QueryResult>
    <FuelEntryDialog
      v-if="dialog === 'add'"
      v-bind="dialogProps"
      :satellite="selection.satellite"
    />
    <BurnLogDialog v-else-if="dialog === 'import'" v-bind="dialogProps" />
    <ReverseDialog v-else-if="dialog === 'reverse' && entry" v-bind="dialogProps" :entry="entry" />
  </ViewPanel>
</template>

<style scoped>
.operator {
  max-width: 8rem;
}

.detail {
  min-height: 2.15rem;
  overflow-wrap: anywhere;
}
</style>
