import { shallowRef, watch, type Ref } from 'vue'

export interface PixelSize {
  readonly widthPx: number
  readonly heightPx: number
}

/** An element's size as it changes. Zero until it has been laid out. */
export function useSize(element: Readonly<Ref<HTMLElement | null>>): Readonly<Ref<PixelSize>> {
  const size = shallowRef({ widthPx: 0, heightPx: 0 })
  watch(element, (watched, _, onCleanup) => {
    if (!watched) return
    const observer = new ResizeObserver(() => {
      size.value = { widthPx: watched.clientWidth, heightPx: watched.clientHeight }
    })
    observer.observe(watched)
    onCleanup(() => observer.disconnect())
  })
  return size
}
