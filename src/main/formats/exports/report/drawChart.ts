import { roundedRange, timeTicks, valueTicks, type TimeSpan } from '../../../../shared/axes'
import type { Curve } from '../../../../shared/views'
import { maximum } from '../../../astro/math/statistics'
import { markup, type Markup } from '../markup'
import type { ReportChart } from './Report'

const [WIDTH, HEIGHT] = [560, 230]
const PLOT = { left: 52, right: WIDTH - 52, top: 8, bottom: HEIGHT - 22 }

/** A figure in SVG, with the time of a correction shaded. */
export function drawChart(chart: ReportChart, shaded: TimeSpan | null): Markup {
  const { title, caption, span, front, behind, levels, burnsMs } = chart
  const values = [...front, ...behind].flatMap((points) => points.map(([, value]) => value))
  values.push(0, ...levels.map(({ value }) => 1.05 * value))
  const [least, most] = roundedRange(
    -maximum(values, (value) => -value),
    maximum(values, (value) => value),
    6,
  )

  const rounded = (px: number): number => Math.round(10 * px) / 10
  const x = (timeMs: number): number =>
    rounded(
      PLOT.left +
        ((PLOT.right - PLOT.left) * (timeMs - span.startMs)) / (span.endMs - span.startMs),
    )
  const y = (value: number): number =>
    rounded(PLOT.bottom - ((PLOT.bottom - PLOT.top) * (value - least)) / (most - least))
  const line = (points: Curve['points'], kind: string): Markup =>
    markup`<polyline class="${kind}" points="${points.map(([timeMs, value]) => `${x(timeMs)},${y(value)} `)}"/>`
  const across = (value: number, kind: string): Markup =>
    markup`<path class="${kind}" d="M${PLOT.left} ${y(value)}H${PLOT.right}"/>`

  return markup`<figure>
<figcaption><b>${title}.</b> ${caption}</figcaption>
<svg viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="${title}">
${shaded ? markup`<rect class="shade" x="${x(shaded.startMs) - 1}" y="${PLOT.top}" width="${rounded(x(shaded.endMs) - x(shaded.startMs) + 2)}" height="${PLOT.bottom - PLOT.top}"/>` : ''}
${valueTicks(least, most, 6).map(({ value, text }) => markup`${across(value, 'grid')}<text x="${PLOT.left - 5}" y="${y(value) + 3}" text-anchor="end">${text}</text>`)}
${timeTicks(span, 5).map(({ value, text }) => markup`<path class="grid" d="M${x(value)} ${PLOT.top}V${PLOT.bottom}"/><text x="${x(value)}" y="${HEIGHT - 4}" text-anchor="middle">${text}</text>`)}
${behind.map((points) => line(points, 'behind'))}
${levels.map(({ name, value }) => markup`${across(value, 'level')}<text x="${PLOT.right + 4}" y="${y(value) + 3}">${name}</text>`)}
${front.map((points) => line(points, 'front'))}
<path d="${burnsMs.map((timeMs) => `M${x(timeMs)} ${PLOT.bottom}l3 6h-6z`)}"/>
</svg>
</figure>`
}
