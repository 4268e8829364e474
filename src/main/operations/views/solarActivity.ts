import type { ActivitySpan, SolarActivityCurves } from '../../../shared/views'
import { withEarthData } from '../../astro/environment/earthData'
import type { SolarActivity } from '../../astro/environment/weatherData'
import { mjdOfUnixMs, unixMsOfMjd } from '../../astro/time/mjd'
import type { StoredPlan } from '../../store/StoredPlan'

/** Day by day, from the weather that the revision was planned with. */
export function solarActivityOf({ scenario, summary }: StoredPlan): SolarActivityCurves {
  const { hasDrag, weather } = scenario.propagatorOf().forces
  const spans = withEarthData(summary.earth, () => weather.spansOver(summary.start, summary.end))
  return {
    hasDrag,
    spans: spans.map((span): ActivitySpan => {
      const [firstMjd, lastMjd] = [span.from, span.to].map((date) => mjdOfUnixMs(Date.parse(date)))
      // The last day is given again at its end, so that the spans meet.
      const pointsOf = (quantity: keyof SolarActivity): ActivitySpan['ap'] =>
        Array.from({ length: lastMjd - firstMjd + 2 }, (_, day) => [
          unixMsOfMjd(firstMjd + day),
          weather.activityOn(Math.min(firstMjd + day, lastMjd))[quantity],
        ])
      return { ...span, f107: pointsOf('f107'), ap: pointsOf('ap') }
    }),
  }
}
