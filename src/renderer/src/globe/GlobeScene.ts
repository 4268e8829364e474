import { Cartesian3, Cartesian4, Ellipsoid, Matrix3, Matrix4 } from 'cesium'
import type { Triple } from '../../../shared/plan'
import type { GroundTrack } from '../../../shared/views'
import { FIELD_OF_VIEW_RAD, MIN_CAMERA_RADIUS_M } from './createWidget'
import type { FleetInstant } from './earthFixed'
import { GlobeLayers, toMetres } from './GlobeLayers'
import type { Projection } from './marks'
import { SharedWidget } from './SharedWidget'

export interface GlobeEvents {
  readonly onCamera: (project: Projection) => void
  readonly onDrawn: () => void
  readonly onFailure: (error: unknown) => void
}

/** About 5° for each press of an arrow key. */
const KEY_TURN_RAD = 0.08

/** The globe and its camera. It draws the positions it is given, and propagates nothing. */
export class GlobeScene {
  private readonly shared: SharedWidget
  private readonly layers = new GlobeLayers()
  private readonly cleanups: (() => void)[]
  private toEarthFixed: Matrix4 | null = null
  private toClip = Matrix4.IDENTITY
  private isInertial = true

  /** @throws if the machine has no WebGL. */
  constructor(
    container: HTMLElement,
    private readonly events: GlobeEvents,
  ) {
    this.shared = SharedWidget.in(container)
    const { scene } = this.shared.widget
    scene.primitives.add(this.layers.primitives)
    this.cleanups = [
      () => scene.primitives.remove(this.layers.primitives),
      scene.renderError.addEventListener((_, error: unknown) => events.onFailure(error)),
      scene.postRender.addEventListener(() => {
        this.reportCamera()
        if (scene.globe.tilesLoaded && this.toEarthFixed) events.onDrawn()
      }),
    ]
  }

  show({ earthAngleRad, sunDirection }: FleetInstant, isInertial: boolean): void {
    const { camera, scene } = this.shared.widget
    this.toEarthFixed = Matrix4.fromRotation(Matrix3.fromRotationZ(-earthAngleRad))
    this.layers.turnOrbits(this.toEarthFixed)
    Object.assign(scene.light, { direction: new Cartesian3(...sunDirection.map((part) => -part)) })

    // The camera is fixed in the view's reference frame, and does not jump when that is switched.
    const offset = isInertial === this.isInertial ? camera.position.clone() : undefined
    this.isInertial = isInertial
    camera.lookAtTransform(this.viewFrame(), offset)
    this.redraw()
  }

  showOrbits(orbitsKm: readonly (readonly Triple[])[]): void {
    this.layers.setOrbits(orbitsKm)
    this.redraw()
  }

  showGroundTrack(track: GroundTrack): void {
    this.layers.setGroundTrack(track)
    this.redraw()
  }

  showNadir(positionKm: Triple): void {
    this.layers.setNadir(positionKm)
    this.redraw()
  }

  /** Looks from an Earth-fixed direction, from as near as shows a sphere of that radius whole. */
  lookFrom(direction: Triple, radiusKm: number): void {
    const { camera, canvas } = this.shared.widget
    const sidesPx = [canvas.clientWidth || 1, canvas.clientHeight || 1]
    const halfRad = Math.atan(
      (Math.tan(FIELD_OF_VIEW_RAD / 2) * Math.min(...sidesPx)) / Math.max(...sidesPx),
    )
    const offset = Matrix4.multiplyByPoint(
      Matrix4.inverseTransformation(this.viewFrame(), new Matrix4()),
      toMetres(direction),
      new Cartesian3(),
    )
    const scale = (1000 * radiusKm) / Math.sin(halfRad) / Cartesian3.magnitude(offset)
    camera.lookAtTransform(this.viewFrame(), Cartesian3.multiplyByScalar(offset, scale, offset))
    this.redraw()
  }

  /** Moves the camera for an arrow key, plus or minus. Returns whether the key was one of them. */
  moveCamera(key: string): boolean {
    const { camera } = this.shared.widget
    const stepM = 0.2 * (Cartesian3.magnitude(camera.position) - MIN_CAMERA_RADIUS_M)
    const moves: Partial<Record<string, () => void>> = {
      ArrowLeft: () => camera.rotateLeft(KEY_TURN_RAD),
      ArrowRight: () => camera.rotateRight(KEY_TURN_RAD),
      ArrowUp: () => camera.rotateDown(KEY_TURN_RAD),
      ArrowDown: () => camera.rotateUp(KEY_TURN_RAD),
      '+': () => camera.zoomIn(stepM),
      '-': () => camera.zoomOut(stepM),
    }
    moves[key]?.()
    this.redraw()
    return key in moves
  }

  destroy(): void {
    for (const cleanUp of this.cleanups) cleanUp()
  }

  /** The camera is reported ahead of the frame, so that the marks never lag behind it. */
  private redraw(): void {
    this.reportCamera()
    this.shared.redraw()
  }

  private reportCamera(): void {
    const { camera } = this.shared.widget
    const toClip = Matrix4.multiply(
      camera.frustum.projectionMatrix,
      camera.viewMatrix,
      new Matrix4(),
    )
    if (Matrix4.equals(toClip, this.toClip)) return
    this.toClip = toClip
    const eyeM = camera.positionWC.clone()
    const clip = new Cartesian4()
    this.events.onCamera((positionKm, { widthPx, heightPx }) => {
      const pointM = toMetres(positionKm)
      Matrix4.multiplyByVector(
        toClip,
        Cartesian4.fromElements(pointM.x, pointM.y, pointM.z, 1, clip),
        clip,
      )
      if (clip.w <= 0) return null
      return {
        xPx: (widthPx * (1 + clip.x / clip.w)) / 2,
        yPx: (heightPx * (1 - clip.y / clip.w)) / 2,
        isBehind: isBehindEarth(pointM, eyeM),
      }
    })
  }

  private viewFrame(): Matrix4 {
    // Cesium takes the exact identity to mean a free camera, with controls of another kind.
    return (
      (this.isInertial && this.toEarthFixed) || Matrix4.fromRotation(Matrix3.fromRotationZ(1e-9))
    )
  }
}

/** Whether the line of sight passes within the Earth's polar radius before it reaches the point. */
function isBehindEarth(pointM: Cartesian3, eyeM: Cartesian3): boolean {
  const sightM = Cartesian3.subtract(pointM, eyeM, new Cartesian3())
  const fraction = -Cartesian3.dot(eyeM, sightM) / Cartesian3.magnitudeSquared(sightM)
  const nearestM = Cartesian3.lerp(eyeM, pointM, Math.max(0, Math.min(1, fraction)), sightM)
  return Cartesian3.magnitude(nearestM) < Ellipsoid.WGS84.minimumRadius
}
