import { expect, test } from 'vitest'
import { ref } from 'vue'
import { WINDOW_ROWS, useRowWindow } from './useRowWindow'

const ROW_PX = 30
const VISIBLE_ROWS = 70

/** A list of `total` rows under a heading of one. */
function list(total) {
  const scroller = {
    scrollTop: 0,
    scrollHeight: (total + 1) * ROW_PX,
    clientHeight: VISIBLE_ROWS * ROW_PX,
  }
  return { scroller, ...useRowWindow(ref(scroller), () => total) }
}

test.each([100, 1000, 20_000])('of %i rows, those in view are drawn at any scroll', (total) => {
  const { scroller, first, onScroll } = list(total)
  for (let top = 0; top <= total - VISIBLE_ROWS; top += 7) {
    scroller.scrollTop = top * ROW_PX
    onScroll()
    expect(first.value).toBeLessThanOrEqual(top)
    expect(first.value + WINDOW_ROWS).toBeGreaterThanOrEqual(top + VISIBLE_ROWS)
  }
})

test('revealing a row scrolls only if it is out of view', () => {
  const { scroller, reveal } = list(1000)
  reveal(500)
  const top = scroller.scrollTop / ROW_PX
  expect(500 - top).toBeGreaterThan(0)
  expect(500 - top).toBeLessThan(VISIBLE_ROWS - 1)
  reveal(490)
  expect(scroller.scrollTop / ROW_PX).toBe(top)
})
