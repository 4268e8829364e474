import type { Scenario } from '../../shared/scenario'
import { withEarthData, type EarthData } from '../astro/environment/earthData'
import { environmentOf } from '../astro/environment/Environment'
import { unpackEarthData, type PackedEarthData } from '../formats/earth/packedEarthData'
import { readOrbitFile } from '../formats/orbits/readOrbitFile'
import { designedOrbit } from '../planning/design/designedOrbit'
import { suggestCycles } from '../planning/design/repeatCycles'
import { measureShape, refineShape } from '../planning/design/shapeSearch'
import { sketchLattice } from '../planning/design/sketch'
import { accelerationStudy, raanStudy } from '../planning/design/studies'
import { tabulateSatellite } from '../planning/design/tables'
import { eclipsesOf, sampleEphemeris, traceGroundTrack } from '../planning/ephemerides/geometry'
import { propagateUncorrected, coordinatesAt } from '../planning/ephemerides/latticePlots'
import { propagateState } from '../planning/ephemerides/propagateState'
import { sampleSegments } from '../planning/ephemerides/segments'
import { traceStationLoops } from '../planning/ephemerides/stationLoops'
import type { InRevision } from '../planning/ephemerides/StoredArc'
import { performStep } from '../planning/planner/performStep'
import { surveyScenario } from '../planning/planner/survey'
import type { ResolvedScenario } from '../planning/scenario/ResolvedScenario'
import { resolveScenario } from '../planning/scenario/resolveScenario'
import { determineOrbit, trackOrbit } from '../planning/tracking/trackOrbit'

interface RevisionContext {
  readonly earth: PackedEarthData
}

/** A task about a stored revision. It runs with that revision's Earth data, not the installed. */
function ofRevision<Item, Context, Result>(
  task: (item: Item, context: Context & InRevision) => Result,
): (item: Item, context: Omit<Context, 'environment'> & RevisionContext) => Result {
  return (item, context) => {
    const earth = unpackEarthData(context.earth)
    return withEarthData(earth, () =>
      task(item, { ...(context as Context), environment: environmentOf(earth) }),
    )
  }
}

/** A task whose item is a scenario, which crosses to the worker as it was written. */
function ofScenario<Result>(
  task: (scenario: ResolvedScenario) => Result,
): (scenario: Scenario) => Result {
  return (scenario) => task(resolveScenario(scenario))
}

/** All that a worker can do. Each task takes one item, and a context shared by the batch. */
export const TASKS = {
  performStep,
  surveyScenario: ofScenario(surveyScenario),
  sampleEphemeris: ofRevision(sampleEphemeris),
  sampleSegments: ofRevision(sampleSegments),
  traceGroundTrack: ofRevision(traceGroundTrack),
  traceStationLoops: ofRevision(traceStationLoops),
  propagateUncorrected: ofRevision(propagateUncorrected),
  coordinatesAt: ofRevision(coordinatesAt),
  eclipsesOf: ofRevision(eclipsesOf),
  accelerationStudy: ofRevision(accelerationStudy),
  raanStudy: ofRevision(raanStudy),
  sketchLattice: ofScenario(sketchLattice),
  designedOrbit: ofScenario(designedOrbit),
  suggestCycles: ofScenario(suggestCycles),
  tabulateSatellite,
  measureShape,
  refineShape,
  readOrbitFile,
  determineOrbit,
  trackOrbit,
  propagateState,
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
