import type { Problem } from '../../../../shared/InputError'
import type { Scenario } from '../../../../shared/scenario'
import { periodicSchedule } from '../../scheduling/schedule'
import { generateSlots } from '../../slots/generateSlots'
import { limitsOf } from '../../slots/limits'
import type { Strategy } from '../Strategy'
import { controlsOf, IN_PLANE_QUANTITIES } from './Control'
import { lowerBoundMps } from './lowerBound'
import { StationKeeper } from './StationKeeper'

function optimising(burnsOutOfPlane: boolean): Omit<Strategy, 'title' | 'summary'> {
  return {
    turnsPlane: false,
    mainBurn: 'in-plane',
    validate: (scenario) => boxProblems(scenario, burnsOutOfPlane),

    /** Only the corrections that have begun. The rest follow from the burns. */
    schedule: ({ scenario, driftRadPerS, history }) => ({
      ...periodicSchedule(scenario, driftRadPerS, history),
      corrections: history.begun,
      following: null,
    }),

    /** What has begun is made of commitments, which stay as they are. */
    correct: () => undefined,

    optimise(placer, others) {
      const { sequence, options } = placer
      const controls = controlsOf(options.satellite, sequence.propagator.forces, burnsOutOfPlane)
      const keeper = new StationKeeper(placer, controls, others)
      keeper.run()
      return {
        lowerBoundDeltaVMps: lowerBoundMps(keeper, keeper.from, options.schedule.end),
        upkeep: null,
        advice: null,
      }
    },

    adviceOnExit: () => 'Widen the box.',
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
  if (isHeld) return
  yield {
    field: 'box.trackDeg',
    message:
      'is missing; give a number from 0.001 to 30, or another limit such as alongTrackKm or longitudeDeg',
  }
}
