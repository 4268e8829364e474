import type { EChartsOption, TooltipComponentOption } from 'echarts'
import type { Curve } from '../../../shared/views'
import { themeColour } from '../core/colours'

export interface ChartLine {
  readonly name: string
  readonly points: Curve['points']
  readonly colour: string
  /** A faint line is background, and has no tooltip. */
  readonly isFaint?: boolean
  readonly isDashed?: boolean
  /** The points alone, with nothing between them. */
  readonly isDots?: boolean
}

/** A line in one of the theme's colours, named as in theme.css. */
export function themedLine(name: string, points: Curve['points'], colour: string): ChartLine {
  return { name, points, colour: themeColour(colour) }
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

export function legendStyle(itemWidth: number, itemHeight: number): object {
  return { top: -4, right: 0, itemWidth, itemHeight, textStyle: labelStyle() }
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
  readonly type: 'log' | 'time' | 'value'
  readonly name: string
  readonly min?: number
  readonly max?: number
  /** Between ticks; on a logarithmic axis, in powers of ten. */
  readonly interval?: number
  readonly format: (value: number) => string
}
