import { geoCircle } from 'd3-geo'
import { valueTicks } from '../../../shared/axes'
import type { Triple } from '../../../shared/plan'
import type { GroundLine, GroundTrack } from '../../../shared/views'
import { themeColour } from '../core/colours'
import { paintLand, pathOf, type Land } from '../globe/coastlines'
import { groundPointOf, wrappedDeg } from '../globe/earthFixed'
import { toDegrees, toPixels, type MapCamera } from './mapCamera'

type Brush = CanvasRenderingContext2D

const colour = (name: string): string => themeColour(name, 'dark')
/** About this far between the lines of the graticule. */
const GRATICULE_PX = 110

/** What changes only with the camera: sea, land and graticule. */
export function paintEarth(context: Brush, camera: MapCamera, land: Land | null): void {
  onEachCopy(context, camera, () => {
    context.fillStyle = colour('sea')
    // Wider than the world, so that no seam shows between two copies.
    context.fillRect(-181, -90, 362, 180)
  })
  onEachCopy(context, camera, () => {
    if (!land) return
    context.fillStyle = colour('land')
    paintLand(context, land, 'areas')
    context.strokeStyle = colour('coast')
    context.lineWidth = 0.6 / camera.pxPerDeg
    context.lineJoin = 'round'
    paintLand(context, land, 'coasts')
  })
  paintGraticule(context, camera)
}

export function paintNight(context: Brush, camera: MapCamera, [x, y, z]: Triple): void {
  const night = pathOf(
    geoCircle()
      .center([...groundPointOf([-x, -y, -z])])
      .radius(90)
      .precision(1)(),
  )
  context.fillStyle = `${colour('ground')}88`
  onEachCopy(context, camera, () => context.fill(night))
}

export function paintTrack(
  context: Brush,
  camera: MapCamera,
  track: GroundTrack,
  slotBox: GroundLine,
): void {
  const stroke = (
    line: GroundLine,
    style: string,
    widthPx: number,
    dashesPx: number[] = [],
  ): void => {
    Object.assign(context, { strokeStyle: style, lineWidth: widthPx })
    context.setLineDash(dashesPx)
    context.stroke(pathOnScreen(camera, line))
  }
  stroke(slotBox, `${colour('accent')}aa`, 9)
  stroke(track.westEdge, colour('accent'), 1.2)
  stroke(track.eastEdge, colour('accent'), 1.2)
  stroke(track.reference, colour('text'), 1, [5, 5])
  stroke(track.flown, '#fff', 1.6)
}

/** The segments in sight. One that leaves by a side of the map is drawn again coming in by the other. */
function pathOnScreen(camera: MapCamera, line: GroundLine): Path2D {
  const { pxPerDeg, widthPx, heightPx } = camera
  const path = new Path2D()
  for (const shiftPx of [-360 * pxPerDeg, 0, 360 * pxPerDeg]) {
    let penPx = NaN
    for (let index = 1; index < line.length; index++) {
      const [[xPx, fromY], [, toY]] = [
        toPixels(camera, line[index - 1]),
        toPixels(camera, line[index]),
      ]
      const fromX = xPx + shiftPx
      const toX = fromX + pxPerDeg * wrappedDeg(line[index][0] - line[index - 1][0])
      const isOut = (a: number, b: number, mostPx: number): boolean =>
        Math.max(a, b) < 0 || Math.min(a, b) > mostPx
      if (isOut(fromX, toX, widthPx) || isOut(fromY, toY, heightPx)) {
        penPx = NaN
        continue
      }
      if (!(Math.abs(penPx - fromX) < 0.5)) path.moveTo(fromX, fromY)
      path.lineTo((penPx = toX), toY)
    }
  }
  return path
}

function paintGraticule(context: Brush, camera: MapCamera): void {
  const { widthPx, heightPx, pxPerDeg } = camera
  const [[westDeg, northDeg], [eastDeg, southDeg]] = [
    toDegrees(camera, 0, 0),
    toDegrees(camera, widthPx, heightPx),
  ]
  const [first, second] = valueTicks(westDeg, eastDeg, Math.max(4, widthPx / GRATICULE_PX))
  // Wide spacings must divide the circle, which 50° does not.
  const stepDeg = second.value - first.value > 10 ? 30 : second.value - first.value
  const decimals = first.text.split('.').at(1)?.length ?? 0
  const multiples = (fromDeg: number, toDeg: number): number[] =>
    Array.from(
      { length: Math.floor(toDeg / stepDeg) - Math.floor(fromDeg / stepDeg) },
      (_, index) => (Math.floor(fromDeg / stepDeg) + index + 1) * stepDeg,
    )
  const named = (deg: number, sides: string): string =>
    `${Math.abs(deg).toFixed(decimals)}°${deg % 180 === 0 ? '' : sides[Number(deg < 0)]}`
  const [topPx, bottomPx] = [90, -90].map((deg) =>
    Math.max(0, Math.min(heightPx, toPixels(camera, [0, deg])[1])),
  )

  context.font = '10px "Inter Variable", sans-serif'
  const rule = (
    box: [number, number, number, number],
    text: string,
    xPx: number,
    yPx: number,
  ): void => {
    context.fillStyle = '#ffffff1c'
    context.fillRect(...box)
    context.fillStyle = colour('text')
    context.fillText(text, xPx, yPx)
  }
  for (const deg of multiples(westDeg, eastDeg)) {
    const xPx = Math.round(pxPerDeg * (deg - westDeg))
    // Under the buttons, when the map reaches the top.
    rule(
      [xPx, topPx, 1, bottomPx - topPx],
      named(wrappedDeg(deg), 'EW'),
      xPx + 3,
      Math.max(topPx + 12, 62),
    )
  }
  context.textAlign = 'right'
  for (const deg of multiples(Math.max(-90, southDeg), Math.min(89.9, northDeg))) {
    const yPx = Math.round(pxPerDeg * (northDeg - deg))
    rule([0, yPx, widthPx, 1], named(deg, 'NS'), widthPx - 3, yPx - 3)
  }
}

/** Runs `paint` for each copy of the world in sight, with the context in the degrees of `coastlines`. */
function onEachCopy(
  context: Brush,
  { centre, pxPerDeg, widthPx, heightPx }: MapCamera,
  paint: () => void,
): void {
  for (const shiftDeg of [-360, 0, 360]) {
    if (Math.abs(shiftDeg - centre[0]) >= 180 + widthPx / 2 / pxPerDeg) continue
    context.save()
    context.translate(widthPx / 2, heightPx / 2)
    context.scale(pxPerDeg, pxPerDeg)
    context.translate(shiftDeg - centre[0], centre[1])
    paint()
    context.restore()
  }
}
