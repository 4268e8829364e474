import { findEclipses, type Eclipse } from '../../astro/environment/eclipse'
import { norm } from '../../astro/math/vector'
import type { Instant } from '../../astro/time/Instant'
import { fundBurns } from '../fuel/ledger'
import { flyEvents } from '../model/flyEvents'
import type { Burn } from '../model/Plan'
import { cycleOf } from '../scheduling/schedule'
import { mainBurnOf, strategyOf } from '../strategies/strategyTable'
import { BurnPlacer, type PlacerOptions } from '../targeting/BurnPlacer'
import { trimBeforeFirst } from '../targeting/trim'

/**
 * Takes a satellite through every correction. One that has begun keeps the strategy that it began with.
 * `goOn` may add burns after them, before the last commitments are applied.
 */
export function followSchedule(
  options: Omit<PlacerOptions, 'mainBurnOf'>,
  goOn?: (placer: BurnPlacer) => void,
): BurnPlacer {
  const { schedule } = options
  const placer = new BurnPlacer({ ...options, mainBurnOf })
  trimBeforeFirst(placer)
  for (let campaign = 1; campaign <= schedule.corrections.length; campaign++) {
    const cycle = cycleOf(schedule, campaign)
    placer.begin(cycle)
    strategyOf(cycle).correct(placer, cycle)
  }
  goOn?.(placer)
  placer.sequence.advanceTo(Infinity)
  return placer
}

/** An executed burn cost what the ledger says. The rest are paid for from what is left. */
export function burnsOf({ sequence, options: { scenario, satellite } }: BurnPlacer): Burn[] {
  const { history, maneuvers } = sequence
  const spacecraft = scenario.spacecraftOf(satellite.slot.id)
  const fundings = fundBurns(
    maneuvers
      .filter(({ id }) => !history.paid.has(id))
      .map(({ epoch, deltaVGcrfMps }) => (epoch > history.gaugedAt ? norm(deltaVGcrfMps) : 0)),
    history.propellantKg ?? spacecraft.propellantKg,
    spacecraft,
  )
  let next = 0
  return maneuvers.map((maneuver) => ({
    ...maneuver,
    isFlown: sequence.statusOf(maneuver) === 'executed',
    conflicts: [],
    ...(history.paid.get(maneuver.id) ?? fundings[next++]),
  }))
}

/** Looks for eclipses along the planned flight, if the constraints care about them. */
export function eclipseFinder(placer: BurnPlacer): (from: number, to: number) => Eclipse[] {
  const { scenario, satellite } = placer.options
  const { propagator, events } = placer.sequence
  if (!scenario.constraints.avoidEclipse) return () => []
  const trajectory = flyEvents(propagator, satellite.initial, events)
  return (from, to) => {
    const start = Math.max(scenario.start, from) as Instant
    return findEclipses(trajectory, start, to as Instant, scenario.environment)
  }
}
