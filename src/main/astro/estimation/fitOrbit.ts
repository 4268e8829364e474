/** Batch least-squares fit of an orbit to positions. */
import { Matrix, SingularValueDecomposition } from 'ml-matrix'
import { LIMITS } from '../../../shared/limits'
import { EARTH } from '../environment/earth'
import { mean, median } from '../math/statistics'
import { norm, subtract, type Vector3 } from '../math/vector'
import { conicOf, keplerPeriodS, toElements } from '../orbits/elements'
import type { OrbitState } from '../orbits/OrbitState'
import type { Propagator } from '../propagation/Propagator'
import type { Instant } from '../time/Instant'

/** An observed position in GCRF. */
export interface ObservedPosition {
  readonly epoch: Instant
  readonly positionKm: Vector3
}

export type Pressure = 'reflectivity' | 'yBiasNmps2'

export interface OrbitFit {
  readonly state: OrbitState
  /** Only the parameters that the data determined. For the rest, the body's own were used. */
  readonly pressure: Partial<Record<Pressure, number>>
  /** Of the residuals that were not rejected. */
  readonly rmsM: number
  /** One for each position. */
  readonly residualsM: readonly number[]
  readonly isRejected: readonly boolean[]
}

/** Position, velocity, reflectivity and Y bias. */
type Unknowns = readonly number[]

interface Solution {
  readonly unknowns: Unknowns
  readonly distancesKm: readonly number[]
  readonly isKept: readonly boolean[]
  /** The formal error of each estimated unknown, by its index. */
  readonly sigmas: ReadonlyMap<number, number>
}

/** The step in each unknown for its partial derivatives: well above rounding, and still linear. */
const PERTURBATIONS = [1e-3, 1e-3, 1e-3, 1e-7, 1e-7, 1e-7, 0.01, 0.05]
const STATE = [0, 1, 2, 3, 4, 5]
/** An estimate is accepted if it is this many times its formal error, and within the range of real satellites. */
const PRESSURES = {
  reflectivity: { at: 6, sigmas: 10, min: 0, max: LIMITS.reflectivity },
  yBiasNmps2: { at: 7, sigmas: 5, min: -1.5, max: 1.5 },
}
/** The fitted span grows in stages, in revolutions from the epoch, so that each starts near its answer. */
const STAGES = [1, 10, 100, Infinity]
const MAX_PASSES = 12
/** A residual is rejected if it is over this many times the median, and over 5 m too. */
const OUTLIER_MEDIANS = 6
const MIN_OUTLIER_KM = 0.005

/**
 * The state at the epoch of `guess`. `estimable` are the parameters that the positions might show.
 * @throws RangeError if no orbit fits.
 */
export function fitOrbit(
  positions: readonly ObservedPosition[],
  guess: OrbitState,
  propagator: Propagator,
  estimable: readonly Pressure[],
): OrbitFit {
  const { body, parts } = propagator.forces
  const { epoch } = checked(guess)
  const periodS = keplerPeriodS(toElements(guess).semiMajorAxisKm)
  const stateOf = ([x, y, z, vx, vy, vz]: Unknowns): OrbitState =>
    checked({ epoch, positionKm: [x, y, z], velocityKmps: [vx, vy, vz] })
  const residualsOf =
    (some: readonly ObservedPosition[]) =>
    (trials: readonly Unknowns[]): Vector3[][] => {
      const epochs = some.map((position) => position.epoch)
      const requests = trials.map((trial) => ({
        initial: stateOf(trial),
        epochs,
        body: { ...body, reflectivity: trial[6], yBiasNmps2: trial[7] },
      }))
      return propagator
        .sample(requests)
        .map((flown) =>
          some.map((position, index) => subtract(position.positionKm, flown[index].positionKm)),
        )
    }

  let unknowns: Unknowns = [
    ...guess.positionKm,
    ...guess.velocityKmps,
    body.reflectivity,
    body.yBiasNmps2 ?? 0,
  ]
  for (const revolutions of STAGES) {
    const near = positions.filter(
      (position) => Math.abs(position.epoch - epoch) <= revolutions * periodS,
    )
    if (near.length === positions.length) break
    if (near.length >= 4) unknowns = solve(residualsOf(near), unknowns, STATE).unknowns
  }
  const stateOnly = solve(residualsOf(positions), unknowns, STATE)

  const spanS = positions[positions.length - 1].epoch - positions[0].epoch
  let estimated = parts.includes('pressure') && spanS > periodS ? estimable : []
  let solution = stateOnly
  while (estimated.length > 0) {
    const trial = solve(residualsOf(positions), stateOnly.unknowns, [
      ...STATE,
      ...estimated.map((name) => PRESSURES[name].at),
    ])
    const undetermined = estimated.findLast((name) => !isDetermined(name, trial))
    if (!undetermined) {
      solution = trial
      break
    }
    estimated = estimated.filter((name) => name !== undetermined)
  }

  const { unknowns: best, distancesKm, isKept } = solution
  return {
    state: stateOf(best),
    pressure: Object.fromEntries(estimated.map((name) => [name, best[PRESSURES[name].at]])),
    rmsM: 1000 * rms(distancesKm.filter((_, index) => isKept[index])),
    residualsM: distancesKm.map((km) => 1000 * km),
    isRejected: isKept.map((kept) => !kept),
  }
}

