<script setup lang="ts">
/**
 * Symbols, labels and the hover card, over the picture in its default slot. They are laid out on the
 * screen, so the Earth never cuts a label. Labels keep clear of any `data-covers` element in the same section.
 */
import { computed, shallowRef, useTemplateRef, watchPostEffect } from 'vue'
import { useSize } from '../ui/useSize'
import { distancePx, layOut, type Projection, type SceneMark } from './marks'
import { freshContext, paintMarks } from './paintMarks'
import type { ScreenBox } from './placeLabels'

const props = defineProps<{ marks: readonly SceneMark[]; project: Projection | null }>()
const emit = defineEmits<{ pick: [satellite: string] }>()
defineSlots<{ default(): unknown; card?(props: { mark: SceneMark }): unknown }>()

const LABEL_FONT = '500 12px "Inter Variable", sans-serif'
const LABEL_PADDING_PX = 6
/** How near the pointer must be to a symbol, and how far it may move in a click. */
const REACH_PX = 10
const CARD_OFFSET_PX = 14

const host = useTemplateRef<HTMLElement>('host')
const canvas = useTemplateRef<HTMLCanvasElement>('canvas')
const size = useSize(host)

const ruler = new OffscreenCanvas(1, 1).getContext('2d')
if (ruler) ruler.font = LABEL_FONT
const widthPxOf = (text: string): number =>
  Math.ceil(ruler?.measureText(text).width ?? 0) + LABEL_PADDING_PX

function coveredBoxes(): ScreenBox[] {
  const origin = host.value?.getBoundingClientRect() ?? new DOMRect()
  return Array.from(
    host.value?.closest('section')?.querySelectorAll('[data-covers]') ?? [],
    (element) => {
      const { left, top, width, height } = element.getBoundingClientRect()
      return {
        leftPx: left - origin.left,
        topPx: top - origin.top,
        widthPx: width,
        heightPx: height,
      }
    },
  )
}

const placed = computed(() =>
  props.project
    ? layOut(props.marks, props.project, { size: size.value, covered: coveredBoxes(), widthPxOf })
    : [],
)
const labels = computed(() =>
  placed.value.flatMap((each) => (each.labelBox ? { ...each, ...each.labelBox } : [])),
)
watchPostEffect(() => {
  const context = freshContext(canvas.value, size.value)
  if (context) paintMarks(context, placed.value)
})

const pointer = shallowRef<{ xPx: number; yPx: number } | null>(null)
let pressed = pointer.value
const hovered = computed(() => {
  const at = pointer.value
  if (!at) return null
  const near = placed.value.filter((each) => distancePx(each, at) < REACH_PX)
  return near.sort((a, b) => distancePx(a, at) - distancePx(b, at)).at(0) ?? null
})

function track({ clientX, clientY }: PointerEvent): void {
  const { left, top } = host.value?.getBoundingClientRect() ?? new DOMRect()
  pointer.value = { xPx: clientX - left, yPx: clientY - top }
}

function onPress(event: PointerEvent): void {
  track(event)
  pressed = pointer.value
}

function onRelease(): void {
  const isClick = pressed && pointer.value && distancePx(pressed, pointer.value) < REACH_PX / 2
  if (isClick && hovered.value) emit('pick', hovered.value.mark.satellite)
}

/** On the side of the symbol that has more room. */
const cardStyle = computed(() => {
  const { xPx = 0, yPx = 0 } = hovered.value ?? {}
  const { widthPx, heightPx } = size.value
  return {
    [xPx < widthPx / 2 ? 'left' : 'right']: `${Math.min(xPx, widthPx - xPx) + CARD_OFFSET_PX}px`,
    [yPx < heightPx / 2 ? 'top' : 'bottom']: `${Math.min(yPx, heightPx - yPx) + CARD_OFFSET_PX}px`,
  }
})
</script>

<template>
  <div
    ref="host"
    class="layers"
    :class="{ pointing: hovered }"
    @pointermove="track"
    @pointerdown="onPress"
    @pointerup="onRelease"
    @pointerleave="pointer = null"
  >
    <slot />
    <canvas ref="canvas" class="over" />
    <ul class="over" aria-label="Labels" :style="{ font: LABEL_FONT }">
      <li
        v-for="{ mark, text, leftPx, topPx, widthPx } in labels"
        :key="mark.key"
        :class="{ selected: mark.isSelected, burn: mark.symbol === 'burn' }"
        :style="{ translate: `${leftPx}px ${topPx}px`, width: `${widthPx}px` }"
      >
        {{ text }}
      </li>
    </ul>
    <div v-if="hovered" class="card" role="tooltip" :style="cardStyle">
      <slot name="card" :mark="hovered.mark">{{ hovered.mark.key }}</slot>
    </div>
  </div>
</template>

<style scoped>
.layers,
.over {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 100%;
  overflow: hidden;
}

.over,
.card {
  pointer-events: none;
}

.pointing {
  cursor: pointer;
}

li {
  position: absolute;
  border-radius: 3px;
  background: color-mix(in srgb, var(--ground) 65%, transparent);
  line-height: 16px;
  text-align: center;
  white-space: nowrap;
}

.burn {
  color: var(--muted);
}

.selected {
  background: var(--text);
  color: var(--ground);
}

.selected.burn {
  background: var(--ground);
  color: var(--text);
}

.card {
  position: absolute;
  z-index: 2;
  max-width: 48%;
  padding: 0.5rem 0.7rem;
  border: 1px solid var(--line);
  border-radius: 6px;
  background: var(--panel);
}
</style>
