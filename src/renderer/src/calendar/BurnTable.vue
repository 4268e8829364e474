<script setup lang="ts">
/** A correction's burns, to pick from and to type achieved values into. */
import { computed, ref } from 'vue'
import type { BurnReport } from '../../../shared/plan'
import { isOpen, stateOf } from '../burns/burnState'
import { dateTime, fixed } from '../core/format'
import { useSelection } from '../core/selectionStore'
import DataTable from '../ui/DataTable.vue'
import StatusSymbol from '../ui/StatusSymbol.vue'
import { derivedColumn, numberColumn, textColumn, type TableColumn } from '../ui/table'
import { useCalendar } from './calendarStore'

const { burns } = defineProps<{ burns: readonly BurnReport[] }>()
const picked = defineModel<ReadonlySet<string>>({ required: true })

const calendar = useCalendar()
const selection = useSelection()
const open = computed(() => burns.filter(isOpen))
const count = computed(() => open.value.filter(({ id }) => picked.value.has(id)).length)

/** Δv stays in m/s however small it is, since that is how an achieved value is typed. */
const decimals = computed(() => (burns.some(({ deltaVMps }) => deltaVMps >= 1) ? 4 : 5))
const columns = computed((): TableColumn<BurnReport>[] => [
  { key: 'picked', title: 'Pick', value: ({ id }) => Number(!picked.value.has(id)), isText: true },
  textColumn('id', 'Burn'),
  {
    ...derivedColumn<BurnReport>('time', 'Time', (row) => row.epoch, 'UTC'),
    text: (row) => dateTime(row.timeMs).slice(5),
  },
  numberColumn('commandedDeltaVMps', 'Δv', 'm/s', decimals.value),
  {
    key: 'achieved',
    title: 'Achieved',
    unit: 'm/s or %',
    value: (row) => (row.status === 'executed' ? row.deltaVMps : -1),
  },
  derivedColumn('state', 'Status', (row) => stateOf(row).text),
])

function pick(some: readonly BurnReport[], isPicked: boolean): void {
  const ids = new Set(picked.value)
  for (const { id } of some.filter(isOpen)) ids[isPicked ? 'add' : 'delete'](id)
  picked.value = ids
}

let lastClicked = ''
/** With Shift, every row from the last one clicked. */
function onClick({ id }: BurnReport, rows: readonly BurnReport[], { shiftKey }: MouseEvent): void {
  const ends = [id, shiftKey ? lastClicked : id]
    .map((end) => rows.findIndex((row) => row.id === end))
    .filter((index) => index >= 0)
  pick(rows.slice(Math.min(...ends), Math.max(...ends) + 1), !picked.value.has(id))
  lastClicked = id
}

const selectedId = ref<string | null>(null)
const selected = computed(() => {
  const own = burns.filter(({ satellite }) => satellite === selection.satellite)
  return (own.find(({ id }) => id === selectedId.value) ?? own.at(0))?.id
})

function select({ id, satellite }: BurnReport): void {
  selectedId.value = id
  selection.satellite = satellite
}
</script>

<template>
  <DataTable
    label="Burns"
    sorted-by="time"
    :columns="columns"
    :rows="burns"
    :row-key="(row) => row.id"
    :selected="selected"
    @select="select"
  >
    <template #picked="{ row, rows }">
      <input
        type="checkbox"
        :aria-label="`Pick ${row.id}`"
        :checked="isOpen(row) && picked.has(row.id)"
        :disabled="!isOpen(row)"
        @click="onClick(row, rows, $event)"
      />
    </template>
    <template #id="{ row }"
      ><button class="clip id" :title="row.id" @click="calendar.showBurn(row)">
        {{ row.id }}
      </button></template
    >
    <template #achieved="{ row }">
      <input
        v-if="isOpen(row)"
        v-model="calendar.achieved[row.id]"
        type="text"
        autocomplete="off"
        :aria-label="`Achieved by ${row.id}`"
      />
      <template v-else>{{
        row.status === 'executed' ? fixed(row.deltaVMps, decimals) : '–'
      }}</template>
    </template>
    <template #state="{ row }">
      <span class="row tight"
        ><StatusSymbol :status="row.funded ? stateOf(row).status : 'serious'" />{{
          row.funded ? stateOf(row).text : 'Unfunded'
        }}</span
      >
    </template>
  </DataTable>
  <p v-if="open.length > 0" class="row muted small">
    <label class="row tight">
      <input
        type="checkbox"
        :checked="count === open.length"
        :indeterminate="count > 0 && count < open.length"
        @click="pick(open, count < open.length)"
      />Pick all
    </label>
    <span v-if="count > 0">{{ count }} of {{ open.length }} picked</span>
    <span class="push clip">Δv is as commanded. Shift picks a range.</span>
  </p>
</template>

<style scoped>
.id {
  display: block;
  max-width: 15.5rem;
  color: var(--accent);
}

.id:hover {
  text-decoration: underline;
}

input[type='checkbox'] {
  display: block;
}

input[type='text'] {
  width: 5.6rem;
  height: 1.6rem;
  padding: 0 0.3rem;
  text-align: right;
}
</style>
