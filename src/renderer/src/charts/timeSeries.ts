/** The ECharts series of a time chart. */
import type { LineSeriesOption, ScatterSeriesOption } from 'echarts'
import type { ScheduledBurn } from '../../../shared/schedule'
import { themeColour } from '../core/colours'
import { dateTime, deltaV } from '../core/format'
import { labelStyle, type ChartLine } from './chartStyle'

/** A horizontal line across the chart, such as an edge of the box. */
export interface ChartLevel {
  readonly name: string
  readonly value: number
}

const CROSS = 'path://M1 0L5 4L9 0L10 1L6 5L10 9L9 10L5 6L1 10L0 9L4 5L0 1z'

export function lineSeries(
  { name, points, colour, isFaint, isDashed, isDots }: ChartLine,
  index: number,
): LineSeriesOption {
  return {
    type: 'line',
    id: `${index} ${name}`,
    name,
    data: points as [number, number][],
    color: colour,
    symbol: isDots ? 'circle' : 'none',
    symbolSize: points.length > 50 ? 3 : 7,
    showAllSymbol: true,
    silent: true,
    // Dozens of background lines are slow to draw in full, and their detail cannot be seen.
    sampling: isFaint ? 'lttb' : undefined,
    z: isFaint ? 2 : isDots ? 5 : 4,
    tooltip: { show: !isFaint },
    lineStyle: {
      width: isDots ? 0 : isFaint ? 1 : 1.6,
      opacity: isFaint ? 0.3 : 1,
      type: isDashed ? 'dashed' : 'solid',
    },
  }
}

export function levelSeries(levels: readonly ChartLevel[]): LineSeriesOption {
  const lines = levels.map(({ name, value }) => ({
    yAxis: value,
    label: { ...labelStyle(), show: true, formatter: name, position: 'end' },
    lineStyle: { color: themeColour('muted'), type: 'dashed' },
  }))
  return {
    type: 'line',
    id: 'levels',
    data: [],
    markLine: {
      silent: true,
      symbol: 'none',
      precision: 9,
      label: { show: false },
      data: lines as object[],
    },
  }
}

/** A mark for each burn on the time axis, which is at `floor`. A point's name is its tooltip. */
export function burnSeries(burns: readonly ScheduledBurn[], floor: number): ScatterSeriesOption {
  return {
    type: 'scatter',
    id: 'burns',
    name: 'Burns',
    symbol: 'triangle',
    symbolSize: burns.length > 60 ? 5 : 8,
    symbolOffset: [0, '-50%'],
    itemStyle: { color: themeColour('accent'), opacity: 1 },
    progressive: 0,
    z: 6,
    data: burns.map(({ id, timeMs, deltaVMps, status }) => ({
      name: `${id} ${dateTime(timeMs)}\n${deltaV(deltaVMps)}, ${status}`,
      value: [timeMs, floor],
      ...(status === 'failed' && {
        symbol: CROSS,
        symbolSize: 11,
        itemStyle: { color: themeColour('serious') },
      }),
    })),
  }
}
