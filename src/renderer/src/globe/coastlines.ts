/** Natural Earth's land, as canvas paths in which x is the longitude and y the latitude south, in degrees. */
import {
  geoArea,
  geoEquirectangular,
  geoPath,
  type GeoContext,
  type GeoPermissibleObjects,
} from 'd3-geo'
import { feature } from 'topojson-client'
import type { GeometryCollection, MultiPolygon, Topology } from 'topojson-specification'
import fineUrl from 'world-atlas/land-10m.json?url'
import coarseUrl from 'world-atlas/land-110m.json?url'
import mediumUrl from 'world-atlas/land-50m.json?url'

type PathBounds = [least: [x: number, y: number], most: [x: number, y: number]]

interface BoundedPath {
  readonly path: Path2D
  readonly bounds: PathBounds
}

export interface Land {
  readonly areas: readonly BoundedPath[]
  readonly coasts: readonly BoundedPath[]
}

/** Each scale of the data, with the magnification up to which its corners do not show. */
const DETAILS = [
  { url: coarseUrl, mostPxPerDeg: 2 },
  { url: mediumUrl, mostPxPerDeg: 25 },
  { url: fineUrl, mostPxPerDeg: Infinity },
]
/** A coast is cut into pieces of this many points, so that a close view strokes only those in sight. */
const PIECE_POINTS = 250

const inDegrees = geoEquirectangular()
  .scale(180 / Math.PI)
  .translate([0, 0])
  .precision(0)
const loaded = new Map<string, Promise<Land>>()

/** The least detail that is sharp at a magnification. */
export function landFor(pxPerDeg: number): Promise<Land> {
  const { url } = DETAILS.find(({ mostPxPerDeg }) => pxPerDeg <= mostPxPerDeg) ?? DETAILS[0]
  const land = loaded.get(url) ?? load(url)
  loaded.set(url, land)
  return land
}

/** Cut where it crosses the antimeridian. */
export function pathOf(shape: GeoPermissibleObjects): Path2D {
  const path = new Path2D()
  geoPath(inDegrees, path as unknown as GeoContext)(shape)
  return path
}

/** Fills the land or strokes its coast, in the context's styles, wherever they fall on its canvas. */
export function paintLand(
  context: CanvasRenderingContext2D,
  { areas, coasts }: Land,
  part: keyof Land,
): void {
  const toDegrees = context.getTransform().inverse()
  const from = toDegrees.transformPoint({ x: 0, y: 0 })
  const to = toDegrees.transformPoint({ x: context.canvas.width, y: context.canvas.height })
  const isInSight = ({ bounds: [least, most] }: BoundedPath): boolean =>
    least[0] <= to.x && most[0] >= from.x && least[1] <= to.y && most[1] >= from.y
  if (part === 'areas') for (const { path } of areas.filter(isInSight)) context.fill(path)
  else for (const { path } of coasts.filter(isInSight)) context.stroke(path)
}

async function load(url: string): Promise<Land> {
  const topology = (await (await fetch(url)).json()) as Topology<{ land: GeometryCollection }>
  const [land] = topology.objects.land.geometries as MultiPolygon[]
  // A few islets are wound backwards, which on a sphere makes them everything but themselves.
  const polygons = feature(topology, land).geometry.coordinates.filter(
    (coordinates) => geoArea({ type: 'Polygon', coordinates }) < 2 * Math.PI,
  )
  const pieces = polygons
    .flat()
    .flatMap((ring) =>
      Array.from({ length: Math.ceil((ring.length - 1) / PIECE_POINTS) }, (_, index) =>
        ring.slice(index * PIECE_POINTS, (index + 1) * PIECE_POINTS + 1),
      ),
    )
  return {
    areas: polygons.map((coordinates) => bounded({ type: 'Polygon', coordinates })),
    coasts: pieces.map((coordinates) => bounded({ type: 'LineString', coordinates })),
  }
}

function bounded(shape: GeoPermissibleObjects): BoundedPath {
  return { path: pathOf(shape), bounds: geoPath(inDegrees).bounds(shape) }
}
