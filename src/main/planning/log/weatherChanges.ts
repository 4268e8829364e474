/** How two revisions differ in the space weather that their files give. */
import { datesOf } from '../../../shared/weather'
import { later, type Instant } from '../../astro/time/Instant'
import { formatMjd, mjdOf } from '../../astro/time/mjd'
import type { ResolvedScenario } from '../scenario/ResolvedScenario'
import { decays } from '../slots/withoutDrag'

/**
 * The dates, from the first to the last before `until`, on which the weather differs. Null if there
 * are none, or if either scenario has no drag to make up or has constant weather.
 */
export function datesOfOtherWeather(
  from: ResolvedScenario,
  to: ResolvedScenario,
  until: Instant,
): string | null {
  const [were, are] = [from, to].map((scenario) => {
    const { forces } = scenario.propagatorOf()
    return decays(scenario.referenceSlot, forces) && !scenario.source.spaceWeather
      ? forces.weather
      : null
  })
  if (!were || !are || until <= to.start) return null
  const [firstMjd, lastMjd] = [to.start, later(until, -1e-3)].map((epoch) => mjdOf(epoch))
  const changed = Array.from({ length: lastMjd - firstMjd + 1 }, (_, day) => firstMjd + day).filter(
    (mjd) => {
      const [was, is] = [were.activityOn(mjd), are.activityOn(mjd)]
      return was.f107 !== is.f107 || was.f107Mean !== is.f107Mean || was.ap !== is.ap
    },
  )
  if (changed.length === 0) return null
  return datesOf({ from: formatMjd(changed[0]), to: formatMjd(changed[changed.length - 1]) })
}
