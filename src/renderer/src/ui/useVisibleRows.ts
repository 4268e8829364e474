import { computed, ref, type ComputedRef } from 'vue'

export interface VisibleRows<Row> {
  readonly rows: readonly Row[]
  /** How many rows are left out on either side, for the caller to leave room for. */
  readonly above: number
  readonly below: number
}

/** More than fill the tallest screen. */
const DRAWN_ROWS = 160
const ROWS_PER_SHIFT = 20

/** Draws only the rows near the scroll position, for lists whose rows have one height. */
export function useVisibleRows<Row>(all: () => readonly Row[]): {
  visible: ComputedRef<VisibleRows<Row>>
  onScroll: (event: Event) => void
} {
  const firstSeen = ref(0)
  const visible = computed(() => {
    const rows = all()
    const above = Math.max(0, Math.min(firstSeen.value - ROWS_PER_SHIFT, rows.length - DRAWN_ROWS))
    const below = Math.max(0, rows.length - above - DRAWN_ROWS)
    return { rows: rows.slice(above, above + DRAWN_ROWS), above, below }
  })
  function onScroll(event: Event): void {
    const { scrollTop, scrollHeight } = event.currentTarget as HTMLElement
    const shifts = Math.floor((all().length * scrollTop) / scrollHeight / ROWS_PER_SHIFT)
    firstSeen.value = shifts * ROWS_PER_SHIFT
  }
  return { visible, onScroll }
}
