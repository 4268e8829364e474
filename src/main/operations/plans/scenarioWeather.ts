import type { Scenario } from '../../../shared/scenario'
import type { WeatherSpan } from '../../../shared/weather'
import { resolveScenario } from '../../planning/scenario/resolveScenario'

/** The space weather that a scenario is planned in, with the Earth data in use. None without drag. */
export function weatherOf(source: Scenario): { spans: WeatherSpan[]; sentence: string | null } {
  const scenario = resolveScenario(source)
  const { start, end } = scenario
  const { hasDrag, weather } = scenario.propagatorOf().forces
  return hasDrag
    ? { spans: weather.spansOver(start, end), sentence: `${weather.describeOver(start, end)}.` }
    : { spans: [], sentence: null }
}
