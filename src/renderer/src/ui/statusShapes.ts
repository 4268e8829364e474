import type { Status } from '../../../shared/plan'

const disc = (radius: number): string =>
  `M${6 - radius} 6a${radius} ${radius} 0 1 0 ${2 * radius} 0a${radius} ${radius} 0 1 0 ${-2 * radius} 0z`

/** Each status as an SVG path in a square of 12, filled by the even-odd rule. */
export const STATUS_SHAPES: Readonly<Record<Status, string>> = {
  off: disc(3),
  standby: disc(5) + disc(3),
  normal: disc(4.5),
  caution: 'M1.5 1.5h9v9h-9z',
  serious: 'M6 0l6 6-6 6-6-6z',
  critical: 'M0 1h12l-6 11z',
}
