/**
 * Orbit determination for one object: screen its observations, detect its maneuvers, fit the last
 * coast, and predict it. A `TrackedOrbit` is stored as JSON, so its keys must keep their names.
 */
import { DEFAULT_DRAG_COEFFICIENT } from '../../../shared/forces'
import { InputError } from '../../../shared/InputError'
import { LIMITS } from '../../../shared/limits'
import type { Aliases, QuarantinedRun } from '../../../shared/tracking'
import { dragOf } from '../../astro/forces/drag'
import type { Dynamics } from '../../astro/forces/ForceModel'
import { describeReentry, ReentryError } from '../../astro/propagation/ReentryError'
import type { Instant } from '../../astro/time/Instant'
import { bracketBurns } from './bracketBurns'
import type { DetectedManeuver } from './DetectedManeuver'
import { bracketedManeuver, detectManeuvers, relocationBetween } from './detectManeuvers'
import { withoutDrag } from './fitForces'
import { fitObservations, propagatorOf, type ObservationFit } from './fitObservations'
import { isElementSet, isPosition, type Observation } from './Observation'
import { observedTrend, type ObservedTrend } from './observedTrend'
import { historyOfElementSets, historyOfPositions, type OrbitHistory } from './orbitHistory'
import { predictMotion, type PredictedMotion } from './predictMotion'
import { screenObservations } from './quarantine'
import { rejectedRuns } from './quarantinedRuns'

export interface FitInput {
  /** In time order. */
  readonly observations: readonly Observation[]
  /** The times of burns that the log knows of. */
  readonly burns: readonly number[]
  readonly dynamics: Dynamics
}

export interface FittedOrbit {
  readonly fit: ObservationFit
  readonly dynamics: Dynamics
  /** One history for each kind of observation, and the maneuvers detected in them. */
  readonly levels: readonly OrbitHistory[]
  readonly changes: readonly DetectedManeuver[]
  /** Absent from a fit that was stored before records were screened. */
  readonly quarantined?: readonly QuarantinedRun[]
}

export interface TrackedOrbit extends FittedOrbit, PredictedMotion {
  readonly trend?: ObservedTrend
}

export interface NoOrbit {
  readonly failure: string
  /** If that is the cause. */
  readonly reentry?: Instant
}

export interface TrackedObject {
  /** Its id in plans and in the log, which never changes. */
  readonly id: string
  readonly aliases: Aliases
  /** The operator's choice: a slot, `HOLD` or `NO_THRUSTER`; null for none, and absent if it is left to Trellis. */
  readonly pin?: string | null
  readonly orbit: TrackedOrbit | NoOrbit
}

/** The pins that name no slot. A slot's name has no small letters, so none can be mistaken for them. */
export const HOLD = 'hold'
export const NO_THRUSTER = 'no-thruster'

export function determineOrbit({ observations, burns, dynamics }: FitInput): FittedOrbit | NoOrbit {
  return orFailure(() => {
    if (observations.length === 0) throw new RangeError('no file has given its orbit yet')
    const { accepted, quarantined, jumps } = screenObservations(observations)
    const relocations = jumps.map(([before, after]) => relocationBetween(before, after))
    // The drag coefficient is not yet known, and too large a one would make a coast look like a climb.
    const { levels, changes, coastsFrom } = findManeuvers(
      accepted,
      burns,
      withoutDrag(dynamics),
      relocations,
    )
    const fitted = fitSpacecraft(accepted, [...burns, ...coastsFrom], dynamics)
    const runs = [...quarantined, ...rejectedRuns(fitted.fit)].sort((a, b) =>
      a.from.localeCompare(b.from),
    )
    return { ...fitted, levels, changes, quarantined: runs }
  })
}

/** A drag coefficient over the limit means that the area is far too small, so that is raised instead. */
function fitSpacecraft(
  observations: readonly Observation[],
  burns: readonly number[],
  dynamics: Dynamics,
): Pick<FittedOrbit, 'fit' | 'dynamics'> {
  const fit = fitObservations(observations, burns, dynamics)
  const body = { ...dynamics.body, ...fit.pressure }
  const { dragAreaM2, dragCoefficient } = dragOf(body)
  if (dragCoefficient <= LIMITS.dragCoefficient) return { fit, dynamics: { ...dynamics, body } }
  const raised = {
    dragAreaM2: (dragAreaM2 * dragCoefficient) / DEFAULT_DRAG_COEFFICIENT,
    dragCoefficient: DEFAULT_DRAG_COEFFICIENT,
  }
  return fitSpacecraft(observations, burns, { ...dynamics, body: { ...dynamics.body, ...raised } })
}

/** `coastsFrom` has the time at which the coast after each change begins. */
function findManeuvers(
  observations: readonly Observation[],
  burns: readonly number[],
  dynamics: Dynamics,
  jumps: readonly DetectedManeuver[],
): Pick<FittedOrbit, 'levels' | 'changes'> & { coastsFrom: number[] } {
  const positions = observations.filter(isPosition)
  const located = [
    ...jumps,
    ...bracketBurns(positions, propagatorOf(dynamics)).map(bracketedManeuver),
  ]
  const coasting = positions.filter(
    ({ epoch }) => !located.some(({ from, to }) => epoch > from && epoch < to),
  )
  const breaks = [...burns, ...located.map(({ to }) => to)]
  const ofPositions = historyOfPositions(coasting, breaks, dynamics)
  const ofSets = historyOfElementSets(observations.filter(isElementSet))
  const gradual = detectManeuvers(ofPositions, located)
  const overlap = (a: DetectedManeuver, b: DetectedManeuver): boolean =>
    a.from < b.to && b.from < a.to
  const changes = [...located, ...gradual, ...detectManeuvers(ofSets)]
    .filter((change, index, all) => !all.slice(0, index).some((other) => overlap(change, other)))
    .sort((a, b) => a.from - b.from)
  // Thrust too gentle to locate may last to the end of the data, and the last arc is then the best there is.
  const lastArcFrom = ofPositions.levels.at(-1)?.from ?? Infinity
  return {
    levels: [ofPositions, ofSets].filter(({ levels }) => levels.length > 0),
    changes,
    coastsFrom: [...changes, ...jumps].map((change) =>
      gradual.includes(change) ? Math.min(change.to, lastArcFrom) : change.to,
    ),
  }
}

export function trackOrbit(input: FitInput): TrackedOrbit | NoOrbit {
  const fitted = determineOrbit(input)
  if ('failure' in fitted) return fitted
  return orFailure(() => {
    const { fit, dynamics } = fitted
    const predicted = predictMotion(fit.state, dynamics)
    const sets = screenObservations(input.observations).accepted.filter(isElementSet)
    const trend = observedTrend(sets, fit.state.epoch, predicted, propagatorOf(dynamics).forces)
    return { ...fitted, ...predicted, trend }
  })
}

function orFailure<T>(work: () => T): T | NoOrbit {
  try {
    return work()
  } catch (error) {
    if (error instanceof ReentryError)
      return { failure: `it ${describeReentry(error.epoch)}`, reentry: error.epoch }
    if (error instanceof RangeError || error instanceof InputError)
      return { failure: error.message }
    throw error
  }
}

export function hasOrbit<T extends Pick<TrackedObject, 'orbit'>>(
  object: T,
): object is T & { readonly orbit: TrackedOrbit } {
  return !('failure' in object.orbit)
}
