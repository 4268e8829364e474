import type { Problem } from '../../../../shared/InputError'
import type { Scenario } from '../../../../shared/scenario'
import type { PlacedSatellite } from '../../model/PlacedFleet'
import type { Step } from '../../model/Step'
import { periodicSchedule, type Schedule } from '../../scheduling/schedule'
import type { Booking } from '../../scheduling/Timetable'
import { generateSlots } from '../../slots/generateSlots'
import { limitsOf } from '../../slots/limits'
import { BurnPlacer } from '../../targeting/BurnPlacer'
import type { Strategy } from '../Strategy'
import { adviceOnExit } from './advice'
import type { PhasingTarget } from './bounds'
import { controlsOf, IN_PLANE_QUANTITIES } from './Control'
import { keepStation, type KeptFlight } from './keepStation'
import { lowerBoundMps } from './lowerBound'
import { phasingOf, phasingProbes, type LoneFlight } from './phasing'
import { upkeepOf } from './upkeep'

interface PhasedSchedule extends Schedule {
  readonly phasing?: PhasingTarget
}

const NARROW_BOX =
  "The daily terms of the Earth's field nearly fill this box, and no burn removes them."

function optimising(burnsOutOfPlane: boolean): Omit<Strategy, 'title' | 'summary'> {
  const keep = (placer: BurnPlacer, others: readonly Booking[]): KeptFlight => {
    const { satellite, schedule } = placer.options
    const { phasing = null } = schedule as PhasedSchedule
    return keepStation(
      placer,
      controlsOf(satellite, placer.sequence.propagator, burnsOutOfPlane, phasing),
      others,
    )
  }
  const flyAlone: Step<PlacedSatellite, Schedule, LoneFlight> = {
    title: burnsOutOfPlane ? 'Setting the phasing' : 'Setting the phasing in plane',
    progress: [0.15, 0.25],
    satelliteOf: ({ slot }) => slot.id,
    perform(satellite, scenario, schedule) {
      const placer = new BurnPlacer({
        scenario,
        satellite,
        schedule,
        mainBurnOf: () => ({ kind: 'in-plane', earliest: Infinity }),
      })
      const { flown, made } = keep(placer, [])
      return {
        samples: flown,
        burnsMps: made.flatMap(({ control, deltaVMps }) =>
          control.kind === 'in-plane' ? deltaVMps : [],
        ),
      }
    },
  }
  return {
    turnsPlane: false,
    holdsPlane: burnsOutOfPlane,
    mainBurn: 'in-plane',
    validate: (scenario) => boxProblems(scenario, burnsOutOfPlane),

    steps: [flyAlone],

    /** Only the corrections that have begun. The rest follow from the burns. */
    async schedule(fleet, run): Promise<PhasedSchedule> {
      const { scenario, driftRadPerS, history } = fleet
      const schedule = {
        ...periodicSchedule(scenario, driftRadPerS, history),
        corrections: history.begun,
        following: null,
      }
      const probes = phasingProbes(fleet)
      if (probes.length === 0) return schedule
      return {
        ...schedule,
        phasing: phasingOf(fleet, await run(flyAlone, probes, scenario, schedule)),
      }
    },

    /** What has begun is made of commitments, which stay as they are. */
    correct: () => undefined,

    optimise(placer, others) {
      const { sequence, options } = placer
      const { end } = options.schedule
      const keeping = keep(placer, others)
      const lowerBoundDeltaVMps = lowerBoundMps(keeping, end)
      sequence.advanceTo(Infinity)
      const isNarrow = keeping.controls.some(({ bounds }) =>
        bounds.some(({ isWidened }) => isWidened),
      )
      const advice = isNarrow ? NARROW_BOX : (keeping.diagnosis?.advice ?? null)
      return { lowerBoundDeltaVMps, upkeep: upkeepOf(sequence, keeping.controls, end), advice }
    },

    adviceOnExit,
  }
}

export const OPTIMAL_STRATEGY: Strategy = {
  ...optimising(true),
  title: 'Least Δv (optimal)',
  summary: 'Holds every limit of the box, with the least Δv and few burns.',
}

export const IN_PLANE_STRATEGY: Strategy = {
  ...optimising(false),
  title: 'Tangential (in-plane)',
  summary: 'The same planner, with burns along the orbit only.',
}

function* boxProblems(scenario: Scenario, burnsOutOfPlane: boolean): Generator<Problem> {
  const isHeld = generateSlots(scenario, false).some((slot) =>
    limitsOf(slot).some(
      ({ quantity }) => burnsOutOfPlane || IN_PLANE_QUANTITIES.includes(quantity),
    ),
  )
  // A real fleet may have nothing to keep, and be only tracked.
  if (isHeld || scenario.fleet) return
  yield {
    field: 'box.trackDeg',
    message:
      'is missing; give a number from 0.001 to 30, or another limit such as alongTrackKm or longitudeDeg',
  }
}
