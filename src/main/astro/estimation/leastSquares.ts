/** Nonlinear least squares on a time series of position residuals, with outlier rejection. */
import { Matrix, SingularValueDecomposition } from 'ml-matrix'
import { mean, median, total } from '../math/statistics'
import { norm, type Vector3 } from '../math/vector'
import { correlationLength } from './covariance'

export type Unknowns = readonly number[]

/** An unknown to solve for: its index, and the step for its partial derivatives. */
export interface FreeUnknown {
  readonly at: number
  readonly step: number
}

export interface Solution {
  readonly unknowns: Unknowns
  readonly distancesKm: readonly number[]
  readonly isKept: readonly boolean[]
  /** s² (HᵀH)⁻¹, of the free unknowns in their order. It holds if the residuals are white noise. */
  readonly formalCovariance: readonly (readonly number[])[]
  /** What to multiply that by, since model errors leave residuals that run on for many samples. */
  readonly inflation: number
}

/** H for the residuals that were kept, in units of each unknown's step, and its pseudo-inverse. */
interface Linearisation {
  readonly isKept: readonly boolean[]
  readonly design: Matrix
  readonly inverse: Matrix
}

const MAX_PASSES = 12
/** A residual is rejected if it is over this many times the median, and over 5 m too. */
const OUTLIER_MEDIANS = 6
const MIN_OUTLIER_KM = 0.005

/**
 * Gauss–Newton: δx = (HᵀH)⁻¹ Hᵀ r, by singular value decomposition (Montenbruck and Gill, Satellite
 * Orbits, section 8.1). Outliers are judged afresh on every pass. The residuals are in time order.
 */
export function solve(
  residualsKmOf: (trial: Unknowns) => Vector3[],
  start: Unknowns,
  free: readonly FreeUnknown[],
): Solution {
  let unknowns = start
  let linear: Linearisation | undefined
  for (let pass = 1; ; pass++) {
    const vectorsKm = residualsKmOf(unknowns)
    const distancesKm = vectorsKm.map(norm)
    const limitKm = Math.max(MIN_OUTLIER_KM, OUTLIER_MEDIANS * median(distancesKm))
    const isKept = distancesKm.map((km) => km <= limitKm)
    const kept = (vectors: readonly Vector3[]): Vector3[] => vectors.filter((_, at) => isKept[at])
    const residuals = kept(vectorsKm).flat()
    const stepsBy = ({ inverse }: Linearisation): Matrix =>
      inverse.mmul(Matrix.columnVector(residuals))
    const hasConverged = (by: Linearisation): boolean =>
      by.isKept.every((was, at) => was === isKept[at]) &&
      rms(by.design.mmul(stepsBy(by)).to1DArray()) < 0.002 * rms(residuals) + 1e-6

    // The partial derivatives are most of the cost, and those of the last pass can confirm an answer.
    if (!linear || !hasConverged(linear)) {
      const columns = free.map(({ at, step }) =>
        kept(residualsKmOf(unknowns.map((value, index) => (index === at ? value + step : value))))
          .flat()
          .map((value, row) => residuals[row] - value),
      )
      const design = new Matrix(columns).transpose()
      linear = { isKept, design, inverse: new SingularValueDecomposition(design).inverse() }
    }
    if (hasConverged(linear) || pass === MAX_PASSES) {
      const scaled = Matrix.diag(free.map(({ step }) => step)).mmul(linear.inverse)
      const variance =
        total(residuals, (km) => km * km) / Math.max(1, residuals.length - free.length)
      const formalCovariance = scaled.mmul(scaled.transpose()).mul(variance).to2DArray()
      const inflation = correlationLength(kept(vectorsKm))
      return { unknowns, distancesKm, isKept, formalCovariance, inflation }
    }
    const [next, steps] = [[...unknowns], stepsBy(linear)]
    for (const [row, { at, step }] of free.entries()) next[at] += step * steps.get(row, 0)
    unknowns = next
  }
}

export function rms(values: readonly number[]): number {
  return Math.sqrt(mean(values.map((value) => value * value)))
}
