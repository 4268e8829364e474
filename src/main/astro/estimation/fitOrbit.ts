/** Batch least squares of an orbit to positions. */
import { Matrix, SingularValueDecomposition } from 'ml-matrix'
import { EARTH } from '../environment/earth'
import { mean, median } from '../math/statistics'
import { norm, subtract, type Vector3 } from '../math/vector'
import { conicOf, keplerPeriodS, toElements } from '../orbits/elements'
import type { OrbitState } from '../orbits/OrbitState'
import type { Propagator } from '../propagation/Propagator'
import type { Instant } from '../time/Instant'

/** In GCRF. */
export interface Fix {
  readonly epoch: Instant
  readonly positionKm: Vector3
}

export type Pressure = 'reflectivity' | 'yBiasNmps2'

export interface OrbitFit {
  readonly state: OrbitState
  /** Only what the data could tell. For the rest, the body's own was used. */
  readonly pressure: Partial<Record<Pressure, number>>
  /** Of the distances that were kept. */
  readonly rmsM: number
  /** One for each fix. */
  readonly residualsM: readonly number[]
  readonly isRejected: readonly boolean[]
}

/** Position, velocity, reflectivity and Y bias. */
type Unknowns = readonly number[]

interface Solution {
  readonly unknowns: Unknowns
  readonly missesKm: readonly number[]
  readonly isKept: readonly boolean[]
  /** The formal error of each unknown that was solved for, by its place. */
  readonly sigmas: ReadonlyMap<number, number>
}

const PROBES = [1e-3, 1e-3, 1e-3, 1e-7, 1e-7, 1e-7, 0.01, 0.05]
const STATE = [0, 1, 2, 3, 4, 5]
/** A value is believed if it is this many times its formal error, and no more than any satellite has. */
const PRESSURES = {
  reflectivity: { at: 6, sigmas: 10, least: 0, most: 5 },
  yBiasNmps2: { at: 7, sigmas: 5, least: -1.5, most: 1.5 },
}
/** Each stage reaches this many revolutions from the epoch, so that none starts far from its answer. */
const STAGES = [1, 10, 100, Infinity]
const MAX_PASSES = 12
const OUTLIER_MEDIANS = 6
const MIN_OUTLIER_KM = 0.005
const MAX_ECCENTRICITY = 0.9

/**
 * The state at the epoch of `guess`. `estimable` are the parameters that the positions might show.
 * @throws RangeError if no orbit fits.
 */
export function fitOrbit(
  fixes: readonly Fix[],
  guess: OrbitState,
  propagator: Propagator,
  estimable: readonly Pressure[],
): OrbitFit {
  const { body, parts } = propagator.forces
  const { epoch } = checked(guess)
  const periodS = keplerPeriodS(toElements(guess).semiMajorAxisKm)
  const stateOf = ([x, y, z, vx, vy, vz]: Unknowns): OrbitState =>
    checked({ epoch, positionKm: [x, y, z], velocityKmps: [vx, vy, vz] })
  const missesOf =
    (some: readonly Fix[]) =>
    (trials: readonly Unknowns[]): Vector3[][] => {
      const epochs = some.map((fix) => fix.epoch)
      const requests = trials.map((trial) => ({
        initial: stateOf(trial),
        epochs,
        body: { ...body, reflectivity: trial[6], yBiasNmps2: trial[7] },
      }))
      return propagator
        .sample(requests)
        .map((flown) => some.map((fix, index) => subtract(fix.positionKm, flown[index].positionKm)))
    }

  let unknowns: Unknowns = [
    ...guess.positionKm,
    ...guess.velocityKmps,
    body.reflectivity,
    body.yBiasNmps2 ?? 0,
  ]
  for (const revolutions of STAGES) {
    const near = fixes.filter((fix) => Math.abs(fix.epoch - epoch) <= revolutions * periodS)
    if (near.length === fixes.length) break
    if (near.length >= 4) unknowns = solve(missesOf(near), unknowns, STATE).unknowns
  }
  const plain = solve(missesOf(fixes), unknowns, STATE)

  const spanS = fixes[fixes.length - 1].epoch - fixes[0].epoch
  let told = parts.includes('pressure') && spanS > periodS ? estimable : []
  let solution = plain
  while (told.length > 0) {
    const trial = solve(missesOf(fixes), plain.unknowns, [
      ...STATE,
      ...told.map((name) => PRESSURES[name].at),
    ])
    const doubted = told.findLast((name) => !isBelieved(name, trial))
    if (!doubted) {
      solution = trial
      break
    }
    told = told.filter((name) => name !== doubted)
  }

  const { unknowns: best, missesKm, isKept } = solution
  return {
    state: stateOf(best),
    pressure: Object.fromEntries(told.map((name) => [name, best[PRESSURES[name].at]])),
    rmsM: 1000 * rms(missesKm.filter((_, index) => isKept[index])),
    residualsM: missesKm.map((km) => 1000 * km),
    isRejected: isKept.map((kept) => !kept),
  }
}

