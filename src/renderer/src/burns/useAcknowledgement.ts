import { computed, ref, watch, type ComputedRef, type Ref } from 'vue'
import type { Recorded } from '../../../shared/operations'

export interface Acknowledgement {
  readonly isTicked: Ref<boolean>
  /** The burns whose records are far from their plan, once the operator has said that they are right. */
  readonly acknowledged: ComputedRef<string[]>
  readonly isPending: ComputedRef<boolean>
}

/** The operator's word that records far from their plan are right. It lapses if they change. */
export function useAcknowledgement(records: () => readonly Recorded[]): Acknowledgement {
  const far = computed(() => records().filter(({ isFarFromPlan }) => isFarFromPlan))
  const isTicked = ref(false)
  watch(
    () => JSON.stringify(far.value),
    () => (isTicked.value = false),
    { flush: 'sync' },
  )
  return {
    isTicked,
    acknowledged: computed(() => (isTicked.value ? far.value.map(({ id }) => id) : [])),
    isPending: computed(() => far.value.length > 0 && !isTicked.value),
  }
}
