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
 * Follows a request as it or the workspace changes; null asks nothing. Only one is in flight at a
 * time, so dragging the time cursor never builds a queue.
 */
export function useQuery<C extends Channel>(
  channel: C,
  request: () => RequestOf<C> | null,
): Query<ResponseOf<C>> {
  // As text, it compares by value and sheds the proxies that cannot cross to the main process.
  const wanted = computed(() => JSON.stringify([request(), changes.value]))
  const query = shallowReactive({
    data: null as ResponseOf<C> | null,
    error: null as string | null,
    isStale: false,
    retry: (): void => void catchUp(),
  })

  async function catchUp(): Promise<void> {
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
