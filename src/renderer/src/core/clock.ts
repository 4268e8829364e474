/** The console's present time, which is the main process's. */
import { call } from './bridge'

let replayMs: number | null = null

export async function loadClock(): Promise<void> {
  // A host that has stopped is reported elsewhere.
  replayMs = await call('clock.replayTime', {}).catch(() => null)
}

/** Whether TRELLIS_NOW has stopped the clock. */
export function isReplay(): boolean {
  return replayMs !== null
}

export function clockMs(): number {
  return replayMs ?? Date.now()
}
