import type { EChartsOption, TooltipComponentOption } from 'echarts'
import type { Tick } from '../../../shared/axes'
import type { Cell } from '../../../shared/csv'
import type { Curve, NamedPoints } from '../../../shared/views'
import { PLANE_COLOURS, planeColour, themeColour } from '../core/colours'

export interface ChartLine {
  readonly name: string
  readonly points: Curve['points']
  readonly colour: string
  /** A faint line is background, and has no tooltip. */
  readonly isFaint?: boolean
  readonly isDashed?: boolean
  /** The points alone, with nothing between them. */
  readonly isDots?: boolean
  /** It may leave a chart that is fitted to the box, as a satellite does that makes no burn. */
  readonly runsOff?: boolean
}

/** A line in one of the theme's colours, named as in theme.css. */
export function themedLine(name: string, points: Curve['points'], colour: string): ChartLine {
  return { name, points, colour: themeColour(colour) }
}

/** For lines that stand for no plane. Dashes tell apart those that share a colour. */
export function styleOf(index: number): Pick<ChartLine, 'colour' | 'isDashed'> {
  return {
    colour: index === 0 ? themeColour('text') : planeColour(index - 1),
    isDashed: index > PLANE_COLOURS,
  }
}

export function baseOption(): EChartsOption {
  const { fontFamily } = getComputedStyle(document.documentElement)
  return { animation: false, useUTC: true, textStyle: { fontFamily } }
}

export function labelStyle(): { color: string; fontSize: number } {
  const { fontSize } = getComputedStyle(document.documentElement)
  return { color: themeColour('muted'), fontSize: Math.round(0.88 * parseFloat(fontSize)) }
}

export function axisStyle(label: object = {}): object {
  const lineStyle = { color: themeColour('line') }
  return {
    axisLine: { lineStyle, onZero: false },
    axisTick: { show: false },
    splitLine: { show: true, lineStyle: { ...lineStyle, opacity: 0.6 } },
    axisLabel: { ...labelStyle(), ...label },
    nameTextStyle: labelStyle(),
    nameLocation: 'middle',
  }
}

/** An axis with labels and grid lines at the given ticks alone. */
export function tickedAxis(ticks: readonly Tick[], min: number, max: number): object {
  const customValues = ticks.map(({ value }) => value)
  const formatter = (at: number): string => ticks.find(({ value }) => value === at)?.text ?? ''
  return {
    ...axisStyle({ customValues, formatter, hideOverlap: true }),
    axisTick: { show: false, customValues },
    type: 'value',
    min,
    max,
  }
}

/** The wheel zooms both axes, and a drag pans them. */
export const FREE_ZOOM: EChartsOption['dataZoom'] = [
  { type: 'inside', xAxisIndex: 0, filterMode: 'none' },
  { type: 'inside', yAxisIndex: 0, filterMode: 'none' },
]

/** A row for each point, under a heading. */
export function tableOf(lines: readonly NamedPoints[], xName: string, yName: string): Cell[][] {
  return [
    ['Series', xName, yName],
    ...lines.flatMap(({ name, points }) => points.map(([x, y]) => [name, x, y])),
  ]
}

export function legendStyle(itemWidth: number, itemHeight: number): object {
  return { top: -4, right: 0, itemWidth, itemHeight, textStyle: labelStyle() }
}

/** The room that a legend needs once it has wrapped. ECharts does not make that room itself. */
export function legendHeightPx(names: readonly string[], widthPx: number): number {
  const { fontSize } = labelStyle()
  let [rows, usedPx] = [0, Infinity]
  for (const name of new Set(names)) {
    const itemPx = 36 + 0.55 * fontSize * name.length
    if (usedPx + itemPx > widthPx) [rows, usedPx] = [rows + 1, 0]
    usedPx += itemPx
  }
  return rows * (fontSize + 10)
}

/** Drawn on the canvas, so that no text is ever parsed as HTML. */
export function tooltipStyle(): TooltipComponentOption {
  return {
    renderMode: 'richText',
    confine: true,
    backgroundColor: themeColour('raised'),
    borderColor: themeColour('line'),
    textStyle: { ...labelStyle(), color: themeColour('text') },
  }
}

export interface ChartAxis {
  readonly type: 'log' | 'value'
  readonly name: string
  readonly min?: number
  readonly max?: number
  /** Between ticks; on a logarithmic axis, in powers of ten. */
  readonly interval?: number
  readonly format: (value: number) => string
}