function isDetermined(name: Pressure, { unknowns, sigmas }: Solution): boolean {
  const { at, sigmas: needed, min, max } = PRESSURES[name]
  const value = unknowns[at]
  return value > min && value < max && Math.abs(value) > needed * (sigmas.get(at) ?? Infinity)
}

/**
 * Gauss–Newton on the unknowns whose indices are `free`: δx = (HᵀH)⁻¹ Hᵀ r, by singular value
 * decomposition (Montenbruck and Gill, Satellite Orbits, section 8.1). Outliers are judged afresh on every pass.
 */
function solve(
  residualsOf: (trials: readonly Unknowns[]) => Vector3[][],
  start: Unknowns,
  free: readonly number[],
): Solution {
  let unknowns = start
  for (let pass = 1; ; pass++) {
    const [vectorsKm] = residualsOf([unknowns])
    const distancesKm = vectorsKm.map(norm)
    const limitKm = Math.max(MIN_OUTLIER_KM, OUTLIER_MEDIANS * median(distancesKm))
    const isKept = distancesKm.map((km) => km <= limitKm)
    const kept = (vectors: readonly Vector3[]): number[] =>
      vectors.flatMap((vector, index) => (isKept[index] ? vector : []))

    const residuals = kept(vectorsKm)
    const perturbed = free.map((at) =>
      unknowns.map((value, index) => (index === at ? value + PERTURBATIONS[at] : value)),
    )
    const columns = residualsOf(perturbed).map((each) =>
      kept(each).map((value, row) => residuals[row] - value),
    )
    const design = new Matrix(columns).transpose()
    const inverse = new SingularValueDecomposition(design).inverse()
    const step = inverse.mmul(Matrix.columnVector(residuals))
    const hasConverged = rms(design.mmul(step).to1DArray()) < 0.002 * rms(residuals) + 1e-6
    if (hasConverged || pass === MAX_PASSES) {
      const sigmas = new Map(
        free.map((at, row) => [
          at,
          PERTURBATIONS[at] * rms(residuals) * inverse.getRowVector(row).norm(),
        ]),
      )
      return { unknowns, distancesKm, isKept, sigmas }
    }
    unknowns = unknowns.map((value, at) =>
      free.includes(at) ? value + PERTURBATIONS[at] * step.get(free.indexOf(at), 0) : value,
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
  if (!(eccentricity <= LIMITS.eccentricity))
    return `its eccentricity is over ${LIMITS.eccentricity}`
  return perigeeRadiusKm < EARTH.radiusKm ? 'its perigee is inside the Earth' : null
}

function rms(values: readonly number[]): number {
  return Math.sqrt(mean(values.map((value) => value * value)))
}
