/** The uncertainty of a fit. */
import type { Triple } from '../../../shared/plan'
import type { FitParameter, FitSigmas } from '../../../shared/tracking'
import { total } from '../math/statistics'
import { dot, type Vector3 } from '../math/vector'
import { fromRtn, type OrbitState } from '../orbits/OrbitState'

/** Of the position in km and the velocity in km/s, in GCRF, and then of `parameters`. */
export interface Covariance {
  readonly parameters: readonly FitParameter[]
  readonly matrix: readonly (readonly number[])[]
}

export const STATE_SIZE = 6

/**
 * How many samples of a series of residuals tell as much as one independent sample would:
 * τ = 1 + 2 Σ |ρₖ|, over the autocorrelations that white noise would not give. Their signs are
 * dropped, since an error that swings once a revolution harms an orbit as much as a steady one.
 */
export function correlationLength(residuals: readonly (readonly number[])[]): number {
  const [values, width] = [residuals.flat(), residuals[0].length]
  const lagged = (lag: number): number => {
    let sum = 0
    for (let at = width * lag; at < values.length; at++)
      sum += values[at] * values[at - width * lag]
    return sum
  }
  const [squares, chance] = [lagged(0), 3 / Math.sqrt(values.length)]
  let length = 1
  for (let lag = 1; lag < residuals.length / 2; lag++) {
    const size = Math.abs(lagged(lag) / squares)
    if (size > chance) length += 2 * size
  }
  return length
}

/** With one more parameter, which was estimated apart from the rest. */
export function withIndependent(
  { parameters, matrix }: Covariance,
  parameter: FitParameter,
  sigma: number,
): Covariance {
  return {
    parameters: [...parameters, parameter],
    matrix: [...matrix.map((row) => [...row, 0]), [...matrix.map(() => 0), sigma ** 2]],
  }
}

export function sigmasOf(state: OrbitState, { parameters, matrix }: Covariance): FitSigmas {
  const inRtn = (first: number): Triple => {
    const block = matrix.slice(first, first + 3)
    const along = (rtn: Vector3): number => {
      const axis = fromRtn(state, rtn)
      const rowTimesAxis = (row: number): number =>
        dot([block[row][first], block[row][first + 1], block[row][first + 2]], axis)
      return 1000 * Math.sqrt(total([0, 1, 2], (row) => axis[row] * rowTimesAxis(row)))
    }
    return [along([1, 0, 0]), along([0, 1, 0]), along([0, 0, 1])]
  }
  const sigmas = parameters.map(
    (name, at) => [name, Math.sqrt(matrix[STATE_SIZE + at][STATE_SIZE + at])] as const,
  )
  return { positionRtnM: inRtn(0), velocityRtnMps: inRtn(3), ...Object.fromEntries(sigmas) }
}
