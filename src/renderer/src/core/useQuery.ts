import { computed, ref, shallowReactive, watch } from 'vue'
import type { Channel, RequestOf, ResponseOf } from '../../../shared/api'
import { messageOf } from '../../../shared/Failure'
import { call, listen } from './bridge'

export interface Query<T> {
  /** The latest answer, kept on show while a newer one is fetched. */
  readonly data: T | null
  readonly error: string | null
  readonly isStale: boolean
  readonly retry: () => void
}

const changes = ref(0)
listen(({ type }) => {
  if (type === 'workspace-changed') changes.value++
})

/**
 * Calls an API channel, and again whenever the request or the workspace changes. A null request
 * makes no call. Only one call is in flight, so dragging the time cursor never builds a queue.
 */
export function useQuery<C extends Channel>(
  channel: C,
  request: () => RequestOf<C> | null,
): Query<ResponseOf<C>> {
  // As JSON, the request compares by value and loses Vue's proxies, which IPC cannot clone.
  const wanted = computed(() => JSON.stringify([request(), changes.value]))
  const query = shallowReactive({
    data: null as ResponseOf<C> | null,
    error: null as string | null,
    isStale: false,
    retry: (): void => void refresh(),
  })

  async function refresh(): Promise<void> {
    if (query.isStale) return
    query.isStale = true
    let asked: string
    do {
      asked = wanted.value
      try {
        const [body] = JSON.parse(asked) as [RequestOf<C> | null]
        query.data = body && (await call(channel, body))
        query.error = null
      } catch (error) {
        query.error = messageOf(error)
      }
    } while (asked !== wanted.value)
    query.isStale = false
  }

  watch(wanted, query.retry, { immediate: true })
  return query
}
