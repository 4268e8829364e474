import {
  Cartesian3,
  Matrix3,
  Matrix4,
  PrimitiveCollection,
  ScreenSpaceEventType,
  type ScreenSpaceEventHandler,
} from 'cesium'
import type { BurnReport, Triple } from '../../../shared/plan'
import type { GlobePaths, GroundTrack } from '../../../shared/views'
import { GlobeLayers, toMetres, type Marked } from './GlobeLayers'
import { positionAt } from './interpolate'
import { Stage } from './Stage'

export interface GlobeEvents {
  readonly onPick: (satellite: string) => void
  readonly onDrawn: () => void
  readonly onFailure: (error: unknown) => void
}

export interface Moment {
  readonly ephemeris: GlobePaths
  readonly timeMs: number
  readonly isInertial: boolean
}

const TRACK_VIEW_M = 2.1e7
const NUDGE_RAD = 0.08
/** New letters take Cesium a few frames to prepare, and it does not ask for them all. */
const FRAMES_FOR_LABELS = 4

/** The globe and its camera. It draws what it is given, and works nothing out. */
export class GlobeScene {
  private readonly stage: Stage
  private readonly layers: GlobeLayers
  private readonly undoings: (() => void)[]
  private satellites: readonly Marked[] = []
  private fleetKm: readonly Triple[] = []
  private toEarthFixed = Matrix4.IDENTITY.clone()
  private isInertial = true

  /** @throws if the machine has no WebGL. */
  constructor(container: HTMLElement, { onPick, onDrawn, onFailure }: GlobeEvents) {
    this.stage = Stage.in(container)
    const { scene, screenSpaceEventHandler } = this.stage.widget
    const primitives = new PrimitiveCollection()
    scene.primitives.add(primitives)
    this.layers = new GlobeLayers(primitives)
    screenSpaceEventHandler.setInputAction(
      ({ position }: ScreenSpaceEventHandler.PositionedEvent) => {
        // An orbit line runs through every satellite, and may lie on top.
        const picked = scene.drillPick(position, 5, 9, 9) as { id?: unknown }[]
        const satellite = picked.map(({ id }) => id).find((id) => typeof id === 'string')
        if (satellite) onPick(satellite)
      },
      ScreenSpaceEventType.LEFT_CLICK,
    )
    this.undoings = [
      () => scene.primitives.remove(primitives),
      scene.renderError.addEventListener((_, error: unknown) => onFailure(error)),
      scene.postRender.addEventListener(() => {
        if (scene.globe.tilesLoaded && this.fleetKm.length > 0) onDrawn()
      }),
    ]
  }

  showFleet(
    satellites: readonly Marked[],
    selected: string | null,
    { labelsAll = true } = {},
  ): void {
    if (satellites !== this.satellites) this.fleetKm = []
    this.satellites = satellites
    this.layers.setFleet(satellites, selected, labelsAll)
    if (this.fleetKm.length > 0) this.layers.moveFleet(this.fleetKm, this.toEarthFixed)
    this.stage.redraw(FRAMES_FOR_LABELS)
  }

  show({ ephemeris, timeMs, isInertial }: Moment): void {
    const { fromMs, toMs, earthAngleRad, earthRateRadPerS, paths } = ephemeris
    const shownMs = Math.max(fromMs, Math.min(toMs, timeMs))
    const angleRad = earthAngleRad + (earthRateRadPerS * (shownMs - fromMs)) / 1000
    this.toEarthFixed = Matrix4.fromRotation(Matrix3.fromRotationZ(-angleRad))
    this.fleetKm = paths.map((path) => positionAt(path, shownMs))
    this.layers.moveFleet(this.fleetKm, this.toEarthFixed)

    // Within a frame the camera rides along with it. On a change of frame it stays where it is.
    const { camera } = this.stage.widget
    const offset = isInertial === this.isInertial ? camera.position.clone() : undefined
    this.isInertial = isInertial
    camera.lookAtTransform(this.viewFrame(), offset)
    this.layers.turnBurns(this.viewFrame())
    this.stage.redraw()
  }

  showOrbits({ orbitsKm }: GlobePaths): void {
    this.layers.setOrbits(orbitsKm)
    this.stage.redraw()
  }

  showGroundTrack(track: GroundTrack): void {
    this.layers.setGroundTrack(track)
    this.stage.redraw()
  }

  showBurns(burns: readonly BurnReport[], selected: string, isInertial: boolean): void {
    this.layers.setBurns(burns, selected, isInertial)
    this.stage.redraw(FRAMES_FOR_LABELS)
  }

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
  nudge(key: string): boolean {
    const { camera } = this.stage.widget
    const stepM = 0.12 * (Cartesian3.magnitude(camera.position) - 7e6)
    const moves: Partial<Record<string, () => void>> = {
      ArrowLeft: () => camera.rotateLeft(NUDGE_RAD),
      ArrowRight: () => camera.rotateRight(NUDGE_RAD),
      ArrowUp: () => camera.rotateDown(NUDGE_RAD),
      ArrowDown: () => camera.rotateUp(NUDGE_RAD),
      '+': () => camera.zoomIn(stepM),
      '-': () => camera.zoomOut(stepM),
    }
    moves[key]?.()
    this.stage.redraw()
    return key in moves
  }

  destroy(): void {
    for (const undo of this.undoings) undo()
  }

  private lookFrom(direction: Cartesian3, distanceM: number): void {
    const scale = distanceM / Cartesian3.magnitude(direction)
    const offset = Cartesian3.multiplyByScalar(direction, scale, new Cartesian3())
    this.stage.widget.camera.lookAtTransform(this.viewFrame(), offset)
    this.stage.redraw()
  }

  private viewFrame(): Matrix4 {
    // Cesium takes the exact identity to mean a free camera, with controls of another kind.
    return this.isInertial ? this.toEarthFixed : Matrix4.fromRotation(Matrix3.fromRotationZ(1e-9))
  }
}
