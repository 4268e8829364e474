/** Satellites and burns as symbols with labels, laid out on the screen over a globe or a map. */
import { STATUSES, type Status, type Triple } from '../../../shared/plan'
import { counted } from '../core/format'
import type { PixelSize } from '../ui/useSize'
import { LABEL_HEIGHT_PX, placeLabels, type ScreenBox } from './placeLabels'

export interface SceneMark {
  /** The id of its satellite or burn. */
  readonly key: string
  /** The one that a click selects. */
  readonly satellite: string
  readonly label: string
  readonly symbol: Status | 'burn'
  readonly colour: string
  /** Earth-fixed. */
  readonly positionKm: Triple
  readonly isSelected: boolean
}

export interface ScreenPlace {
  readonly xPx: number
  readonly yPx: number
  readonly isBehind: boolean
}

/** From an Earth-fixed position. Null for one behind the camera. */
export type Projection = (positionKm: Triple, size: PixelSize) => ScreenPlace | null

export interface PlacedMark extends ScreenPlace {
  readonly mark: SceneMark
  readonly radiusPx: number
  readonly text: string
  /** Null if it has no label, for want of room. */
  readonly labelBox: ScreenBox | null
}

/** If labels would cover more of the view than this, only the satellites that need attention have one. */
const MOST_COVERED = 0.12
/** With more satellites in view, their symbols shrink. */
const MANY = 100
const MAX_LABELS_IN_CROWD = 12
/** Burns nearer than this share one symbol. */
const MERGE_PX = 16

const isBurn = ({ symbol }: SceneMark): boolean => symbol === 'burn'

/** The selected satellite, its burns, the others from the most pressing down, and their burns. */
function rankOf({ symbol, isSelected }: SceneMark): number {
  return (isSelected ? 10 : 0) + STATUSES.indexOf(symbol as Status)
}

/**
 * What is in view, the most important first. The selected satellite is kept even behind the Earth.
 * A burn is left out if there is no room to say what it is.
 */
export function layOut(
  marks: readonly SceneMark[],
  project: Projection,
  {
    size,
    covered,
    widthPxOf,
  }: { size: PixelSize; covered: readonly ScreenBox[]; widthPxOf: (text: string) => number },
): PlacedMark[] {
  const inFrame = marks.flatMap((mark) => {
    const place = project(mark.positionKm, size)
    const isInside =
      place &&
      place.xPx >= 0 &&
      place.xPx <= size.widthPx &&
      place.yPx >= 0 &&
      place.yPx <= size.heightPx
    return isInside ? { ...place, mark } : []
  })
  // Those behind the Earth count, so that labels do not come and go as the fleet turns.
  const satellites = inFrame.filter(({ mark }) => !isBurn(mark))
  const isMany = satellites.length > MANY
  const isCrowded =
    isMany ||
    satellites.reduce((sum, { mark }) => sum + widthPxOf(mark.label) * LABEL_HEIGHT_PX, 0) >
      MOST_COVERED * size.widthPx * size.heightPx
  const inView = inFrame
    .filter(({ mark, isBehind }) => !isBehind || (mark.isSelected && !isBurn(mark)))
    .sort((a, b) => rankOf(b.mark) - rankOf(a.mark))
  const standsOut = (mark: SceneMark): boolean => rankOf(mark) > STATUSES.indexOf('normal')

  const radiusPxOf = (mark: SceneMark): number => {
    if (isBurn(mark)) return 6
    if (mark.isSelected) return 5
    if (!isMany) return 4
    return standsOut(mark) ? 3 : 2
  }
  const placed = mergeBurns(inView).map((each) => ({ ...each, radiusPx: radiusPxOf(each.mark) }))
  const labelled = isCrowded
    ? placed.filter(({ mark }) => standsOut(mark)).slice(0, MAX_LABELS_IN_CROWD)
    : placed
  const boxes = placeLabels(
    labelled.map((each) => ({ ...each, widthPx: widthPxOf(each.text) })),
    size,
    covered,
  )
  return placed
    .map((each, index) => ({ ...each, labelBox: boxes.at(index) ?? null }))
    .filter(({ mark, labelBox }) => labelBox !== null || !isBurn(mark))
}

function mergeBurns<Item extends ScreenPlace & { mark: SceneMark }>(
  items: readonly Item[],
): (Item & { text: string })[] {
  const groups: { first: Item; count: number }[] = []
  const isMergeable = ({ mark }: Item): boolean => isBurn(mark) && !mark.isSelected
  for (const item of items) {
    const group =
      isMergeable(item) &&
      groups.find(({ first }) => isMergeable(first) && distancePx(first, item) < MERGE_PX)
    if (group) group.count++
    else groups.push({ first: item, count: 1 })
  }
  return groups.map(({ first, count }) => ({
    ...first,
    text:
      count > 1
        ? counted(count, 'burn')
        : `${first.mark.label}${first.isBehind ? ', far side' : ''}`,
  }))
}

export function distancePx(
  a: Omit<ScreenPlace, 'isBehind'>,
  b: Omit<ScreenPlace, 'isBehind'>,
): number {
  return Math.hypot(a.xPx - b.xPx, a.yPx - b.yPx)
}
