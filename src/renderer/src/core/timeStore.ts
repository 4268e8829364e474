import { defineStore } from 'pinia'
import { computed, ref, watch } from 'vue'
import { clockMs } from './clock'
import { useWorkspace } from './workspaceStore'

/** How often figures and charts follow a moving cursor. The globe follows every frame. */
const SETTLE_MS = 200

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
  const settledMs = ref(cursorMs.value)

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
    const lagMs = Math.abs(cursorMs.value - settledMs.value)
    if (mode.value !== 'playing' || lagMs >= SETTLE_MS * speed.value)
      settledMs.value = cursorMs.value
  })

  return { nowMs, cursorMs, settledMs, mode, speed, seek, goLive, togglePlay }
})
