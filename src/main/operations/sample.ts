import galileo from '../../../resources/scenarios/galileo-27.json'
import type { Scenario } from '../../shared/scenario'
import { DAY_S } from '../astro/time'
import { checkScenario } from '../planning/checkScenario'
import { surveyScenario } from '../planning/survey'

const DAY_MS = DAY_S * 1000
const CORRECTIONS_BEHIND = 3
const DAYS_TO_NEXT = 14

/** The paper's constellation, started long enough ago to have a past and a correction coming up. */
export function sampleScenario(nowMs: number): Scenario {
  const { intervalDays } = surveyScenario(checkScenario(galileo)).preview
  const ageDays = (CORRECTIONS_BEHIND + 1) * (intervalDays ?? 0) - DAYS_TO_NEXT
  const midnightMs = Math.round(nowMs / DAY_MS - ageDays) * DAY_MS
  return checkScenario({ ...galileo, epoch: new Date(midnightMs).toISOString() })
}
