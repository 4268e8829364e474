import {
  Cartesian2,
  Cartesian3,
  Color,
  Ellipsoid,
  LabelCollection,
  Material,
  PointPrimitiveCollection,
  PolylineCollection,
  type Matrix4,
  type PrimitiveCollection,
} from 'cesium'
import type { BurnReport, SatelliteReport, Triple } from '../../../shared/plan'
import type { GroundLine, GroundTrack } from '../../../shared/views'
import { planeColour, themeColour } from '../core/colours'
import { deltaV } from '../core/format'

const MOST_LABELS = 60
/** Clears the chords of a ground line from the curve of the Earth. */
const GROUND_LINE_HEIGHT_M = 15_000
const ABOVE_GROUND = Ellipsoid.fromCartesian3(
  Cartesian3.multiplyByScalar(Ellipsoid.WGS84.radii, 1.01, new Cartesian3()),
)
const LABEL_FONT = '500 12px "Inter Variable", sans-serif'

const css = (colour: string): Color => Color.fromCssColorString(colour)

export type Marked = Pick<SatelliteReport, 'id' | 'plane'>

export function toMetres([x, y, z]: Triple): Cartesian3 {
  return new Cartesian3(x * 1000, y * 1000, z * 1000)
}

/** What is drawn around the globe. Cesium's world turns with the Earth. */
export class GlobeLayers {
  private readonly points = new PointPrimitiveCollection()
  private readonly labels = new LabelCollection()
  private readonly orbits = new PolylineCollection()
  private readonly ground = new PolylineCollection()
  private readonly burnPoints = new PointPrimitiveCollection()
  private readonly burnLabels = new LabelCollection()
  private readonly plumbLine = new PolylineCollection()
  private readonly nadir = new PointPrimitiveCollection()
  private selectedIndex = 0
  /** The satellite that each label follows. */
  private labelled: number[] = []

  constructor(primitives: PrimitiveCollection) {
    const { orbits, ground, plumbLine, nadir, burnPoints, burnLabels, points, labels } = this
    nadir.add({ pixelSize: 6, outlineColor: Color.BLACK, outlineWidth: 1 })
    for (const layer of [
      orbits,
      ground,
      plumbLine,
      nadir,
      burnPoints,
      burnLabels,
      points,
      labels,
    ]) {
      primitives.add(layer)
    }
  }

  setFleet(satellites: readonly Marked[], selected: string | null, labelsAll: boolean): void {
    this.selectedIndex = 0
    const isCrowded = satellites.length > MOST_LABELS
    this.points.removeAll()
    this.labels.removeAll()
    this.labelled = []
    this.plumbLine.show = this.nadir.show = satellites.some(({ id }) => id === selected)
    satellites.forEach(({ id, plane }, index) => {
      const isSelected = id === selected
      if (isSelected) this.selectedIndex = index
      const color = css(planeColour(plane, 'dark'))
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
    const faint = (): Material => Material.fromType('Color', { color: Color.WHITE.withAlpha(0.35) })
    const above = positions[this.selectedIndex]
    const below = ABOVE_GROUND.scaleToGeocentricSurface(above)
    this.line(this.plumbLine, 0, 1, faint).positions = [below, above]
    this.nadir.get(0).position = below
    for (const layer of [this.points, this.labels, this.orbits, this.plumbLine, this.nadir]) {
      layer.modelMatrix = toEarthFixed
    }
  }

  setOrbits(orbitsKm: readonly (readonly Triple[])[]): void {
    const alpha = Math.max(0.12, Math.min(0.55, 4 / orbitsKm.length))
    if (orbitsKm.length !== this.orbits.length) this.orbits.removeAll()
    orbitsKm.forEach((orbitKm, plane) => {
      const line = this.line(this.orbits, plane, 1.2, () =>
        Material.fromType('Color', { color: css(planeColour(plane, 'dark')).withAlpha(alpha) }),
      )
      line.positions = orbitKm.map(toMetres)
    })
  }

  setGroundTrack({ flown, reference, westEdge, eastEdge }: GroundTrack): void {
    const solid = (color: Color) => () => Material.fromType('Color', { color })
    const edge = solid(css(themeColour('accent', 'dark')))
    const lines: [GroundLine, number, () => Material][] = [
      [westEdge, 1, edge],
      [eastEdge, 1, edge],
      [
        reference,
        1,
        () =>
          Material.fromType('PolylineDash', {
            color: css(themeColour('text', 'dark')),
            dashLength: 10,
          }),
      ],
      [flown, 1.5, solid(Color.WHITE)],
    ]
    lines.forEach(([points, width, material], index) => {
      this.line(this.ground, index, width, material).positions = points.map(
        ([longitude, latitude]) =>
          Cartesian3.fromDegrees(longitude, latitude, GROUND_LINE_HEIGHT_M),
      )
    })
  }

  /** A burn has a place among the stars and another over the Earth; each view shows its own. */
  setBurns(burns: readonly BurnReport[], selected: string, isInertial: boolean): void {
    this.burnPoints.removeAll()
    this.burnLabels.removeAll()
    for (const burn of burns) {
      const position = toMetres(isInertial ? burn.positionKm : burn.earthFixedPositionKm)
      const isNamed = burn.satellite === selected && burn.kind !== 'trim'
      this.burnPoints.add({
        id: burn.satellite,
        position,
        pixelSize: isNamed ? 16 : 9,
        color: Color.TRANSPARENT,
        outlineColor: css(themeColour(isNamed ? 'text' : 'muted', 'dark')),
        outlineWidth: 1.5,
      })
      if (!isNamed) continue
      this.burnLabels.add({
        position,
        text: `${burn.satellite}, correction ${burn.campaign}: ${deltaV(burn.deltaVMps)}${burn.simulated ? ', simulated' : ''}`,
        font: LABEL_FONT,
        fillColor: css(themeColour('text', 'dark')),
        pixelOffset: new Cartesian2(14, 18),
      })
    }
  }

  turnBurns(toEarthFixed: Matrix4): void {
    this.burnPoints.modelMatrix = toEarthFixed
    this.burnLabels.modelMatrix = toEarthFixed
  }

  /** Lines are made once and then moved, since each new material compiles a shader. */
  private line(
    lines: PolylineCollection,
    index: number,
    width: number,
    material: () => Material,
  ): ReturnType<PolylineCollection['get']> {
    return index < lines.length ? lines.get(index) : lines.add({ width, material: material() })
  }
}
