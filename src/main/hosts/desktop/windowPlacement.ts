import type { Rectangle } from 'electron'

/** A window's size, and its position if that is known. */
export type Placement = Pick<Rectangle, 'width' | 'height'> & Partial<Rectangle>

/** Drops a position of 0,0 on Linux: Electron reports that under Wayland, which hides positions. */
export function knownPlacement({ x, y, width, height }: Placement): Placement {
  const isUnknown = process.platform === 'linux' && x === 0 && y === 0
  return isUnknown ? { width, height } : { x, y, width, height }
}

/** Where to reopen a window. Null if its title bar would be on no connected monitor. */
export function placementOn(workAreas: readonly Rectangle[], last: Placement): Placement | null {
  const { x, y, width, height } = knownPlacement(last)
  if (x === undefined || y === undefined) return { width, height }
  const middle = x + width / 2
  const isOnScreen = workAreas.some(
    (area) =>
      middle > area.x && middle < area.x + area.width && y >= area.y && y < area.y + area.height,
  )
  return isOnScreen ? { x, y, width, height } : null
}
