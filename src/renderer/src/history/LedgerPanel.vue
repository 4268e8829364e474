<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import type { EntryReport } from '../../../shared/operations'
import BurnLogDialog from '../burns/BurnLogDialog.vue'
import { clock, fixed } from '../core/format'
import { useSelection } from '../core/selectionStore'
import { useQuery } from '../core/useQuery'
import ChoiceGroup from '../ui/ChoiceGroup.vue'
import PlainNotice from '../ui/PlainNotice.vue'
import QueryResult from '../ui/QueryResult.vue'
import { epochs, figure, type Column } from '../ui/table'
import TableWindow from '../ui/TableWindow.vue'
import { WINDOW_ROWS } from '../ui/useRowWindow'
import ViewPanel from '../ui/ViewPanel.vue'
import { describeEntry, describeSignature } from './describeEntry'
import FuelEntryDialog from './FuelEntryDialog.vue'
import ReverseDialog from './ReverseDialog.vue'

const props = defineProps<{ planId: number }>()
const selection = useSelection()
const scope = ref<'one' | 'fleet'>('one')
const detail = ref<'fuel' | 'all'>('fuel')
const doing = ref<'add' | 'import' | 'reverse' | null>(null)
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
// A new entry shifts the rows, and the selection must not slip to another.
watch(
  () => page.data?.total,
  () => (selected.value = -1),
)
const entry = computed(() =>
  page.data?.entries.find((_, index) => index + (page.data?.offset ?? 0) === selected.value),
)

const columns: Column<EntryReport>[] = [
  { key: 'id', title: '#', value: (row) => row.id },
  epochs('When'),
  { key: 'of', title: 'Of', value: (row) => row.burn ?? row.satellite, isText: true },
  { key: 'kind', title: 'Entry', value: describeEntry, isText: true },
  figure('deltaVMps', 'Δv', 'm/s', 4),
  figure('usedKg', 'Used', 'kg', 3),
  figure('propellantKg', 'Tank', 'kg', 3),
  { key: 'operator', title: 'By', value: (row) => row.operator, isText: true },
]
</script>

<template>
  <ViewPanel title="Ledger">
    <template #tools>
      <ChoiceGroup
        v-model="scope"
        label="Satellites"
        :choices="{ one: selection.satellite, fleet: 'Fleet' }"
      />
      <ChoiceGroup
        v-model="detail"
        label="Entries"
        :choices="{ fuel: 'Fuel', all: 'Everything' }"
      />
      <button class="button push" @click="doing = 'add'">Add an entry…</button>
      <button class="button" @click="doing = 'import'">Read a burn log…</button>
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
          ><span :class="{ muted: row.reversedBy }">{{ describeEntry(row) }}</span></template
        >
        <template #operator="{ row }"
          ><div class="clip operator">{{ row.operator }}</div></template
        >
      </TableWindow>
      <p v-if="data.total > 0" class="row detail">
        <template v-if="entry">
          <span
            >Logged {{ clock(entry.loggedAt, 'second') }} UTC by
            {{ describeSignature(entry) }}</span
          >
          <button
            v-if="entry.kind !== 'reversal' && !entry.reversedBy"
            class="button push"
            @click="doing = 'reverse'"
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
      v-if="doing === 'add'"
      :plan-id="planId"
      :satellite="selection.satellite"
      @close="doing = null"
    />
    <BurnLogDialog v-else-if="doing === 'import'" :plan-id="planId" @close="doing = null" />
    <ReverseDialog
      v-else-if="doing === 'reverse' && entry"
      :plan-id="planId"
      :entry="entry"
      @close="doing = null"
    />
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
