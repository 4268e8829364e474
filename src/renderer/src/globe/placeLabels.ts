/** Greedy point-feature label placement: each label takes the first free position around its point. */
import type { PixelSize } from '../ui/useSize'

export interface ScreenBox extends PixelSize {
  readonly leftPx: number
  readonly topPx: number
}

interface LabelledPoint {
  readonly xPx: number
  readonly yPx: number
  readonly radiusPx: number
  /** Of its label. */
  readonly widthPx: number
}

export const LABEL_HEIGHT_PX = 16
const GAP_PX = 4

/** Right, left, above and below, and then the corners, a whole line up or down. */
const POSITIONS = [
  [1, 0],
  [-1, 0],
  [0, -1],
  [0, 1],
  [1, -1],
  [1, 1],
  [-1, -1],
  [-1, 1],
]

/**
 * A box for each point's label, in order of importance, or null where none fits. No box touches
 * another, a point, the edge of the view or a `covered` part of it. Only the first may hide a point.
 */
export function placeLabels(
  points: readonly LabelledPoint[],
  size: PixelSize,
  covered: readonly ScreenBox[],
): (ScreenBox | null)[] {
  const symbols = points.map(({ xPx, yPx, radiusPx }) => ({
    leftPx: xPx - radiusPx,
    topPx: yPx - radiusPx,
    widthPx: 2 * radiusPx,
    heightPx: 2 * radiusPx,
  }))
  const taken = [...covered]
  const isClear = (box: ScreenBox, of: readonly ScreenBox[]): boolean =>
    !of.some((other) => overlap(box, other))

  return points.map((point, index) => {
    const free = candidatesFor(point).filter((box) => isWithin(box, size) && isClear(box, taken))
    const box =
      free.find((each) => isClear(each, symbols)) ?? (index === 0 ? free.at(0) : null) ?? null
    if (box) taken.push(box)
    return box
  })
}

function candidatesFor({ xPx, yPx, radiusPx, widthPx }: LabelledPoint): ScreenBox[] {
  const clearPx = radiusPx + GAP_PX
  return POSITIONS.map(([right, down]) => ({
    leftPx: Math.round(xPx - widthPx / 2 + right * (clearPx + widthPx / 2)),
    topPx: Math.round(
      yPx -
        LABEL_HEIGHT_PX / 2 +
        down * Math.max(LABEL_HEIGHT_PX + 1, clearPx + LABEL_HEIGHT_PX / 2),
    ),
    widthPx,
    heightPx: LABEL_HEIGHT_PX,
  }))
}

function isWithin({ leftPx, topPx, widthPx, heightPx }: ScreenBox, size: PixelSize): boolean {
  return (
    leftPx >= 0 &&
    topPx >= 0 &&
    leftPx + widthPx <= size.widthPx &&
    topPx + heightPx <= size.heightPx
  )
}

function overlap(a: ScreenBox, b: ScreenBox): boolean {
  return (
    a.leftPx < b.leftPx + b.widthPx &&
    b.leftPx < a.leftPx + a.widthPx &&
    a.topPx < b.topPx + b.heightPx &&
    b.topPx < a.topPx + a.heightPx
  )
}
