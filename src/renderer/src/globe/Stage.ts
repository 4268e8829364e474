import type { CesiumWidget } from 'cesium'
import { createWidget } from './createWidget'

const DROWSY_MS = 700

/**
 * The window's one Cesium widget, which each view with a globe borrows in turn. Cesium's shared
 * terrain meshes hold on to every widget that has drawn them, so one for each visit would leak.
 */
export class Stage {
  private static kept: Stage | null = null

  readonly widget: CesiumWidget
  private readonly holder = document.createElement('div')
  private timer: number | undefined
  private framesOwed = 0

  private constructor() {
    this.widget = createWidget(this.holder)
    const { scene, canvas } = this.widget
    const wake = (): void => this.wake()
    // Each frame that is drawn may call for another, as when the camera coasts.
    scene.postRender.addEventListener(() => {
      if (--this.framesOwed > 0) scene.requestRender()
      wake()
    })
    for (const type of ['pointerdown', 'pointermove', 'wheel'])
      canvas.addEventListener(type, wake, { passive: true })
    new ResizeObserver(wake).observe(this.holder)

    const retire = (): void => void (Stage.kept = null)
    scene.renderError.addEventListener(retire)
    canvas.addEventListener('webglcontextlost', retire)
  }

  /** @throws if the machine has no WebGL. */
  static in(container: HTMLElement): Stage {
    const stage = (Stage.kept ??= new Stage())
    container.append(stage.holder)
    stage.widget.resize()
    return stage
  }

  redraw(frames = 1): void {
    this.framesOwed = Math.max(this.framesOwed, frames)
    this.widget.scene.requestRender()
    this.wake()
  }

  /** Cesium looks for something to draw on every frame. It is let do so only while things happen. */
  private wake(): void {
    this.widget.useDefaultRenderLoop = true
    clearTimeout(this.timer)
    this.timer = window.setTimeout(() => {
      if (this.holder.isConnected && !this.widget.scene.globe.tilesLoaded) this.wake()
      else this.widget.useDefaultRenderLoop = false
    }, DROWSY_MS)
  }
}
