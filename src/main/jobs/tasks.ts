import { withEarthData, type EarthData } from '../astro/environment/earthData'
import { ForceModel, type ForceSpec } from '../astro/forces/ForceModel'
import { toFrame, type Frame } from '../astro/frames/frames'
import { propagate } from '../astro/propagation/propagate'
import type { OrbitState } from '../astro/orbits/OrbitState'
import type { Instant } from '../astro/time/Instant'
import { readOrbitFile } from '../formats/orbits/readOrbitFile'
import { unpackEarthData, type PackedEarthData } from '../formats/earth/packedEarthData'
import { suggestCycles } from '../planning/design/repeatCycles'
import { measureShape, refineShape } from '../planning/design/shapeSearch'
import { sketchLattice } from '../planning/design/sketch'
import { tabulateSatellite } from '../planning/design/tables'
import { eclipsesOf, sampleEphemeris, traceGroundTrack } from '../planning/ephemerides/geometry'
import { flyUncorrected, placeAt } from '../planning/ephemerides/latticePlots'
import { PLANNING_STEPS } from '../planning/planner/planConstellation'
import { sampleSegments } from '../planning/ephemerides/segments'
import { accelerationStudy, raanStudy } from '../planning/design/studies'
import { leadingRateRadPerS, repeatingAxisKm } from '../planning/planner/survey'
import { fitEvidence, trackOrbit } from '../planning/tracking/trackOrbit'

interface Propagation {
  readonly state: OrbitState
  readonly epochs: readonly Instant[]
  readonly spec: ForceSpec
}

interface RevisionContext {
  readonly earth: PackedEarthData
}

/** A task about a stored revision. It runs with that revision's Earth data, not the installed. */
function ofRevision<Item, Result, Context = unknown>(
  task: (item: Item, context: Context) => Result,
): (item: Item, context: Context & RevisionContext) => Result {
  return (item, context) => withEarthData(unpackEarthData(context.earth), () => task(item, context))
}

/** All that a worker can do. Each task takes one item, and a context shared by the batch. */
export const TASKS = {
  ...PLANNING_STEPS,
  sampleEphemeris: ofRevision(sampleEphemeris),
  sampleSegments: ofRevision(sampleSegments),
  traceGroundTrack: ofRevision(traceGroundTrack),
  flyUncorrected: ofRevision(flyUncorrected),
  placeAt: ofRevision(placeAt),
  eclipsesOf: ofRevision(eclipsesOf),
  accelerationStudy: ofRevision(accelerationStudy),
  raanStudy: ofRevision(raanStudy),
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
  propagate: ({ state, epochs, spec }: Propagation, frame: Frame): OrbitState[] =>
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
