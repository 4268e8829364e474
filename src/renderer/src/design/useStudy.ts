import { computed, shallowRef, type ComputedRef } from 'vue'
import type { Channel, RequestOf, ResponseOf } from '../../../shared/api'
import { call } from '../core/bridge'
import { useAttempt, type Attempt } from '../core/useAttempt'

export interface Study<T> extends Attempt {
  /** Null until it has run, and again once the request changes. */
  readonly result: ComputedRef<T | null>
  readonly run: () => Promise<void>
}

/** Like useQuery, for a call too slow to follow typing: it is made only when `run` is called. */
export function useStudy<C extends Channel>(
  channel: C,
  request: () => RequestOf<C>,
): Study<ResponseOf<C>> {
  const attempt = useAttempt()
  const last = shallowRef<{ asked: string; answer: ResponseOf<C> } | null>(null)
  return {
    ...attempt,
    result: computed(() =>
      last.value?.asked === JSON.stringify(request()) ? last.value.answer : null,
    ),
    run: () =>
      attempt.attempt(async () => {
        const asked = JSON.stringify(request())
        last.value = { asked, answer: await call(channel, request()) }
      }),
  }
}
