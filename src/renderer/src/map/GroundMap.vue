<script setup lang="ts">
/** The fleet on a flat map, with the selected satellite's ground track against its reference and box. */
import { computed, ref, shallowRef, useTemplateRef, watch, watchPostEffect } from 'vue'
import type { BoxQuantity } from '../../../shared/box'
import { messageOf } from '../../../shared/Failure'
import type { SatelliteReport } from '../../../shared/plan'
import type { GroundTrack } from '../../../shared/views'
import { landFor, type Land } from '../globe/coastlines'
import {
  EARTH_RADIUS_KM,
  abovePoint,
  groundPointOf,
  type FleetInstant,
  type LongitudeLatitude,
} from '../globe/earthFixed'
import MarkLayer from '../globe/MarkLayer.vue'
import type { Projection, SceneMark } from '../globe/marks'
import { freshContext } from '../globe/paintMarks'
import { useSize } from '../ui/useSize'
import { dragged, magnified, mapCameraAt, toPixels, type MapCamera } from './mapCamera'
import { paintEarth, paintNight, paintTrack } from './paintMap'
import { arcOfOrbit, pointOnTrack } from './trackGeometry'

const { fleet, marks, track, satellite, aheadDeg } = defineProps<{
  fleet: FleetInstant | null
  marks: readonly SceneMark[]
  track: GroundTrack | null
  /** The selected one, and how far ahead of its slot it is. */
  satellite: SatelliteReport
  aheadDeg?: number
}>()
const emit = defineEmits<{ pick: [satellite: string]; settled: [] }>()
defineSlots<{ card(props: { mark: SceneMark }): unknown }>()

const KEY_STEP_PX = 60
/** A close view is this many half-widths of the box high. */
const BOXES_IN_VIEW = 5

const host = useTemplateRef<HTMLElement>('host')
const earthCanvas = useTemplateRef<HTMLCanvasElement>('earthCanvas')
const trackCanvas = useTemplateRef<HTMLCanvasElement>('trackCanvas')
const size = useSize(host)
const chosen = shallowRef<Pick<MapCamera, 'centre' | 'pxPerDeg'>>({ centre: [0, 0], pxPerDeg: 0 })
const isFollowing = ref(false)

const limitDegOn = (quantity: BoxQuantity): number | undefined =>
  satellite.limits.find((limit) => limit.quantity === quantity)?.limitDeg
const onTrack = computed(() => track && fleet && pointOnTrack(track, fleet.timeMs))
const followed = computed((): LongitudeLatitude | null => {
  if (!isFollowing.value) return null
  return satellite.longitudeDeg === null ? onTrack.value : [satellite.longitudeDeg, 0]
})
const camera = computed(() =>
  mapCameraAt(followed.value ?? chosen.value.centre, chosen.value.pxPerDeg, size.value),
)

const project = computed((): Projection => {
  const { value } = camera
  return (positionKm) => {
    const [xPx, yPx] = toPixels(value, groundPointOf(positionKm))
    return { xPx, yPx, isBehind: false }
  }
})
/** The selected satellite is put on its track as that is drawn, so that its place in the box is true. */
const shownMarks = computed(() =>
  marks.map((mark) =>
    mark.key === satellite.id && onTrack.value
      ? { ...mark, positionKm: abovePoint(onTrack.value, EARTH_RADIUS_KM) }
      : mark,
  ),
)
const slotBox = computed(() => {
  const limitDeg = limitDegOn('alongTrack')
  if (!track || !fleet || limitDeg === undefined || aheadDeg === undefined) return []
  return arcOfOrbit(track, fleet.timeMs, -aheadDeg - limitDeg, -aheadDeg + limitDeg)
})

const land = shallowRef<Land | null>(null)
const failure = ref<string | null>(null)
const wantedLand = computed(() => landFor(camera.value.pxPerDeg))
watch(
  wantedLand,
  async (wanted) => {
    try {
      const loaded = await wanted
      if (wanted === wantedLand.value) land.value = loaded
    } catch (error) {
      failure.value = messageOf(error)
    }
    emit('settled')
  },
  { immediate: true },
)

watchPostEffect(() => {
  const context = freshContext(earthCanvas.value, size.value)
  if (context) paintEarth(context, camera.value, land.value)
})
watchPostEffect(() => {
  const context = freshContext(trackCanvas.value, size.value)
  if (context && fleet) paintNight(context, camera.value, fleet.sunDirection)
  if (context && track) paintTrack(context, camera.value, track, slotBox.value)
})

function showFleet(): void {
  isFollowing.value = false
  chosen.value = { centre: [0, 0], pxPerDeg: 0 }
}

/** Zooms to the selected satellite's box, and stays with it until the map is dragged. */
function showSelected(): void {
  const limitsDeg = (['track', 'alongTrack', 'longitude', 'latitude'] as const).flatMap(
    (quantity) => limitDegOn(quantity) ?? [],
  )
  const reachDeg = limitsDeg.length > 0 ? Math.max(...limitsDeg) : 1
  chosen.value = {
    centre: camera.value.centre,
    pxPerDeg: size.value.heightPx / (BOXES_IN_VIEW * reachDeg),
  }
  isFollowing.value = true
}
defineExpose({ showFleet, showSelected })

function drag(rightPx: number, downPx: number): void {
  chosen.value = dragged(camera.value, rightPx, downPx)
  isFollowing.value = false
}

function zoom(factor: number, xPx = size.value.widthPx / 2, yPx = size.value.heightPx / 2): void {
  chosen.value = magnified(camera.value, factor, xPx, yPx)
}

function onKey(event: KeyboardEvent): void {
  const moves: Partial<Record<string, () => void>> = {
    ArrowLeft: () => drag(KEY_STEP_PX, 0),
    ArrowRight: () => drag(-KEY_STEP_PX, 0),
    ArrowUp: () => drag(0, KEY_STEP_PX),
    ArrowDown: () => drag(0, -KEY_STEP_PX),
    '+': () => zoom(2),
    '-': () => zoom(0.5),
  }
  if (event.key in moves) event.preventDefault()
  moves[event.key]?.()
}
</script>

<template>
  <MarkLayer :marks="shownMarks" :project="project" @pick="emit('pick', $event)">
    <div
      ref="host"
      class="map"
      role="application"
      tabindex="0"
      aria-label="Map: arrow keys move it, plus and minus zoom"
      @keydown="onKey"
      @wheel.prevent="zoom(1.003 ** -$event.deltaY, $event.offsetX, $event.offsetY)"
      @pointermove="$event.buttons === 1 && drag($event.movementX, $event.movementY)"
    >
      <canvas ref="earthCanvas" />
      <canvas ref="trackCanvas" />
    </div>
    <p v-if="failure" class="failure" role="alert">
      The coastlines could not be read: {{ failure }}
    </p>
    <template #card="{ mark }"><slot name="card" :mark="mark" /></template>
  </MarkLayer>
</template>

<style scoped>
.map,
canvas {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 100%;
  outline-offset: -2px;
  touch-action: none;
}

canvas {
  pointer-events: none;
}

.failure {
  position: absolute;
  top: 50%;
  width: 100%;
  text-align: center;
}
</style>
