<script setup lang="ts" generic="Row">
import { computed, ref } from 'vue'
import { sorted, type Column, type SortOrder } from './table'
import { useVisibleRows } from './useVisibleRows'

const props = defineProps<{
  label: string
  columns: readonly Column<Row>[]
  rows: readonly Row[]
  rowKey: (row: Row) => string | number
  selected?: string | number | null
}>()
const emit = defineEmits<{ select: [row: Row] }>()
defineSlots<Record<string, (props: { row: Row }) => unknown>>()

const ROW_REM = 2
const order = ref<SortOrder | null>(null)
const ordered = computed(() => sorted(props.rows, props.columns, order.value))
const { visible, onScroll } = useVisibleRows(() => ordered.value)

function sortBy(key: string): void {
  order.value = { key, descending: order.value?.key === key && !order.value.descending }
}

function directionOf(key: string): 'ascending' | 'descending' | undefined {
  if (order.value?.key !== key) return undefined
  return order.value.descending ? 'descending' : 'ascending'
}

function step(event: KeyboardEvent, to: 'previousElementSibling' | 'nextElementSibling'): void {
  const neighbour = (event.currentTarget as HTMLElement)[to]
  if (neighbour instanceof HTMLElement) neighbour.focus()
}
</script>

<template>
  <div class="scroller" @scroll.passive="onScroll">
    <table :aria-label="label" :aria-rowcount="rows.length + 1">
      <thead>
        <tr>
          <th
            v-for="column in columns"
            :key="column.key"
            :class="{ text: column.isText }"
            :aria-sort="directionOf(column.key)"
          >
            <button @click="sortBy(column.key)">
              {{ column.title }} <span class="unit">{{ column.unit }}</span>
            </button>
          </th>
        </tr>
      </thead>
      <tbody>
        <tr v-if="visible.above" :style="{ height: `${visible.above * ROW_REM}rem` }" />
        <tr
          v-for="(row, index) in visible.rows"
          :key="rowKey(row)"
          :style="{ height: `${ROW_REM}rem` }"
          :aria-current="rowKey(row) === selected"
          :tabindex="index === 0 || rowKey(row) === selected ? 0 : -1"
          @click="emit('select', row)"
          @keydown.enter.self.prevent="emit('select', row)"
          @keydown.space.self.prevent="emit('select', row)"
          @keydown.up.prevent="step($event, 'previousElementSibling')"
          @keydown.down.prevent="step($event, 'nextElementSibling')"
        >
          <td v-for="column in columns" :key="column.key" :class="{ text: column.isText }">
            <slot :name="column.key" :row="row">{{ (column.text ?? column.value)(row) }}</slot>
          </td>
        </tr>
        <tr v-if="visible.below" :style="{ height: `${visible.below * ROW_REM}rem` }" />
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.scroller {
  flex: 1;
  min-height: 0;
  overflow: auto;
  overflow-anchor: none;
  scroll-padding-top: 3.2rem;
}

table {
  width: 100%;
  border-spacing: 0;
  white-space: nowrap;
}

th,
td {
  padding: 0 0.55rem;
  border-bottom: 1px solid var(--line);
  text-align: right;
}

.text {
  text-align: left;
}

th {
  position: sticky;
  top: 0;
  z-index: 1;
  padding-bottom: 0.3rem;
  background: var(--panel);
  font-weight: 500;
  vertical-align: top;
}

th button {
  text-align: inherit;
}

th[aria-sort] {
  color: var(--accent);
}

th[aria-sort] .unit::before {
  content: '↑ ';
  color: var(--accent);
}

th[aria-sort='descending'] .unit::before {
  content: '↓ ';
}

.unit {
  display: block;
  min-height: 1.4em;
  color: var(--muted);
  font-weight: 400;
}

tbody tr {
  outline-offset: -2px;
  cursor: pointer;
}

tbody tr:hover {
  background: var(--raised);
}

tbody tr[aria-current='true'] {
  background: var(--accent-wash);
}
</style>
