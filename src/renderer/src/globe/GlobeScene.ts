import {
  Cartesian3,
  Matrix3,
  Matrix4,
  ScreenSpaceEventType,
  type ScreenSpaceEventHandler,
} from 'cesium'
import type { BurnReport, Triple } from '../../../shared/plan'
import type { GlobePaths, GroundTrack } from '../../../shared/views'
import { MIN_CAMERA_RADIUS_M } from './createWidget'
import { GlobeLayers, toMetres, type GlobeSatellite } from './GlobeLayers'
import { positionAt } from './interpolate'
import { SharedWidget } from './SharedWidget'

export interface GlobeEvents {
  readonly onPick: (satellite: string) => void
  readonly onDrawn: () => void
  readonly onFailure: (error: unknown) => void
}

/** The camera's distance from the Earth's centre at which the Earth about fills the view. */
const TRACK_VIEW_M = 2.1e7
/** About 5° for each press of an arrow key. */
const KEY_TURN_RAD = 0.08
/** Cesium takes a few frames to prepare new glyphs, and does not request those frames itself. */
const FRAMES_FOR_LABELS = 4

/** The globe and its camera. It draws the positions it is given, and propagates nothing. */
export class GlobeScene {
  private readonly shared: SharedWidget
  private readonly layers = new GlobeLayers()
  private readonly cleanups: (() => void)[]
  private satellites: readonly GlobeSatellite[] = []
  private fleetKm: readonly Triple[] = []
  private toEarthFixed = Matrix4.IDENTITY.clone()
  private isInertial = true

  /** @throws if the machine has no WebGL. */
  constructor(container: HTMLElement, { onPick, onDrawn, onFailure }: GlobeEvents) {
    this.shared = SharedWidget.in(container)
    const { scene, screenSpaceEventHandler } = this.shared.widget
    scene.primitives.add(this.layers.primitives)
    screenSpaceEventHandler.setInputAction(
      ({ position }: ScreenSpaceEventHandler.PositionedEvent) => {
        // An orbit line runs through every satellite, and may lie on top.
        const picked = scene.drillPick(position, 5, 9, 9) as { id?: unknown }[]
        const satellite = picked.map(({ id }) => id).find((id) => typeof id === 'string')
        if (satellite) onPick(satellite)
      },
      ScreenSpaceEventType.LEFT_CLICK,
    )
    this.cleanups = [
      () => scene.primitives.remove(this.layers.primitives),
      scene.renderError.addEventListener((_, error: unknown) => onFailure(error)),
      scene.postRender.addEventListener(() => {
        if (scene.globe.tilesLoaded && this.fleetKm.length > 0) onDrawn()
      }),
    ]
  }

  showFleet(
    satellites: readonly GlobeSatellite[],
    selected: string | null,
    labelsAll = true,
  ): void {
    if (satellites !== this.satellites) this.fleetKm = []
    this.satellites = satellites
    this.layers.setFleet(satellites, selected, labelsAll)
    if (this.fleetKm.length > 0) this.layers.moveFleet(this.fleetKm, this.toEarthFixed)
    this.shared.redraw(FRAMES_FOR_LABELS)
  }

  show(ephemeris: GlobePaths, timeMs: number, isInertial: boolean): void {
    const { fromMs, toMs, earthAngleRad, earthRateRadPerS, paths } = ephemeris
    const shownMs = Math.max(fromMs, Math.min(toMs, timeMs))
    const angleRad = earthAngleRad + (earthRateRadPerS * (shownMs - fromMs)) / 1000
    this.toEarthFixed = Matrix4.fromRotation(Matrix3.fromRotationZ(-angleRad))
    this.fleetKm = paths.map((path) => positionAt(path, shownMs))
    this.layers.moveFleet(this.fleetKm, this.toEarthFixed)

    // The camera is fixed in the view's reference frame, and does not jump when that is switched.
    const { camera } = this.shared.widget
    const offset = isInertial === this.isInertial ? camera.position.clone() : undefined
    this.isInertial = isInertial
    camera.lookAtTransform(this.viewFrame(), offset)
    this.layers.setBurnFrame(this.viewFrame())
    this.shared.redraw()
  }

  showOrbits({ orbitsKm }: GlobePaths): void {
    this.layers.setOrbits(orbitsKm)
    this.shared.redraw()
  }

  showGroundTrack(track: GroundTrack): void {
    this.layers.setGroundTrack(track)
    this.shared.redraw()
  }

  showBurns(burns: readonly BurnReport[], selected: string, isInertial: boolean): void {
    this.layers.setBurns(burns, selected, isInertial)
    this.shared.redraw(FRAMES_FOR_LABELS)
  }

  /** Looks at the whole fleet obliquely, from 3.25 apogee radii. */
  frameFleet(apogeeRadiusKm: number): void {
    this.lookFrom(new Cartesian3(0.45, -0.83, 0.33), 3250 * apogeeRadiusKm)
  }

  /** Looks straight down on a satellite's place over the ground. */
  frameTrack(satellite: string): void {
    const index = this.satellites.findIndex(({ id }) => id === satellite)
    const positionKm = this.fleetKm.at(index)
    if (!positionKm) return
    const position = toMetres(positionKm)
    if (!this.isInertial) Matrix4.multiplyByPoint(this.toEarthFixed, position, position)
    this.lookFrom(position, TRACK_VIEW_M)
  }

  /** Moves the camera for an arrow key, plus or minus. Returns whether the key was one of them. */
  moveCamera(key: string): boolean {
    const { camera } = this.shared.widget
    const stepM = 0.12 * (Cartesian3.magnitude(camera.position) - MIN_CAMERA_RADIUS_M)
    const moves: Partial<Record<string, () => void>> = {
      ArrowLeft: () => camera.rotateLeft(KEY_TURN_RAD),
      ArrowRight: () => camera.rotateRight(KEY_TURN_RAD),
      ArrowUp: () => camera.rotateDown(KEY_TURN_RAD),
      ArrowDown: () => camera.rotateUp(KEY_TURN_RAD),
      '+': () => camera.zoomIn(stepM),
      '-': () => camera.zoomOut(stepM),
    }
    moves[key]?.()
    this.shared.redraw()
    return key in moves
  }

  destroy(): void {
    for (const cleanUp of this.cleanups) cleanUp()
  }

  private lookFrom(direction: Cartesian3, distanceM: number): void {
    const scale = distanceM / Cartesian3.magnitude(direction)
    const offset = Cartesian3.multiplyByScalar(direction, scale, new Cartesian3())
    this.shared.widget.camera.lookAtTransform(this.viewFrame(), offset)
    this.shared.redraw()
  }

  private viewFrame(): Matrix4 {
    // Cesium takes the exact identity to mean a free camera, with controls of another kind.
    return this.isInertial ? this.toEarthFixed : Matrix4.fromRotation(Matrix3.fromRotationZ(1e-9))
  }
}
