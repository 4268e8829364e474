import type { Scenario } from '../../../shared/scenario'
import { clockMs } from '../core/clock'
import { DAY_MS, date, floorTo } from '../core/format'

/** A design or a template as a new scenario. It starts tomorrow, unless its epoch is later or its slots are tied to that epoch. */
export function asProposal(scenario: Scenario): Scenario {
  const { epoch, slots, orbit, strategy } = scenario
  const tomorrowMs = floorTo(clockMs(), DAY_MS) + DAY_MS
  const isKept =
    slots !== undefined || orbit.phaseRateDegPerDay !== undefined || Date.parse(epoch) > tomorrowMs
  return {
    ...scenario,
    epoch: isKept ? epoch : new Date(tomorrowMs).toISOString(),
    strategy: { ...strategy, notBefore: isKept ? date(tomorrowMs) : undefined },
  }
}
