import { computed, onUnmounted, shallowRef, watch, type Ref } from 'vue'
import type { RequestOf } from '../../../shared/api'
import type { FleetProposal } from '../../../shared/tracking'
import { call } from '../core/bridge'
import { useAttempt } from '../core/useAttempt'

interface Proposing {
  /** The last that was found, which is out of date unless `isCurrent`. */
  readonly proposal: Readonly<Ref<FleetProposal | null>>
  readonly isCurrent: Readonly<Ref<boolean>>
  readonly failure: ReturnType<typeof useAttempt>['failure']
  readonly find: () => Promise<void>
  /** Stops looking, and resolves once the job slot is free. */
  readonly settle: () => Promise<void>
}

/** Long enough for a number to be typed, or several objects to be picked. */
const PAUSE_MS = 400

/** Follows a request for a new fleet with its structure: by itself while `isEager`, and else on `find`. */
export function useProposal(
  request: Readonly<Ref<RequestOf<'import.structure'> | null>>,
  isEager: Readonly<Ref<boolean>>,
): Proposing {
  const proposal = shallowRef<FleetProposal | null>(null)
  const answered = shallowRef<RequestOf<'import.structure'> | null>(null)
  const isCurrent = computed(() => request.value !== null && answered.value === request.value)
  const { failure, attempt } = useAttempt()
  let running = Promise.resolve()
  let timer: ReturnType<typeof setTimeout> | undefined

  // One job runs at a time, so each search waits for the last.
  const find = (): Promise<void> =>
    (running = running.then(async () => {
      const asked = request.value
      if (!asked || isCurrent.value) return
      await attempt(async () => {
        proposal.value = await call('import.structure', asked)
        answered.value = asked
      })
    }))
  const settle = (): Promise<void> => {
    clearTimeout(timer)
    return running
  }
  watch(request, () => {
    clearTimeout(timer)
    if (isEager.value) timer = setTimeout(() => void find(), PAUSE_MS)
  })
  onUnmounted(() => void settle())
  return { proposal, isCurrent, failure, find, settle }
}
