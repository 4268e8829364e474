<script setup lang="ts">
/** An empty globe, or why WebGL failed. It emits its GlobeScene, on which the parent draws. */
import { onMounted, onUnmounted, ref, useTemplateRef } from 'vue'
import { messageOf } from '../../../shared/Failure'
import PlainNotice from '../ui/PlainNotice.vue'
import type { GlobeScene } from './GlobeScene'

const emit = defineEmits<{ ready: [scene: GlobeScene]; pick: [satellite: string] }>()
defineSlots<{ default(props: { isDrawn: boolean }): unknown }>()

const container = useTemplateRef<HTMLElement>('container')
const isDrawn = ref(false)
const failure = ref<string | null>(null)
let scene: GlobeScene | null = null

onMounted(async () => {
  const onFailure = (error: unknown): void => void (failure.value = messageOf(error))
  try {
    // Cesium is most of the console by size, so the rest is shown first.
    const [{ GlobeScene }] = await Promise.all([import('./GlobeScene'), document.fonts.ready])
    if (!container.value) return
    scene = new GlobeScene(container.value, {
      onPick: (id) => emit('pick', id),
      onDrawn: () => (isDrawn.value = true),
      onFailure,
    })
    emit('ready', scene)
  } catch (error) {
    onFailure(error)
  }
})
onUnmounted(() => scene?.destroy())

function onKey(event: KeyboardEvent): void {
  if (scene?.moveCamera(event.key)) event.preventDefault()
}
</script>

<template>
  <section class="globe" data-theme="dark" aria-label="Globe" :aria-busy="!isDrawn && !failure">
    <PlainNotice v-if="failure" title="The globe cannot be drawn" :data-cause="failure">
      It needs WebGL, which is not working here; a newer graphics driver may bring it back.
      Everything else in Trellis works without it.
    </PlainNotice>
    <template v-else>
      <div
        ref="container"
        class="canvas"
        role="application"
        tabindex="0"
        aria-label="Globe camera: arrow keys turn it, plus and minus zoom"
        @keydown="onKey"
      />
      <slot :is-drawn="isDrawn" />
    </template>
  </section>
</template>

<style scoped>
.globe {
  position: relative;
  overflow: hidden;
  background: var(--ground);
  border: 1px solid var(--line);
  border-radius: 6px;
}

.canvas,
.canvas :deep(:is(div, canvas)) {
  display: block;
  width: 100%;
  height: 100%;
  outline-offset: -2px;
  touch-action: none;
}
</style>
