import { createPinia, setActivePinia } from 'pinia'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { nextTick, reactive } from 'vue'
import { useSelection } from './selectionStore'
import { useTime } from './timeStore'
import { useWorkspace } from './workspaceStore'

vi.mock('./bridge', () => ({}))
vi.mock('./workspaceStore', () => ({ useWorkspace: vi.fn() }))

const at = (time) => Date.parse(`2026-12-01T${time}Z`)

beforeEach(() => {
  vi.useFakeTimers({ now: at('12:00:30') })
  vi.stubGlobal('requestAnimationFrame', (draw) => setTimeout(draw, 20))
  vi.stubGlobal('cancelAnimationFrame', clearTimeout)
  const plan = {
    startMs: at('06:00'),
    endMs: at('18:00'),
    satellites: [{ id: 'A01' }, { id: 'B02' }],
  }
  useWorkspace.mockReturnValue(reactive({ plan }))
  setActivePinia(createPinia())
})
afterEach(() => {
  vi.useRealTimers()
  vi.unstubAllGlobals()
})

test('a live cursor follows the clock, and requests follow it by the minute', async () => {
  const time = useTime()
  await vi.advanceTimersByTimeAsync(29_000)
  expect([time.cursorMs, time.queryMs]).toEqual([at('12:00:59'), at('12:00')])
  await vi.advanceTimersByTimeAsync(1000)
  expect(time.queryMs).toBe(at('12:01'))
})

test('a cursor that is moved stays put, within the plan', async () => {
  const time = useTime()
  time.seek(at('09:10:11'))
  await vi.advanceTimersByTimeAsync(5000)
  expect([time.mode, time.queryMs]).toEqual(['paused', at('09:10:11')])
  time.seek(at('01:00'))
  expect(time.cursorMs).toBe(at('06:00'))
  time.goLive()
  expect(time.cursorMs).toBe(at('12:00:35'))
})

test('play runs at ten minutes a second, and pauses at the end of the plan', async () => {
  const time = useTime()
  time.seek(at('17:00'))
  await nextTick()
  time.togglePlay()
  await nextTick()
  await vi.advanceTimersByTimeAsync(1100)
  expect([time.cursorMs, time.throttledMs]).toEqual([at('17:11'), at('17:10')])
  await vi.advanceTimersByTimeAsync(6000)
  expect([time.mode, time.throttledMs]).toEqual(['paused', at('18:00')])
})

test('going to a burn selects its satellite and time', () => {
  const selection = useSelection()
  selection.goToBurn({ satellite: 'B02', timeMs: at('07:05') })
  expect([selection.satellite, useTime().cursorMs]).toEqual(['B02', at('07:05')])
})

test('a satellite that is not in the plan is remembered, and the first stands in for it', () => {
  const selection = useSelection()
  selection.satellite = 'E14'
  expect([selection.wanted, selection.satellite]).toEqual(['E14', 'A01'])
})
