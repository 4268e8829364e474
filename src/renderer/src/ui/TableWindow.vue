<script setup lang="ts" generic="Row">
/** A virtual table: draws only the rows near the scroll position. Arrow keys move the selection. */
import { useTemplateRef, watch } from 'vue'
import type { SortOrder, TableColumn } from './table'
import TermText from './TermText.vue'
import { useRowWindow } from './useRowWindow'

const props = defineProps<{
  label: string
  columns: readonly TableColumn<Row>[]
  /** The rows to draw. The first is row `offset` of `total`. */
  rows: readonly Row[]
  offset: number
  total: number
  selected: number
  /** Left out for a table that does not sort. */
  order?: SortOrder | null
}>()
const emit = defineEmits<{
  select: [index: number]
  sort: [key: string]
  scroll: [first: number]
}>()
defineSlots<Record<string, (props: { row: Row }) => unknown>>()

const ROW_REM = 2
const MOVES: Partial<Record<string, number>> = {
  ArrowUp: -1,
  ArrowDown: 1,
  PageUp: -15,
  PageDown: 15,
  Home: -Infinity,
  End: Infinity,
}

const scroller = useTemplateRef<HTMLElement>('scroller')
const { first, onScroll, reveal } = useRowWindow(scroller, () => props.total)
watch(first, () => emit('scroll', first.value))
watch(
  [() => props.selected, () => props.order, scroller],
  ([index, order], [, lastOrder, lastScroller]) => {
    // A new order starts from its top, wherever the selection has gone.
    if (order !== lastOrder || (order && !lastScroller)) reveal(0)
    else if (index >= 0) reveal(index)
  },
  { flush: 'post' },
)

function onKey(event: KeyboardEvent): void {
  const move = MOVES[event.key]
  const isTyping = (event.target as Element).matches('input[type=text], select')
  if (move === undefined || props.total === 0 || isTyping) return
  event.preventDefault()
  emit('select', Math.max(0, Math.min(props.total - 1, props.selected + move)))
}
</script>

<template>
  <div
    ref="scroller"
    class="fill scroll scroller"
    role="group"
    :aria-label="label"
    tabindex="0"
    @scroll.passive="onScroll"
    @keydown="onKey"
  >
    <table :aria-label="label" :aria-rowcount="total + 1">
      <thead>
        <tr>
          <th
            v-for="column in columns"
            :key="column.key"
            :class="{ text: column.isText }"
            :aria-sort="order?.key === column.key ? order.direction : undefined"
          >
            <button type="button" :disabled="order === undefined" @click="emit('sort', column.key)">
              <TermText :text="column.title" /> <span class="unit">{{ column.unit }}</span>
            </button>
          </th>
        </tr>
      </thead>
      <tbody>
        <tr v-if="offset > 0" :style="{ height: `${offset * ROW_REM}rem` }" />
        <tr
          v-for="(row, index) in rows"
          :key="offset + index"
          :style="{ height: `${ROW_REM}rem` }"
          :aria-current="offset + index === selected"
          @click="emit('select', offset + index)"
        >
          <td v-for="column in columns" :key="column.key" :class="{ text: column.isText }">
            <slot :name="column.key" :row="row">{{ (column.text ?? column.value)(row) }}</slot>
          </td>
        </tr>
        <tr
          v-if="offset + rows.length < total"
          :style="{ height: `${(total - offset - rows.length) * ROW_REM}rem` }"
        />
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.scroller {
  overflow-anchor: none;
}

table {
  width: 100%;
  border-spacing: 0;
  white-space: nowrap;
}

th,
td {
  padding: 0 0.4rem;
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
  opacity: 1;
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
  cursor: pointer;
}

tbody tr:hover {
  background: var(--raised);
}

tbody tr[aria-current='true'] {
  background: var(--accent-wash);
}
</style>
