import { defineStore } from 'pinia'
import { computed, ref } from 'vue'
import type { BurnReport } from '../../../shared/plan'
import { useTime } from './timeStore'
import { useWorkspace } from './workspaceStore'

/** The one selected satellite that every view shares. */
export const useSelection = defineStore('selection', () => {
  const workspace = useWorkspace()
  const time = useTime()
  /** The id last chosen, which may be a real satellite with no slot, and so not in the plan. */
  const wanted = ref('')

  const satellite = computed({
    get: () => {
      const satellites = workspace.plan?.satellites ?? []
      return (satellites.find(({ id }) => id === wanted.value) ?? satellites.at(0))?.id ?? ''
    },
    set: (id) => (wanted.value = id),
  })

  function goToBurn(burn: BurnReport): void {
    wanted.value = burn.satellite
    time.seek(burn.timeMs)
  }

  return { wanted, satellite, goToBurn }
})
