import { wrapSigned } from '../../astro/math/angles'
import { mean, spreadOver } from '../../astro/math/statistics'
import { dragTrendOf } from '../fuel/dragTrend'
import { NO_SATELLITE_HISTORY, type History } from '../log/History'
import { fastestDrifting, type PlacedFleet, type PlacedSatellite } from '../model/PlacedFleet'
import type { Step, StepRunner } from '../model/Step'
import type { ResolvedScenario } from '../scenario/ResolvedScenario'
import type { Schedule } from '../scheduling/schedule'
import { offsetBetween } from '../slots/coordinates'
import { surveyDrag } from '../slots/dragSurvey'
import { fixedUnderDrag } from '../slots/fixedUnderDrag'
import { initialOrbitOf } from '../slots/preservation'
import { probeCount } from '../slots/probes'
import { ReferenceTrack } from '../slots/ReferenceTrack'
import type { SlotRates } from '../slots/secularMotion'
import { inSlotAxes, isFixed, slotCoordinatesAt, type Slot } from '../slots/Slot'
import { strategyOf } from '../strategies/strategyTable'
import { servicesOf } from './followSchedule'
import { checkDrift, SURVEY, type Survey } from './survey'

/** A sample has a whole multiple of `probeCount` slots, so that it includes the fleet's own probes. */
const SLOTS_PER_PROBE = 4
/** With fewer satellites than this, placing them all takes little longer than scheduling a sample. */
const MIN_FLEET_TO_SAMPLE = 250

type SlotOrbit = Omit<PlacedSatellite, 'history' | 'placements'>

/** Finds a satellite's initial orbit, and measures how its ground track then drifts. */
export const PLACE_SATELLITE: Step<Slot, SlotRates, SlotOrbit> = {
  title: 'Preserving the lattice',
  progress: [0.02, 0.15],
  perform(given, scenario, rates) {
    const slotRateRadPerS = rates.phaseRateRadPerS
    const orbit = initialOrbitOf(given, scenario, slotRateRadPerS)
    const propagator = scenario.propagatorOf(given.id)
    const slot = fixedUnderDrag(given, rates, propagator.forces)
    const track = new ReferenceTrack(orbit.initial, slotRateRadPerS, slot, propagator)
    const own = track.coordinatesOf(inSlotAxes(orbit.initial, slot, propagator.forces))
    // Lags count from the first node. In a low orbit the periodic terms differ there from the start's.
    const aheadRad = track.decays
      ? wrapSigned(track.first.phaseRad - slotCoordinatesAt(slot, track.first.epoch).phaseRad)
      : offsetBetween(slotCoordinatesAt(slot), own).phaseRad
    return {
      ...orbit,
      slot,
      grid: track.grid,
      driftRadPerS: track.driftToEdge(scenario.horizonDays),
      slotRateRadPerS,
      slotLagS: isFixed(slot) ? aheadRad / slotRateRadPerS : 0,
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
    const sample = await place(spreadOver(all, SLOTS_PER_PROBE * probeCount(scenario, all.length)))
    await strategyOf(scenario.strategy).checkSample?.(
      await surveyDrag(sample, run),
      all.length,
      servicesOf(run),
    )
  }
  return { ...(await place(slots)), closest }
}

export async function scheduleFleet(fleet: PlacedFleet, run: StepRunner): Promise<Schedule> {
  const surveyed = await surveyDrag(fleet, run)
  const schedule = await strategyOf(fleet.scenario.strategy).schedule(surveyed, servicesOf(run))
  const pressuresPa = surveyed.dragProbes.flatMap((probe) => probe.pressuresPa)
  if (pressuresPa.length === 0) return schedule
  return { ...schedule, drag: { meanPa: mean(pressuresPa), trend: dragTrendOf(fleet.scenario) } }
}
