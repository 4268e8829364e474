import { defineStore } from 'pinia'
import { shallowRef, watch } from 'vue'
import type { TimeSpan } from '../../../shared/axes'
import { DAY_MS } from './format'
import { useTime } from './timeStore'
import { spanWithin } from './timeWindow'
import { useWorkspace } from './workspaceStore'

/** A preset looks mostly ahead, since that is where the decisions are. */
const SHARE_BEHIND = 0.25

/** The one time window that every chart shares. */
export const useTimeWindow = defineStore('window', () => {
  const workspace = useWorkspace()
  const time = useTime()
  /** Null while each chart shows all that it has. */
  const span = shallowRef<TimeSpan | null>(null)
  watch(
    () => workspace.plan?.constellationId,
    () => (span.value = null),
  )

  function showDays(days: number): void {
    const lengthMs = days * DAY_MS
    span.value =
      workspace.plan &&
      spanWithin(workspace.plan, time.cursorMs - SHARE_BEHIND * lengthMs, lengthMs)
  }

  return { span, showDays }
})
