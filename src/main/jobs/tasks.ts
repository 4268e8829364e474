import type { EarthData } from '../astro/earthData'
import { ForceModel, type ForceSpec } from '../astro/forces/ForceModel'
import { toFrame, type Frame } from '../astro/frames/frames'
import { propagate } from '../astro/propagate'
import type { OrbitState } from '../astro/state'
import type { Instant } from '../astro/time'
import { readOrbitFile } from '../formats/orbits/readOrbitFile'
import { suggestCycles } from '../planning/design/repeatCycles'
import { measureShape, refineShape } from '../planning/design/shapeSearch'
import { sketchLattice } from '../planning/design/sketch'
import { tabulateSatellite } from '../planning/design/tables'
import { eclipsesOf, sampleEphemeris, sampleLegs, traceGroundTrack } from '../planning/geometry'
import { placeAt } from '../planning/latticePlots'
import { PLANNING_STEPS } from '../planning/planConstellation'
import { accelerationStudy, raanStudy } from '../planning/studies'
import { leadingRateRadPerS, repeatingAxisKm } from '../planning/survey'
import { fitEvidence, trackOrbit } from '../planning/tracking/trackOrbit'

interface Flight {
  readonly state: OrbitState
  readonly epochs: readonly Instant[]
  readonly spec: ForceSpec
}

/** All that a worker can do. Each task takes one item, and a context shared by the batch. */
export const TASKS = {
  ...PLANNING_STEPS,
  sampleEphemeris,
  sampleLegs,
  traceGroundTrack,
  placeAt,
  eclipsesOf,
  accelerationStudy,
  raanStudy,
  sketchLattice,
  repeatingAxisKm,
  leadingRateRadPerS,
  suggestCycles,
  tabulateSatellite,
  measureShape,
  refineShape,
  readOrbitFile,
  fitEvidence,
  trackOrbit,
  propagate: ({ state, epochs, spec }: Flight, frame: Frame): OrbitState[] =>
    propagate(state, epochs, new ForceModel(spec)).map((flown) => toFrame(frame, flown)),
}

export type TaskName = keyof typeof TASKS
export type ItemOf<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[0]
export type ContextOf<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[1]
export type ResultOf<Name extends TaskName> = ReturnType<(typeof TASKS)[Name]>

export interface Batch {
  readonly task: TaskName
  readonly items: readonly unknown[]
  readonly context: unknown
  /** Sent only when it is not what the worker already has. */
  readonly earth?: EarthData
}
