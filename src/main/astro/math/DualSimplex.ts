/** Smaller pivots and violations than this are rounding, in a problem scaled to about one. */
const EPSILON = 1e-9
/** Far more than any problem has needed. It stops a cycle among degenerate bases. */
const MAX_PIVOTS = 5000

/** Gives a basic variable, or with −1 a row's slack, as `value` less `coefficients` times the nonbasic ones. */
interface DictionaryRow {
  variable: number
  value: number
  readonly coefficients: Float64Array
}

/**
 * Minimises c·x over 0 ≤ x ≤ u, for costs c ≥ 0, under rows a·x ≤ b that are added as they are found to
 * matter. This is the dual simplex method on a dictionary (Chvátal, Linear Programming, chapter 10).
 * It starts from x = 0 and goes on from the last basis, so one more row costs a few pivots.
 */
export class DualSimplex {
  private rows: DictionaryRow[] = []
  private readonly reducedCosts: Float64Array
  /** The nonbasic variable of each column, or −1 for the slack of a row. */
  private readonly nonbasic: Int32Array

  /** The variables that stand for u − x, having gone over their upper bound. */
  private readonly flipped = new Set<number>()

  constructor(
    costs: ArrayLike<number>,
    private readonly upperBounds: ArrayLike<number>,
  ) {
    this.reducedCosts = Float64Array.from(costs)
    this.nonbasic = Int32Array.from(this.reducedCosts.keys())
  }

  /** The variables that are above zero, by index. */
  get solution(): Map<number, number> {
    const values = new Map(
      [...this.flipped].map((variable) => [variable, this.upperBounds[variable]]),
    )
    for (const { variable, value } of this.rows)
      if (variable >= 0)
        values.set(
          variable,
          this.flipped.has(variable) ? this.upperBounds[variable] - value : value,
        )
    return new Map([...values].filter(([, value]) => value > EPSILON))
  }

  /** Adds a·x ≤ b, and finds the optimum again. False if there is none. */
  constrain(given: ArrayLike<number>, b: number): boolean {
    const { nonbasic, upperBounds } = this
    const a = new Float64Array(given)
    let value = b
    for (const variable of this.flipped) {
      value -= a[variable] * upperBounds[variable]
      a[variable] *= -1
    }
    const coefficients = new Float64Array(nonbasic.length)
    for (let column = 0; column < nonbasic.length; column++)
      if (nonbasic[column] >= 0) coefficients[column] = a[nonbasic[column]]
    for (const row of this.rows) {
      const weight = row.variable >= 0 ? a[row.variable] : 0
      if (weight === 0) continue
      value -= weight * row.value
      subtractMultiple(coefficients, weight, row.coefficients)
    }
    this.rows.push({ variable: -1, value, coefficients })

    for (let pivots = 0; pivots < MAX_PIVOTS; pivots++) {
      for (const row of this.rows)
        if (row.variable >= 0 && row.value > upperBounds[row.variable] + EPSILON) this.flip(row)
      const leaving = this.rows.reduce((worst, row) => (row.value < worst.value ? row : worst))
      if (leaving.value >= -EPSILON) return true
      const column = this.enteringColumn(leaving.coefficients)
      if (column === -1) return false
      this.pivot(leaving, column)
    }
    return false
  }

  /** Drops the rows that the optimum does not touch, which leaves it as it is and later pivots cheaper. */
  dropSlackRows(): void {
    this.rows = this.rows.filter(({ variable }) => variable >= 0)
  }

  /** The ratio test, which keeps every reduced cost at or above zero. Ties go to the largest pivot. */
  private enteringColumn(coefficients: Float64Array): number {
    const { reducedCosts } = this
    let [best, bestRatio] = [-1, Infinity]
    for (let column = 0; column < coefficients.length; column++) {
      const size = -coefficients[column]
      if (size <= EPSILON) continue
      const ratio = (Math.max(0, reducedCosts[column]) + EPSILON) / size
      if (ratio >= bestRatio) continue
      best = column
      bestRatio = ratio
    }
    return best
  }

  private flip(row: DictionaryRow): void {
    if (!this.flipped.delete(row.variable)) this.flipped.add(row.variable)
    row.value = this.upperBounds[row.variable] - row.value
    for (let at = 0; at < row.coefficients.length; at++) row.coefficients[at] *= -1
  }

  private pivot(leaving: DictionaryRow, column: number): void {
    const { coefficients } = leaving
    const inverse = 1 / coefficients[column]
    coefficients[column] = 1
    for (let at = 0; at < coefficients.length; at++) coefficients[at] *= inverse
    leaving.value *= inverse
    ;[leaving.variable, this.nonbasic[column]] = [this.nonbasic[column], leaving.variable]

    const eliminate = (from: Float64Array): number => {
      const weight = from[column]
      from[column] = 0
      if (weight !== 0) subtractMultiple(from, weight, coefficients)
      return weight
    }
    eliminate(this.reducedCosts)
    for (const row of this.rows)
      if (row !== leaving) row.value -= eliminate(row.coefficients) * leaving.value
  }
}

function subtractMultiple(from: Float64Array, weight: number, values: Float64Array): void {
  for (let at = 0; at < from.length; at++) from[at] -= weight * values[at]
}