function isBelieved(name: Pressure, { unknowns, sigmas }: Solution): boolean {
  const { at, sigmas: needed, least, most } = PRESSURES[name]
  const value = unknowns[at]
  return value > least && value < most && Math.abs(value) > needed * (sigmas.get(at) ?? Infinity)
}

/** Gauss–Newton on the unknowns at the places `free`. Outliers are judged afresh on every pass. */
function solve(
  missesOf: (trials: readonly Unknowns[]) => Vector3[][],
  start: Unknowns,
  free: readonly number[],
): Solution {
  let unknowns = start
  for (let pass = 1; ; pass++) {
    const [misses] = missesOf([unknowns])
    const missesKm = misses.map(norm)
    const limitKm = Math.max(MIN_OUTLIER_KM, OUTLIER_MEDIANS * median(missesKm))
    const isKept = missesKm.map((km) => km <= limitKm)
    const kept = (vectors: readonly Vector3[]): number[] =>
      vectors.flatMap((vector, index) => (isKept[index] ? vector : []))

    const residuals = kept(misses)
    const perturbed = free.map((at) =>
      unknowns.map((value, index) => (index === at ? value + PROBES[at] : value)),
    )
    const columns = missesOf(perturbed).map((each) =>
      kept(each).map((value, row) => residuals[row] - value),
    )
    const design = new Matrix(columns).transpose()
    const inverse = new SingularValueDecomposition(design).inverse()
    const step = inverse.mmul(Matrix.columnVector(residuals))
    const isSettled = rms(design.mmul(step).to1DArray()) < 0.002 * rms(residuals) + 1e-6
    if (isSettled || pass === MAX_PASSES) {
      const sigmas = new Map(
        free.map((at, row) => [at, PROBES[at] * rms(residuals) * inverse.getRowVector(row).norm()]),
      )
      return { unknowns, missesKm, isKept, sigmas }
    }
    unknowns = unknowns.map((value, at) =>
      free.includes(at) ? value + PROBES[at] * step.get(free.indexOf(at), 0) : value,
    )
  }
}

/** @throws RangeError unless the state can be flown. */
export function checked(state: OrbitState): OrbitState {
  const cause = whyUnflyable(state)
  if (cause) throw new RangeError(cause)
  return state
}

export function whyUnflyable(state: OrbitState): string | null {
  const { perigeeRadiusKm, eccentricity } = conicOf(state)
  if (!(eccentricity <= MAX_ECCENTRICITY)) return `its eccentricity is over ${MAX_ECCENTRICITY}`
  return perigeeRadiusKm < EARTH.radiusKm ? 'its perigee is inside the Earth' : null
}

function rms(values: readonly number[]): number {
  return Math.sqrt(mean(values.map((value) => value * value)))
}
