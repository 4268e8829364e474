/** How drag goes on beyond a plan, as the space weather changes the density. */
import { Atmosphere } from '../../astro/environment/Atmosphere'
import { TURN_RAD } from '../../astro/math/angles'
import { mean } from '../../astro/math/statistics'
import { DAY_S, later, type Instant } from '../../astro/time/Instant'
import type { ResolvedScenario } from '../scenario/ResolvedScenario'

/** Half a year, which averages out the semiannual swing of the density. */
export const TREND_STEP_S = (365.25 / 2) * DAY_S
/** Two solar cycles. */
const TREND_STEPS = 44
/** Days sampled, and places on each. A plan may be short enough for one storm to count. */
const DAYS = { plan: 120, step: 12 }
const PLACES = 24

/** The mean density at perigee height in each step after the plan's end, over its mean during the plan. */
export function dragTrendOf(scenario: ResolvedScenario): number[] {
  const { start, end, referenceSlot } = scenario
  const { semiMajorAxisKm, eccentricity, inclinationRad } = referenceSlot.elements
  const { environment, weather } = scenario.propagatorOf().forces
  const atmosphere = new Atmosphere(environment.earth, weather)
  const radiusKm = semiMajorAxisKm * (1 - eccentricity)
  // The orbit's latitudes, at all local times, since its node and perigee turn.
  const places = Array.from({ length: PLACES }, (_, index) => {
    const longitudeRad = (TURN_RAD * index) / PLACES
    const zKm = radiusKm * Math.sin(inclinationRad) * Math.sin(7 * longitudeRad)
    const fromAxisKm = Math.sqrt(radiusKm ** 2 - zKm ** 2)
    return [fromAxisKm * Math.cos(longitudeRad), fromAxisKm * Math.sin(longitudeRad), zKm]
  })
  const meanDensity = (from: Instant, spanS: number, days: number): number =>
    mean(
      Array.from({ length: days }, (_, day) => later(from, (spanS * (day + 0.5)) / days)).flatMap(
        (epoch) => places.map(([x, y, z]) => atmosphere.densityKgPerM3(epoch, x, y, z)),
      ),
    )
  const planned = meanDensity(start, end - start, DAYS.plan)
  return Array.from({ length: TREND_STEPS }, (_, step) => {
    const density = meanDensity(later(end, step * TREND_STEP_S), TREND_STEP_S, DAYS.step)
    // Each satellite stores these.
    return Number((density / planned).toPrecision(3))
  })
}
