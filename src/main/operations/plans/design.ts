/** Studies of a scenario that store nothing. */
import {
  objectionTo,
  type DesignReport,
  type RepeatCycle,
  type ShapeRanges,
  type ShapeSearch,
  type SketchCheck,
  type StudyName,
} from '../../../shared/design'
import { InputError, problemsIn } from '../../../shared/InputError'
import type { Scenario } from '../../../shared/scenario'
import { EARTH } from '../../astro/environment/earth'
import { radians } from '../../astro/math/angles'
import { gridOf } from '../../astro/math/minimise'
import { runJob, type JobOptions } from '../../jobs/job'
import type { WorkerPool } from '../../jobs/WorkerPool'
import { searchOver } from '../../planning/design/shapeSearch'
import { spacingOf } from '../../planning/design/tables'
import { checkScenario } from '../../planning/scenario/checkScenario'
import { resolveScenario } from '../../planning/scenario/resolveScenario'

const MIN_TILT_DEG = 1

export async function sketchDraft(draft: unknown, pool: WorkerPool): Promise<SketchCheck> {
  let scenario: Scenario
  try {
    scenario = checkScenario(draft)
  } catch (error) {
    if (error instanceof InputError) return { problems: error.problems, sketch: null }
    throw error
  }
  return { problems: [], scenario, sketch: await pool.run('sketchLattice', scenario, undefined) }
}

/** @throws InputError if no orbit that is allowed has the scenario's cycle. */
export async function solveAxis(scenario: Scenario, pool: WorkerPool): Promise<number> {
  checkApplies('cycles', scenario)
  if (!scenario.repeat) throw InputError.at('repeat', 'is missing; give the cycle to solve for')
  const { repeatingAxisKm: axisKm } = await pool.run('designedOrbit', scenario, undefined)
  if (axisKm !== null) return axisKm
  throw InputError.at(
    'repeat',
    'needs a perigee inside the Earth, or too high an orbit; choose another cycle',
  )
}

export function cyclesNear(
  scenario: Scenario,
  altitudeKm: number,
  pool: WorkerPool,
): Promise<RepeatCycle[]> {
  checkApplies('cycles', scenario)
  const size = { semiMajorAxisKm: EARTH.radiusKm + altitudeKm, altitudeKm: undefined }
  const moved = withOrbit(scenario, size, 'altitudeKm')
  return pool.run('suggestCycles', moved, undefined)
}

export function reportDesign(scenario: Scenario, options: JobOptions): Promise<DesignReport> {
  return runJob(options, async (pool) => {
    const [{ walker, closest, warnings }, { phaseRateRadPerS, ...orbit }] = await Promise.all([
      pool.run('sketchLattice', scenario, undefined),
      pool.run('designedOrbit', scenario, undefined),
    ])
    const { allSlots, referenceSlot } = resolveScenario(scenario)
    const { semiMajorAxisKm, inclinationDeg } = orbit
    const settled = referenceSlot.derived.inclination
      ? { inclinationRad: radians(inclinationDeg) }
      : {}
    const tabulated = await pool.map(
      'tabulateSatellite',
      (objectionTo('tables', scenario) ? [] : allSlots).map((slot) => ({
        ...slot,
        elements: { ...slot.elements, semiMajorAxisKm, ...settled },
      })),
      { scenario, phaseRateRadPerS },
      (fraction) => options.onProgress?.('Propagating the lattice', fraction),
    )
    return {
      walker,
      elements: referenceSlot.areElementsMean ? 'mean' : 'osculating',
      ...orbit,
      closest,
      warnings: [...warnings, ...tabulated.flatMap(({ decay }) => decay ?? [])],
      satellites: tabulated.map(({ satellite }) => satellite),
      spacing: spacingOf(tabulated),
    }
  })
}

/** @throws InputError if a range runs backwards, or takes in an orbit that is not allowed. */
export function searchShapes(
  scenario: Scenario,
  ranges: ShapeRanges,
  options: JobOptions,
): Promise<ShapeSearch> {
  checkApplies('shape', scenario)
  const names = ['eccentricity', 'inclinationDeg'] as const
  for (const name of names) {
    const [from, to] = ranges[name]
    if (from > to)
      throw InputError.at(name, `runs from ${from} down to ${to}; give the lesser first`)
    for (const value of [from, to]) withOrbit(scenario, { [name]: value }, name)
  }
  const [lowDeg, highDeg] = ranges.inclinationDeg
  if (lowDeg < MIN_TILT_DEG || highDeg > 180 - MIN_TILT_DEG) {
    throw InputError.at(
      'inclinationDeg',
      `must stay ${MIN_TILT_DEG}° from the equator, where the node has no steady motion to compare with`,
    )
  }
  return runJob(options, async (pool) => {
    const { eccentricity, inclinationDeg = lowDeg } = scenario.orbit
    const [given, ...map] = await pool.map(
      'measureShape',
      [[eccentricity, inclinationDeg], ...gridOf(searchOver(ranges))],
      scenario,
      (fraction) => options.onProgress?.('Mapping the range', 0.7 * fraction),
    )
    options.onProgress?.('Closing in on the best', 0.7)
    const best = await pool.run('refineShape', map, { scenario, ranges })
    const isOnEdge = names.some((name) => {
      const [from, to] = ranges[name]
      // Nothing lies beyond zero.
      return from < to && (best[name] === to || (best[name] === from && from > 0))
    })
    return { map, best, given, isOnEdge }
  })
}

/** @throws InputError if the study has nothing to work on. */
export function checkApplies(study: StudyName, scenario: Scenario): void {
  const objection = objectionTo(study, scenario)
  if (objection) throw new InputError([objection])
}

/** The scenario with its orbit changed. Any problem with that is reported against `field`. */
function withOrbit(
  scenario: Scenario,
  changes: Partial<Scenario['orbit']>,
  field: string,
): Scenario {
  const changed = { ...scenario, orbit: { ...scenario.orbit, ...changes } }
  const problem = problemsIn(() => checkScenario(changed)).at(0)
  if (problem) throw InputError.at(field, problem.message)
  return changed
}
