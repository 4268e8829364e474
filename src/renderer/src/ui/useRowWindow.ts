import { computed, ref, type ComputedRef, type Ref } from 'vue'

/** Rows drawn at once: enough to fill a tall screen, with some to spare above and below. */
export const WINDOW_ROWS = 120
/** The window moves this many rows at a time, so that a paged table seldom fetches. */
const ROWS_PER_SHIFT = 20

export interface RowWindow {
  /** The first row to draw. The caller leaves room for those that it does not. */
  readonly first: ComputedRef<number>
  readonly onScroll: () => void
  readonly reveal: (index: number) => void
}

/** Virtual scrolling for a list of equal rows: says which `WINDOW_ROWS` of them to draw. */
export function useRowWindow(
  scroller: Readonly<Ref<HTMLElement | null>>,
  total: () => number,
): RowWindow {
  const shifts = ref(0)
  const first = computed(() =>
    Math.max(0, Math.min((shifts.value - 1) * ROWS_PER_SHIFT, total() - WINDOW_ROWS)),
  )

  function onScroll(): void {
    if (!scroller.value) return
    const { scrollTop, scrollHeight } = scroller.value
    shifts.value = Math.floor((total() * scrollTop) / scrollHeight / ROWS_PER_SHIFT)
  }

  function reveal(index: number): void {
    if (!scroller.value) return
    const { scrollTop, scrollHeight, clientHeight } = scroller.value
    const rowPx = scrollHeight / (total() + 1)
    const topPx = index * rowPx
    // The margins of one row above and four below allow for the sticky heading.
    scroller.value.scrollTop = Math.min(
      topPx - rowPx,
      Math.max(scrollTop, topPx + 4 * rowPx - clientHeight),
    )
    onScroll()
  }

  return { first, onScroll, reveal }
}
