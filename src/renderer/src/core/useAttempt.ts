import { ref, type Ref } from 'vue'
import { CancelledError, messageOf } from '../../../shared/Failure'

export interface Attempt {
  readonly failure: Ref<string | null>
  readonly isBusy: Ref<boolean>
  /** Runs `work` unless some is already running, and keeps any error to be shown. */
  readonly attempt: (work: () => Promise<unknown>) => Promise<void>
}

/** The busy flag and error message of an action that the operator starts, such as saving. */
export function useAttempt(): Attempt {
  const failure = ref<string | null>(null)
  const isBusy = ref(false)
  async function attempt(work: () => Promise<unknown>): Promise<void> {
    if (isBusy.value) return
    failure.value = null
    isBusy.value = true
    try {
      await work()
    } catch (error) {
      failure.value =
        error instanceof CancelledError ? 'Cancelled. Nothing was changed.' : messageOf(error)
    } finally {
      isBusy.value = false
    }
  }
  return { failure, isBusy, attempt }
}
