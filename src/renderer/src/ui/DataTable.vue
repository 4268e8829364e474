<script setup lang="ts" generic="Row">
/** A sortable table of rows held in memory. For rows fetched by the page, use TableWindow. */
import { computed, ref } from 'vue'
import { sorted, type SortOrder, type TableColumn } from './table'
import TableWindow from './TableWindow.vue'
import { WINDOW_ROWS } from './useRowWindow'

const props = defineProps<{
  label: string
  columns: readonly TableColumn<Row>[]
  rows: readonly Row[]
  rowKey?: (row: Row) => string | number
  selected?: string | number | null
  /** The key of the column to sort by at first. */
  sortedBy?: string
}>()
const emit = defineEmits<{ select: [row: Row] }>()
const slots = defineSlots<Record<string, (props: { row: Row; rows: readonly Row[] }) => unknown>>()

const order = ref<SortOrder | null>(
  props.sortedBy ? { key: props.sortedBy, direction: 'ascending' } : null,
)
const first = ref(0)
const ordered = computed(() => sorted(props.rows, props.columns, order.value))
const selectedIndex = computed(() =>
  ordered.value.findIndex((row) => props.rowKey && props.rowKey(row) === props.selected),
)

function sortBy(key: string): void {
  const isAscending = order.value?.key === key && order.value.direction === 'ascending'
  order.value = { key, direction: isAscending ? 'descending' : 'ascending' }
}
</script>

<template>
  <TableWindow
    :label="label"
    :columns="columns"
    :rows="ordered.slice(first, first + WINDOW_ROWS)"
    :offset="first"
    :total="rows.length"
    :selected="selectedIndex"
    :order="order"
    @scroll="first = $event"
    @sort="sortBy"
    @select="emit('select', ordered[$event])"
  >
    <template v-for="(_, name) in slots" #[name]="{ row }"
      ><slot :name="name" :row="row" :rows="ordered"
    /></template>
  </TableWindow>
</template>
