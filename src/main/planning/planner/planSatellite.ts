import type { Conflict } from '../../../shared/plan'
import type { Instant } from '../../astro/time/Instant'
import { withDragMakeUp } from '../fuel/dragMakeUp'
import { outlookOf } from '../fuel/outlook'
import { summaryOf, totalDeltaVMps } from '../model/Maneuver'
import type { PlacedSatellite } from '../model/PlacedFleet'
import type { Burn, Satellite } from '../model/Plan'
import type { Step } from '../model/Step'
import type { Schedule } from '../scheduling/schedule'
import type { Booking } from '../scheduling/Timetable'
import type { Optimised } from '../strategies/Strategy'
import { strategyOf } from '../strategies/strategyTable'
import type { BurnPlacer } from '../targeting/BurnPlacer'
import { missedMainBurnOf, overlapOf } from '../verification/burnSequence'
import { termsOf } from '../verification/latticeRecords'
import { verifyPlan, type VerificationFlight } from '../verification/verifyPlan'
import { burnsOf, eclipseFinder, followSchedule } from './followSchedule'

export interface SatellitePlan extends Pick<
  Satellite,
  'extrapolation' | 'depletion' | 'finalPropellantKg' | 'lowerBoundDeltaVMps'
> {
  readonly burns: readonly Burn[]
  readonly flight: VerificationFlight
  readonly advice: string | null
}

interface SatelliteContext {
  readonly schedule: Schedule
  /** When to note its place in the lattice. */
  readonly sampleEpochs: readonly Instant[]
  /** The burns of other satellites that an optimiser must keep clear of. */
  readonly others?: readonly Booking[]
}

/** Plans a satellite's burns, pays for them, and verifies them by flying them from the start. */
export const PLAN_SATELLITE: Step<PlacedSatellite, SatelliteContext, SatellitePlan> = {
  title: 'Planning and verifying burns',
  progress: [0.15, 1],
  satelliteOf: ({ slot }) => slot.id,
  perform(satellite, scenario, { schedule, sampleEpochs, others = [] }) {
    const { slot, history } = satellite
    const strategy = strategyOf(scenario.strategy)
    let optimised: Optimised | undefined
    const placer = followSchedule({ scenario, satellite, schedule }, (each) => {
      optimised = strategy.optimise?.(each, others)
    })
    const { events, propagator, coast, maneuvers } = placer.sequence
    const terms = termsOf(scenario, slot.id, schedule.end)
    const flight = verifyPlan(satellite, propagator, events, terms, sampleEpochs)
    // An optimiser may foresee a shortfall that later burns make good.
    if (optimised && flight.excursions.every(({ exit, isHeld }) => !isHeld || exit === null))
      placer.shortIds.clear()
    const burns = checkedBurnsOf(placer)

    const tankKg = history.propellantKg ?? scenario.spacecraftOf(slot.id).propellantKg
    const open = burns.filter((burn) => !burn.isFlown)
    const planned = open.filter(({ epoch }) => epoch > history.gaugedAt).map(summaryOf)
    const end = { last: coast.origin, maneuvers, schedule }
    const upkeep = optimised?.upkeep ?? strategy.extrapolate?.(end) ?? null
    const extrapolation = withDragMakeUp(upkeep, end, scenario, slot)
    const { depletion } = outlookOf(scenario, slot, tankKg, planned, extrapolation)
    const finalPropellantKg = open.at(-1)?.propellantLeftKg ?? tankKg
    const committedMps = totalDeltaVMps(
      burns.filter((burn) => placer.sequence.statusOf(burn) !== 'planned'),
    )
    const lowerBoundDeltaVMps = optimised ? committedMps + optimised.lowerBoundDeltaVMps : null
    return {
      burns,
      flight,
      extrapolation,
      depletion,
      finalPropellantKg,
      lowerBoundDeltaVMps,
      advice: optimised?.advice ?? null,
    }
  },
}

/** With the conflicts that concern this satellite alone. */
function checkedBurnsOf(placer: BurnPlacer): Burn[] {
  const { sequence, misfits, shortIds, periodS, options } = placer
  const eclipsesOver = eclipseFinder(placer)
  return burnsOf(placer).map((burn, index, all) => {
    if (burn.isFlown) return burn
    const { id, epoch, durationS } = burn
    const isCommitted = sequence.statusOf(burn) !== 'planned'
    const missed = isCommitted && missedMainBurnOf(burn, all, sequence.history.missed)
    const isBeyond = isCommitted && epoch > options.scenario.end
    const misfit = missed
      ? `Was to follow ${missed.id}, which was not flown`
      : (misfits.get(id) ?? (isBeyond ? "Falls after the plan's length" : null))
    const conflicts: Conflict[] = misfit ? [{ rule: 'misfit', message: misfit }] : []
    if (shortIds.has(id))
      conflicts.push({
        rule: 'thrust',
        message: 'The thruster is too weak to give all that is needed in time',
      })
    const overlap = overlapOf(all, index, periodS)
    if (overlap) conflicts.push(overlap)
    if (eclipsesOver(epoch - durationS / 2, epoch + durationS / 2).length > 0)
      conflicts.push({ rule: 'eclipse', message: "In the Earth's shadow" })
    return { ...burn, conflicts }
  })
}
