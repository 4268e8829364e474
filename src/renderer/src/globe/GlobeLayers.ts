import {
  Cartesian3,
  Color,
  Material,
  PolylineCollection,
  PrimitiveCollection,
  type Matrix4,
  type Polyline,
} from 'cesium'
import type { Triple } from '../../../shared/plan'
import type { GroundLine, GroundTrack } from '../../../shared/views'
import { planeColour, themeColour } from '../core/colours'
import { withHeightScale } from './earthFixed'

/** Lifts a ground track, so that its straight segments do not dip under the curved surface. */
const GROUND_LINE_HEIGHT_M = 15_000

/** The globe is always dark, whatever the console's theme. */
const themed = (name: string): Color => Color.fromCssColorString(themeColour(name, 'dark'))
const solid = (color: Color) => (): Material => Material.fromType('Color', { color })

type Paint = () => Material

export function toMetres([x, y, z]: Triple): Cartesian3 {
  return new Cartesian3(x * 1000, y * 1000, z * 1000)
}

/** The lines on the globe: orbits, ground tracks and a nadir. Cesium's frame is Earth-fixed. */
export class GlobeLayers {
  readonly primitives = new PrimitiveCollection()
  private readonly orbits = this.addLines()
  private readonly ground = this.addLines()
  private readonly nadir = this.addLines()

  /** The orbits are inertial. */
  setOrbits(orbitsKm: readonly (readonly Triple[])[]): void {
    const alpha = Math.max(0.15, Math.min(0.6, 4 / orbitsKm.length))
    if (orbitsKm.length !== this.orbits.length) this.orbits.removeAll()
    orbitsKm.forEach((orbitKm, plane) => {
      const colour = Color.fromCssColorString(planeColour(plane, 'dark')).withAlpha(alpha)
      this.line(this.orbits, plane, 1.2, solid(colour)).positions = orbitKm.map(toMetres)
    })
  }

  turnOrbits(toEarthFixed: Matrix4): void {
    this.orbits.modelMatrix = toEarthFixed
  }

  /** Ties a satellite to its place on the ground track. */
  setNadir(positionKm: Triple): void {
    const ends = [positionKm, withHeightScale(positionKm, 0)].map(toMetres)
    this.line(this.nadir, 0, 1, solid(Color.WHITE.withAlpha(0.45))).positions = ends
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

  private addLines(): PolylineCollection {
    return this.primitives.add(new PolylineCollection()) as PolylineCollection
  }

  /** Lines are made once and then moved, since each new material compiles a shader. */
  private line(lines: PolylineCollection, index: number, width: number, paint: Paint): Polyline {
    return index < lines.length ? lines.get(index) : lines.add({ width, material: paint() })
  }
}
