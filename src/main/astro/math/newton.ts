import { Matrix, solve } from 'ml-matrix'

export interface RootSearch {
  /** Null where it is not defined. Its components share one unit. */
  readonly residualsOf: (unknowns: readonly number[]) => readonly number[] | null
  readonly guess: readonly number[]
  /** The step in each unknown for the partial derivatives. */
  readonly probe: number
  readonly tolerance: number
}

const MAX_PASSES = 20
/** The partial derivatives are kept for as long as each pass cuts the residuals to this part. */
const GOOD_CONTRACTION = 0.05

/** Newton's method with forward differences. Null if it leaves the domain, or does not converge. */
export function findRoot({
  residualsOf,
  guess,
  probe,
  tolerance,
}: RootSearch): readonly number[] | null {
  let unknowns = guess
  let jacobian: Matrix | undefined
  let lastSize = Infinity
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    const residuals = residualsOf(unknowns)
    if (!residuals) return null
    const size = Math.hypot(...residuals)
    if (size < tolerance) return unknowns

    if (!jacobian || size > GOOD_CONTRACTION * lastSize) {
      const probed = unknowns.map((_, at) =>
        residualsOf(unknowns.map((value, index) => (index === at ? value + probe : value))),
      )
      if (!probed.every((each) => each !== null)) return null
      jacobian = new Matrix(
        residuals.map((value, row) => probed.map((each) => (each[row] - value) / probe)),
      )
    }
    const step = solve(jacobian, Matrix.columnVector([...residuals]), true).to1DArray()
    unknowns = unknowns.map((value, index) => value - step[index])
    lastSize = size
  }
  return null
}
