import type { CesiumWidget } from 'cesium'

export interface Wakefulness {
  readonly wake: () => void
  readonly stop: () => void
}

const DROWSY_MS = 700

/** Cesium looks for something to draw on every frame. This stops it looking while nothing happens. */
export function sleepWhenIdle(widget: CesiumWidget): Wakefulness {
  let timer: number | undefined

  function wake(): void {
    widget.useDefaultRenderLoop = true
    clearTimeout(timer)
    timer = window.setTimeout(() => {
      if (widget.scene.globe.tilesLoaded) widget.useDefaultRenderLoop = false
      else wake()
    }, DROWSY_MS)
  }

  // Each frame that is drawn may call for another, as when the camera coasts or a label arrives.
  widget.scene.postRender.addEventListener(wake)
  for (const type of ['pointerdown', 'pointermove', 'wheel'])
    widget.canvas.addEventListener(type, wake, { passive: true })
  const observer = new ResizeObserver(wake)
  observer.observe(widget.container)
  return {
    wake,
    stop: () => {
      clearTimeout(timer)
      observer.disconnect()
    },
  }
}
