import { LIMITS } from '../../../shared/limits'
import { TURN_RAD } from '../../astro/math/angles'
import { mean, spreadOver } from '../../astro/math/statistics'
import { toState } from '../../astro/orbits/elements'
import { DAY_S } from '../../astro/time/Instant'
import { dragTrendOf } from '../fuel/dragTrend'
import { NO_SATELLITE_HISTORY, type History } from '../log/History'
import { fastestDrifting, type PlacedFleet, type PlacedSatellite } from '../model/PlacedFleet'
import type { Step, StepRunner } from '../model/Step'
import type { ResolvedScenario } from '../scenario/ResolvedScenario'
import { tooManyBurns } from '../scheduling/burnLimit'
import type { Schedule } from '../scheduling/schedule'
import { meanDragPa } from '../slots/dragSurvey'
import { osculatingOf } from '../slots/meanElements'
import { initialOrbitOf } from '../slots/preservation'
import { ReferenceTrack } from '../slots/ReferenceTrack'
import type { SlotRates } from '../slots/secularMotion'
import { withMeanMotion, withSunSynchronousInclination } from '../slots/settleSlot'
import { isFixed, type Slot } from '../slots/Slot'
import { strategyOf } from '../strategies/strategyTable'
import { PLAN_SATELLITE } from './planSatellite'
import { checkDrift, slotMotionOf, SURVEY, type Survey } from './survey'

const SAMPLED_SLOTS = 6
const SAMPLED_REVOLUTIONS = 150
/** The length that is offered aims at this part of the limit, since a sample counts only roughly. */
const OFFERED_SHARE = 0.7
/** With fewer satellites than this, placing them all takes little longer than scheduling a sample. */
const MIN_FLEET_TO_SAMPLE = 250

type SlotOrbit = Omit<PlacedSatellite, 'history' | 'placements'>

/** Finds a satellite's initial orbit, and measures how its ground track then drifts. */
export const PLACE_SATELLITE: Step<Slot, SlotRates, SlotOrbit> = {
  title: 'Preserving the lattice',
  progress: [0.02, 0.15],
  satelliteOf: ({ id }) => id,
  perform(given, scenario, shared) {
    const propagator = scenario.propagatorOf(given.id)
    const rates = scenario.source.slots ? slotMotionOf(given, scenario) : shared
    const slotRateRadPerS = rates.phaseRateRadPerS
    const tilted = withSunSynchronousInclination(given, propagator, slotRateRadPerS)
    const orbit = initialOrbitOf(tilted, scenario, slotRateRadPerS)
    const slot = strategyOf(scenario.strategy).optimise
      ? withMeanMotion(tilted, orbit, rates, propagator, !scenario.isRealFleet)
      : tilted
    const track = new ReferenceTrack(orbit.initial, slotRateRadPerS, slot, propagator)
    // A real satellite need not start on the track of a slot that is fixed.
    const reference =
      scenario.isRealFleet && isFixed(slot)
        ? new ReferenceTrack(
            toState(osculatingOf(slot, propagator), slot.epoch),
            slotRateRadPerS,
            slot,
            propagator,
          )
        : track
    return {
      ...orbit,
      slot,
      grid: reference.grid,
      driftRadPerS: slot.box.trackDeg
        ? track.driftToEdge(scenario.horizonDays)
        : track.driftRadPerS,
      slotRateRadPerS,
    }
  },
}

/**
 * Puts a satellite in each of `slots`. A large fleet is tried on a sample first, so that it is
 * refused before all of it has been flown.
 * @throws InputError if corrections would come too often or be too many.
 */
export async function placeFleet(
  scenario: ResolvedScenario,
  run: StepRunner,
  history: History,
  slots = scenario.slots,
): Promise<PlacedFleet & Pick<Survey, 'closest'>> {
  const [{ motion, closest }] = await run(SURVEY, [null], scenario, null)
  const place = async (some: readonly Slot[]): Promise<PlacedFleet> => {
    const placed = await run(PLACE_SATELLITE, some, scenario, motion)
    const satellites = placed.map((each) => ({
      ...each,
      history: history.satellites.get(each.slot.id) ?? NO_SATELLITE_HISTORY,
      placements: new Map(),
    }))
    const { driftRadPerS } = fastestDrifting({ satellites })
    checkDrift(scenario, driftRadPerS, motion)
    return { scenario, history, satellites, motion, driftRadPerS }
  }

  const all = scenario.slots
  if (all.length >= MIN_FLEET_TO_SAMPLE) {
    const sample = await place(spreadOver(all, SAMPLED_SLOTS))
    if (strategyOf(scenario.strategy).optimise) await checkOptimisedBurns(sample, all.length, run)
  }
  return { ...(await place(slots)), closest }
}

export async function scheduleFleet(fleet: PlacedFleet, run: StepRunner): Promise<Schedule> {
  const schedule = await strategyOf(fleet.scenario.strategy).schedule(fleet, run)
  const meanPa = await meanDragPa(fleet, run)
  return meanPa.size === 0
    ? schedule
    : { ...schedule, drag: { meanPa, trend: dragTrendOf(fleet.scenario) } }
}

/** @throws InputError if a sample of a fleet, planned for a short time, shows that the whole would take too many burns. */
async function checkOptimisedBurns(
  sample: PlacedFleet,
  satellites: number,
  run: StepRunner,
): Promise<void> {
  const { horizonDays } = sample.scenario
  const revolutionsPerDay = (sample.motion.phaseRateRadPerS * DAY_S) / TURN_RAD
  if (satellites * horizonDays * revolutionsPerDay < LIMITS.optimisedBurns) return
  const scenario = sample.scenario.withHorizon(
    Math.min(horizonDays, SAMPLED_REVOLUTIONS / revolutionsPerDay),
  )
  const schedule = await strategyOf(scenario.strategy).schedule({ ...sample, scenario }, run)
  const planned = await run(
    { ...PLAN_SATELLITE, progress: PLACE_SATELLITE.progress },
    sample.satellites,
    scenario,
    { schedule, sampleEpochs: [] },
  )
  // A first burn may only stop the initial drift, and so is counted once.
  const perDay =
    mean(planned.map(({ burns }) => Math.max(0, burns.length - 1))) / scenario.horizonDays
  const burns = Math.round(satellites * (1 + horizonDays * perDay))
  const offeredDays = ((OFFERED_SHARE * LIMITS.optimisedBurns) / satellites - 1) / perDay
  if (burns > LIMITS.optimisedBurns)
    throw tooManyBurns(burns, LIMITS.optimisedBurns, Math.max(1, Math.floor(offeredDays)))
}
