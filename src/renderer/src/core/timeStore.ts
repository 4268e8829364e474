import { defineStore } from 'pinia'
import { computed, ref, watch } from 'vue'
import { clockMs } from './clock'
import { MINUTE_MS, floorTo } from './format'
import { useWorkspace } from './workspaceStore'

/** While the cursor plays, figures and charts update this often. The globe does so every frame. */
const THROTTLE_MS = 200

/** The clock, and the one time cursor that every view shares. */
export const useTime = defineStore('time', () => {
  const workspace = useWorkspace()
  const nowMs = ref(clockMs())
  const wantedMs = ref(nowMs.value)
  /** `live` keeps the cursor on the clock. */
  const mode = ref<'live' | 'playing' | 'paused'>('live')
  /** Seconds of plan for each second of play. */
  const speed = ref(600)

  const cursorMs = computed(() => {
    const { startMs = -Infinity, endMs = Infinity } = workspace.plan ?? {}
    return Math.max(startMs, Math.min(endMs, mode.value === 'live' ? nowMs.value : wantedMs.value))
  })
  /** The cursor, updated less often during play. */
  const throttledMs = ref(cursorMs.value)
  /** The cursor for requests. Live, it moves once a minute, so an idle window asks little. */
  const queryMs = computed(() =>
    mode.value === 'live' ? floorTo(throttledMs.value, MINUTE_MS) : throttledMs.value,
  )

  function seek(timeMs: number): void {
    wantedMs.value = timeMs
    mode.value = 'paused'
  }

  function goLive(): void {
    mode.value = 'live'
  }

  function togglePlay(): void {
    wantedMs.value = cursorMs.value
    mode.value = mode.value === 'playing' ? 'paused' : 'playing'
  }

  function tick(): void {
    nowMs.value = clockMs()
    setTimeout(tick, 1000 - (nowMs.value % 1000))
  }
  tick()

  watch(mode, (current, _, onCleanup) => {
    if (current !== 'playing') return
    let lastMs = performance.now()
    let frame = requestAnimationFrame(function advance() {
      const elapsedMs = performance.now() - lastMs
      lastMs += elapsedMs
      wantedMs.value = cursorMs.value + elapsedMs * speed.value
      if (cursorMs.value < wantedMs.value) seek(cursorMs.value)
      else frame = requestAnimationFrame(advance)
    })
    onCleanup(() => cancelAnimationFrame(frame))
  })

  watch([cursorMs, mode], () => {
    const lagMs = Math.abs(cursorMs.value - throttledMs.value)
    if (mode.value !== 'playing' || lagMs >= THROTTLE_MS * speed.value)
      throttledMs.value = cursorMs.value
  })

  return { nowMs, cursorMs, throttledMs, queryMs, mode, speed, seek, goLive, togglePlay }
})
