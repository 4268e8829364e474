import {
  Cartesian2,
  Cartesian3,
  Color,
  Ellipsoid,
  LabelCollection,
  Material,
  PointPrimitiveCollection,
  PolylineCollection,
  PrimitiveCollection,
  type Matrix4,
  type Polyline,
} from 'cesium'
import { hasRole } from '../../../shared/burnKinds'
import type { BurnReport, SatelliteReport, Triple } from '../../../shared/plan'
import type { GroundLine, GroundTrack } from '../../../shared/views'
import { planeColour, themeColour } from '../core/colours'
import { deltaV } from '../core/format'

/** In a larger fleet the labels would hide each other, so only the selected satellite has one. */
const MAX_LABELS = 60
/** Lifts a ground track, so that its straight segments do not dip under the curved surface. */
const GROUND_LINE_HEIGHT_M = 15_000
const ABOVE_GROUND = Ellipsoid.fromCartesian3(
  Cartesian3.multiplyByScalar(Ellipsoid.WGS84.radii, 1.01, new Cartesian3()),
)
const LABEL_FONT = '500 12px "Inter Variable", sans-serif'

/** The globe is always dark, whatever the console's theme. */
const themed = (name: string): Color => Color.fromCssColorString(themeColour(name, 'dark'))
const ofPlane = (plane: number): Color => Color.fromCssColorString(planeColour(plane, 'dark'))
const solid = (color: Color) => (): Material => Material.fromType('Color', { color })

type Paint = () => Material
export type GlobeSatellite = Pick<SatelliteReport, 'id' | 'plane'>

export function toMetres([x, y, z]: Triple): Cartesian3 {
  return new Cartesian3(x * 1000, y * 1000, z * 1000)
}

/** The satellites, orbits, ground tracks and burns on the globe. Cesium's frame is Earth-fixed. */
export class GlobeLayers {
  readonly primitives = new PrimitiveCollection()
  private readonly orbits = this.add(new PolylineCollection())
  private readonly ground = this.add(new PolylineCollection())
  private readonly nadirLine = this.add(new PolylineCollection())
  private readonly nadir = this.add(new PointPrimitiveCollection())
  private readonly burnPoints = this.add(new PointPrimitiveCollection())
  private readonly burnLabels = this.add(new LabelCollection())
  private readonly points = this.add(new PointPrimitiveCollection())
  private readonly labels = this.add(new LabelCollection())
  private selectedIndex = 0
  /** The satellite that each label follows. */
  private labelled: number[] = []

  constructor() {
    this.nadir.add({ pixelSize: 6, outlineColor: Color.BLACK, outlineWidth: 1 })
  }

  setFleet(
    satellites: readonly GlobeSatellite[],
    selected: string | null,
    labelsAll: boolean,
  ): void {
    this.selectedIndex = 0
    const isCrowded = satellites.length > MAX_LABELS
    this.points.removeAll()
    this.labels.removeAll()
    this.labelled = []
    this.nadirLine.show = this.nadir.show = satellites.some(({ id }) => id === selected)
    satellites.forEach(({ id, plane }, index) => {
      const isSelected = id === selected
      if (isSelected) this.selectedIndex = index
      const color = ofPlane(plane)
      this.points.add({
        id,
        color,
        pixelSize: isSelected ? 10 : isCrowded ? 3 : 7,
        outlineColor: Color.WHITE,
        outlineWidth: isSelected ? 2 : 0,
      })
      if ((isCrowded || !labelsAll) && !isSelected) return
      this.labelled.push(index)
      this.labels.add({
        id,
        text: id,
        position: Cartesian3.ZERO,
        font: LABEL_FONT,
        fillColor: isSelected ? Color.WHITE : color,
        pixelOffset: new Cartesian2(9, -6),
      })
    })
  }

  moveFleet(inertialKm: readonly Triple[], toEarthFixed: Matrix4): void {
    const positions = inertialKm.map(toMetres)
    positions.forEach((position, index) => (this.points.get(index).position = position))
    this.labelled.forEach((index, label) => (this.labels.get(label).position = positions[index]))
    // Ties the selected satellite to its place on the ground track.
    const above = positions[this.selectedIndex]
    const below = ABOVE_GROUND.scaleToGeocentricSurface(above)
    this.line(this.nadirLine, 0, 1, solid(Color.WHITE.withAlpha(0.35))).positions = [below, above]
    this.nadir.get(0).position = below
    for (const layer of [this.points, this.labels, this.orbits, this.nadirLine, this.nadir]) {
      layer.modelMatrix = toEarthFixed
    }
  }

  setOrbits(orbitsKm: readonly (readonly Triple[])[]): void {
    const alpha = Math.max(0.12, Math.min(0.55, 4 / orbitsKm.length))
    if (orbitsKm.length !== this.orbits.length) this.orbits.removeAll()
    orbitsKm.forEach((orbitKm, plane) => {
      const material = solid(ofPlane(plane).withAlpha(alpha))
      this.line(this.orbits, plane, 1.2, material).positions = orbitKm.map(toMetres)
    })
  }

  setGroundTrack({ flown, reference, westEdge, eastEdge }: GroundTrack): void {
    const edge = solid(themed('accent'))
    const dashed = (): Material =>
      Material.fromType('PolylineDash', { color: themed('text'), dashLength: 10 })
    const lines: [GroundLine, number, Paint][] = [
      [westEdge, 1, edge],
      [eastEdge, 1, edge],
      [reference, 1, dashed],
      [flown, 1.5, solid(Color.WHITE)],
    ]
    lines.forEach(([points, width, material], index) => {
      this.line(this.ground, index, width, material).positions = points.map(
        ([longitude, latitude]) =>
          Cartesian3.fromDegrees(longitude, latitude, GROUND_LINE_HEIGHT_M),
      )
    })
  }

  /** Marks each burn at its inertial or its Earth-fixed position, to match the view's frame. */
  setBurns(burns: readonly BurnReport[], selected: string, isInertial: boolean): void {
    this.burnPoints.removeAll()
    this.burnLabels.removeAll()
    for (const burn of burns) {
      const position = toMetres(isInertial ? burn.positionKm : burn.earthFixedPositionKm)
      const isNamed = burn.satellite === selected && !hasRole(burn, 'trim')
      this.burnPoints.add({
        id: burn.satellite,
        position,
        pixelSize: isNamed ? 16 : 9,
        color: Color.TRANSPARENT,
        outlineColor: themed(isNamed ? 'text' : 'muted'),
        outlineWidth: 1.5,
      })
      if (!isNamed) continue
      this.burnLabels.add({
        position,
        text: `${burn.satellite}, correction ${burn.campaign}: ${deltaV(burn.deltaVMps)}${burn.simulated ? ', simulated' : ''}`,
        font: LABEL_FONT,
        fillColor: themed('text'),
        pixelOffset: new Cartesian2(14, 18),
      })
    }
  }

  setBurnFrame(toEarthFixed: Matrix4): void {
    this.burnPoints.modelMatrix = toEarthFixed
    this.burnLabels.modelMatrix = toEarthFixed
  }

  private add<T>(layer: T): T {
    return this.primitives.add(layer) as T
  }

  /** Lines are made once and then moved, since each new material compiles a shader. */
  private line(lines: PolylineCollection, index: number, width: number, paint: Paint): Polyline {
    return index < lines.length ? lines.get(index) : lines.add({ width, material: paint() })
  }
}
