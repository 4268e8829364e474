import { beforeEach, expect, onTestFinished, test, vi } from 'vitest'
import { effectScope, ref } from 'vue'
import { CancelledError } from '../../../shared/Failure'
import { useStudy } from '../design/useStudy'
import { useAttempt } from './useAttempt'
import { useQuery } from './useQuery'

const { calls, listeners } = vi.hoisted(() => ({ calls: [], listeners: [] }))
vi.mock('./bridge', () => ({
  call: (_, request) => new Promise((resolve, reject) => calls.push({ request, resolve, reject })),
  listen: (listener) => listeners.push(listener),
}))
beforeEach(() => void calls.splice(0))

/** Lets pending promises and Vue's watchers run. */
const flush = () => new Promise((resolve) => setImmediate(resolve))

function query(request) {
  const scope = effectScope()
  onTestFinished(() => scope.stop())
  return scope.run(() => useQuery('fleet.status', request))
}

test('of the requests made during a call only the last is sent, and old data stays on show', async () => {
  const timeMs = ref(1)
  const status = query(() => ({ timeMs: timeMs.value }))
  for (const next of [2, 3, 4]) {
    timeMs.value = next
    await flush()
  }
  calls[0].resolve('first')
  await flush()
  expect(calls.map(({ request }) => request.timeMs)).toEqual([1, 4])
  expect(status).toMatchObject({ data: 'first', isStale: true })
  calls[1].resolve('last')
  await flush()
  expect(status).toMatchObject({ data: 'last', isStale: false })
})

test('a null request makes no call', async () => {
  const status = query(() => null)
  await flush()
  expect(calls).toEqual([])
  expect(status).toMatchObject({ data: null, error: null, isStale: false })
})

test('a failed query runs again when the workspace changes', async () => {
  const status = query(() => ({}))
  calls[0].reject(new Error('Locked'))
  await flush()
  expect(status.error).toBe('Locked')
  for (const listener of listeners) listener({ type: 'workspace-changed' })
  await flush()
  calls[1].resolve('data')
  await flush()
  expect(status).toMatchObject({ data: 'data', error: null })
})

test('a study runs only when asked, and its result is hidden once the request changes', async () => {
  const draft = ref('a')
  const { run, result } = useStudy('design.tables', () => ({ draft: draft.value }))
  expect(calls).toEqual([])
  const running = run()
  calls[0].resolve('tables of a')
  await running
  expect(result.value).toBe('tables of a')
  draft.value = 'b'
  expect(result.value).toBeNull()
})

test('an attempt ignores a second press while busy, and reports a cancellation', async () => {
  const { attempt, failure, isBusy } = useAttempt()
  const work = vi.fn(() => Promise.reject(new CancelledError()))
  await Promise.all([attempt(work), attempt(work)])
  expect(work).toHaveBeenCalledOnce()
  expect([failure.value, isBusy.value]).toEqual(['Cancelled. Nothing was changed.', false])
})
