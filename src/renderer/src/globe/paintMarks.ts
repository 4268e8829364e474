import { themeColour } from '../core/colours'
import { STATUS_SHAPES } from '../ui/statusShapes'
import type { PixelSize } from '../ui/useSize'
import type { PlacedMark } from './marks'

/** The radius of the `normal` disc, in the units of the status shapes. */
const SHAPE_RADIUS = 4.5

const SHAPES = Object.fromEntries(
  Object.entries(STATUS_SHAPES).map(([status, path]) => [status, new Path2D(path)]),
)

/** Clears a canvas and sizes it to the screen's own pixels. The context then draws in CSS pixels. */
export function freshContext(
  canvas: HTMLCanvasElement | null,
  { widthPx, heightPx }: PixelSize,
): CanvasRenderingContext2D | null {
  // In main memory, which is faster for many small paths, above all with no graphics card.
  const context = canvas?.getContext('2d', { willReadFrequently: true })
  if (!canvas || !context || widthPx * heightPx === 0) return null
  const [width, height] = [widthPx, heightPx].map((px) => Math.round(px * devicePixelRatio))
  if (canvas.width === width && canvas.height === height) context.reset()
  else Object.assign(canvas, { width, height })
  context.scale(devicePixelRatio, devicePixelRatio)
  return context
}

/** The first is drawn last, on top. */
export function paintMarks(context: CanvasRenderingContext2D, placed: readonly PlacedMark[]): void {
  for (const { mark, xPx, yPx, radiusPx, isBehind } of placed.toReversed()) {
    context.save()
    context.translate(xPx, yPx)
    context.globalAlpha = isBehind ? 0.45 : 1
    if (mark.symbol === 'burn') paintRing(context, radiusPx, mark.colour)
    else {
      if (mark.isSelected) paintRing(context, radiusPx + 3, themeColour('text', 'dark'))
      context.scale(radiusPx / SHAPE_RADIUS, radiusPx / SHAPE_RADIUS)
      context.translate(-6, -6)
      context.fillStyle = mark.colour
      context.fill(SHAPES[mark.symbol], 'evenodd')
    }
    context.restore()
  }
}

function paintRing(context: CanvasRenderingContext2D, radiusPx: number, colour: string): void {
  context.beginPath()
  context.arc(0, 0, radiusPx, 0, 2 * Math.PI)
  context.strokeStyle = colour
  context.lineWidth = 1.5
  context.stroke()
}
