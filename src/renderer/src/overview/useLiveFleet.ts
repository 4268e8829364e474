import { computed, ref, watch, type ComputedRef } from 'vue'
import type { GlobePaths } from '../../../shared/views'
import { MINUTE_MS, floorTo } from '../core/format'
import { useTime } from '../core/timeStore'
import { useQuery, type Query } from '../core/useQuery'
import type { OpenPlan } from '../core/workspaceStore'
import { fleetAt, type FleetInstant } from '../globe/earthFixed'

/** The fleet at the cursor, interpolated in paths that are fetched ahead of it. */
export function useLiveFleet({ planId, nodalPeriodS, satellites }: OpenPlan): {
  ephemeris: Query<GlobePaths>
  fleet: ComputedRef<FleetInstant | null>
} {
  const time = useTime()
  /** The longest window that the main process will give for a fleet of this size. */
  const maxWindowMs = ref(Infinity)
  /**
   * How far the cursor moves between ephemeris requests: a little more play than a request takes, or else ten minutes.
   * Each request covers three strides, so the next arrives in time.
   */
  const strideMs = computed(() => {
    const wantedMs =
      time.mode === 'playing' ? (500 + 4 * satellites.length) * time.speed : 10 * MINUTE_MS
    return Math.max(MINUTE_MS, Math.min(maxWindowMs.value / 3, wantedMs))
  })
  const ephemeris = useQuery('fleet.ephemeris', () => {
    const fromMs = floorTo(time.cursorMs, strideMs.value)
    return { planId, fromMs, toMs: fromMs + 3 * strideMs.value }
  })
  watch(
    () => ephemeris.data,
    (window) => {
      if (window?.isCutShort) maxWindowMs.value = window.toMs - window.fromMs
    },
  )

  /** Live, the fleet moves a degree or a minute at a time, so an idle window seldom redraws. */
  const liveStepMs = Math.min(MINUTE_MS, (1000 * nodalPeriodS) / 360)
  const shownMs = computed(() =>
    time.mode === 'live' ? floorTo(time.cursorMs, liveStepMs) : time.cursorMs,
  )
  return {
    ephemeris,
    fleet: computed(() => ephemeris.data && fleetAt(ephemeris.data, shownMs.value)),
  }
}
