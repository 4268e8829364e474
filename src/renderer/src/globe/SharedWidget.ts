import type { CesiumWidget } from 'cesium'
import { createWidget } from './createWidget'

/**
 * How long the render loop outlasts the last change: enough for a drag to pause, or a tile to arrive.
 * It is counted in frames, since on a loaded machine a timer can run out before the first is given.
 */
const IDLE_FRAMES = 45

/**
 * The window's one Cesium widget, which each view with a globe borrows in turn. Cesium's shared
 * terrain meshes hold on to every widget that has drawn them, so one for each visit would leak.
 */
export class SharedWidget {
  private static instance: SharedWidget | null = null

  readonly widget: CesiumWidget
  private readonly element = document.createElement('div')
  private isRunning = false
  private isBroken = false
  private idleFrames = 0

  private constructor() {
    this.widget = createWidget(this.element)
    const { scene, canvas } = this.widget
    const wake = (): void => this.wake()
    // Each frame that is drawn may call for another, as when the camera coasts.
    scene.postRender.addEventListener(wake)
    for (const type of ['pointerdown', 'pointermove', 'wheel'])
      canvas.addEventListener(type, wake, { passive: true })
    new ResizeObserver(wake).observe(this.element)

    const retire = (): void => {
      this.isBroken = true
      if (SharedWidget.instance === this) SharedWidget.instance = null
    }
    scene.renderError.addEventListener(retire)
    canvas.addEventListener('webglcontextlost', retire)
  }

  /** @throws if the machine has no WebGL. */
  static in(container: HTMLElement): SharedWidget {
    const shared = (SharedWidget.instance ??= new SharedWidget())
    container.append(shared.element)
    shared.widget.resize()
    shared.redraw()
    return shared
  }

  redraw(): void {
    this.widget.scene.requestRender()
    this.wake()
  }

  /** Runs the render loop until `IDLE_FRAMES` pass with no change, to spare the CPU. */
  private wake(): void {
    this.idleFrames = 0
    if (this.isRunning) return
    this.isRunning = true
    requestAnimationFrame(() => this.onFrame())
  }

  private onFrame(): void {
    const { widget, element } = this
    const isLoading = !widget.scene.globe.tilesLoaded
    this.idleFrames = isLoading ? 0 : this.idleFrames + 1
    this.isRunning = element.isConnected && !this.isBroken && this.idleFrames <= IDLE_FRAMES
    if (!this.isRunning) return
    widget.resize()
    widget.render()
    requestAnimationFrame(() => this.onFrame())
  }
}
