/** Where space weather comes from, and the words for it in the console and on the command line. */

export const WEATHER_SOURCES = {
  constant: 'constant',
  observed: 'observed',
  'daily-forecast': 'daily forecast',
  'monthly-forecast': 'monthly forecast',
  'msafe-forecast': 'MSAFE forecast',
  'mean-cycle': 'built-in mean solar cycle',
} as const

export type WeatherSource = keyof typeof WEATHER_SOURCES

/** UTC dates, both included. */
export interface WeatherSpan {
  readonly source: WeatherSource
  readonly from: string
  readonly to: string
}

/** Such as `2026-01-01 to 2026-08-21`. */
export function datesOf({ from, to }: Pick<WeatherSpan, 'from' | 'to'>): string {
  return from === to ? from : `${from} to ${to}`
}

/** Such as `observed, 2026-01-01 to 2026-08-21; daily forecast, 2026-08-22 to 2026-09-01`. */
export function describeSpans(spans: readonly WeatherSpan[]): string {
  return spans.map((span) => `${WEATHER_SOURCES[span.source]}, ${datesOf(span)}`).join('; ')
}
