import type { ForceModelName } from '../../shared/scenario'
import { FORCE_MODELS } from '../astro/forces'
import { propagate } from '../astro/propagate'
import type { OrbitState } from '../astro/state'
import type { Instant } from '../astro/time'
import { sampleEphemeris, sampleLegs, traceGroundTrack } from '../planning/geometry'
import { placeAt } from '../planning/latticePlots'
import { PLANNING_STEPS } from '../planning/planConstellation'

/** All that a worker can do. Each task takes one item, and a context shared by the batch. */
export const TASKS = {
  ...PLANNING_STEPS,
  sampleEphemeris,
  sampleLegs,
  traceGroundTrack,
  placeAt,
  propagate: (
    { state, epochs }: { readonly state: OrbitState; readonly epochs: readonly Instant[] },
    forces: ForceModelName,
  ): OrbitState[] => propagate(state, epochs, FORCE_MODELS[forces]),
}

export type TaskName = keyof typeof TASKS
export type ItemOf<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[0]
export type ContextOf<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[1]
export type ResultOf<Name extends TaskName> = ReturnType<(typeof TASKS)[Name]>

export interface Batch {
  readonly task: TaskName
  readonly items: readonly unknown[]
  readonly context: unknown
}
