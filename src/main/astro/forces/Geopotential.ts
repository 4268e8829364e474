import egm2008 from '../../../../resources/tables/egm2008.json'
import egm96 from '../../../../resources/tables/egm96.json'
import { doublesAt, kernel } from '../propagation/kernel/kernel'
import type { MutableVector } from './Force'

/** Fully normalised coefficients, as rows of n, m, C and S in order from degree 2. */
export interface GravityModel {
  readonly muKm3PerS2: number
  readonly radiusKm: number
  readonly rows: readonly (readonly number[])[]
}

export const GRAVITY_MODELS = { EGM96: egm96, EGM2008: egm2008 } satisfies Record<
  string,
  GravityModel
>

/** A degree that pulls less than this, as a part of central gravity, moves nothing by a metre a year. */
const NEGLIGIBLE = 3e-13

/** A spherical harmonic field in Earth-fixed axes. This lays out its table, and the kernel sums it. */
export class Geopotential {
  private static readonly byModel = new Map<GravityModel, Geopotential>()

  readonly maxDegree: number
  /** For each degree, the radius beyond which it is negligible. */
  private readonly reachesKm: Float64Array
  private readonly address: number
  private readonly sum = kernel().geopotential
  private readonly result = doublesAt(kernel().ACCELERATION.value)
  private readonly perKm: number
  private readonly surfaceKmps2: number

  private constructor(readonly model: GravityModel) {
    this.maxDegree = maxDegreeOf(model)
    this.perKm = 1 / model.radiusKm
    this.surfaceKmps2 = model.muKm3PerS2 / model.radiusKm ** 2
    const powers = new Float64Array(this.maxDegree + 1)
    for (const [n, , c, s] of model.rows) powers[n] += c * c + s * s
    // Its RMS acceleration, as a part of central gravity, falls as (R/r)ⁿ.
    this.reachesKm = powers.map(
      (power, n) =>
        model.radiusKm * (Math.sqrt(power * (n + 1) * (2 * n + 1)) / NEGLIGIBLE) ** (1 / n),
    )
    const table = tableOf(model)
    this.address = kernel().allocateField(Float64Array.BYTES_PER_ELEMENT * table.length)
    doublesAt(this.address).set(table)
  }

  static of(model: GravityModel): Geopotential {
    const field = Geopotential.byModel.get(model) ?? new Geopotential(model)
    Geopotential.byModel.set(model, field)
    return field
  }

  /** The highest degree, up to `limit`, that matters at a radius or above it. */
  degreeAbove(radiusKm: number, limit: number): number {
    let degree = limit
    while (degree > 2 && this.reachesKm[degree] < radiusKm) degree--
    return degree
  }

  /** Writes all but the central term to `out`, in km/s². */
  accelerate(degree: number, x: number, y: number, z: number, out: MutableVector): void {
    const { sum, result, perKm, surfaceKmps2 } = this
    sum(this.address, this.maxDegree, degree, x * perKm, y * perKm, z * perKm)
    out.x = surfaceKmps2 * result[0]
    out.y = surfaceKmps2 * result[1]
    out.z = surfaceKmps2 * result[2]
  }
}

export function maxDegreeOf({ rows }: GravityModel): number {
  return rows[rows.length - 1][0]
}

/** For each pair of orders, and within it each degree: the seven factors of both orders, interleaved. */
function tableOf(model: GravityModel): number[] {
  const [table, maxDegree] = [[] as number[], maxDegreeOf(model)]
  for (let m = 0; m <= maxDegree; m += 2) {
    for (let n = m; n <= maxDegree; n++) {
      const odd = factorsOf(model, n, m + 1)
      factorsOf(model, n, m).forEach((even, at) => table.push(even, odd[at]))
    }
  }
  return table
}

/**
 * The kernel recurs on each Aₙₘ scaled to a leading coefficient of 1, which saves a product a term:
 * Pₙ₊₁ = u Pₙ − (n² − m²)/(4n² − 1) Pₙ₋₁. So that leading coefficient goes into C and S instead.
 */
function factorsOf(model: GravityModel, n: number, m: number): number[] {
  let leading = m > n ? 0 : 1
  for (let k = 1; k <= n; k++) leading *= (2 * k - 1) / (k <= n - m ? k : 1)
  const [c, s] = unnormalised(model, n, m)
  const weighted = [c, s, (n + m + 1) * c, (n + m + 1) * s, ...unnormalised(model, n, m - 1)]
  return [(n * n - m * m) / (4 * n * n - 1), ...weighted.map((each) => leading * each)]
}

/** Zero for a term that the field does not have. */
function unnormalised({ rows }: GravityModel, n: number, m: number): [c: number, s: number] {
  if (n < 2 || m < 0 || m > n) return [0, 0]
  const [, , c, s] = rows[(n * (n + 1)) / 2 + m - 3]
  let squared = (m === 0 ? 1 : 2) * (2 * n + 1)
  for (let factor = n - m + 1; factor <= n + m; factor++) squared /= factor
  return [c * Math.sqrt(squared), s * Math.sqrt(squared)]
}
