import type { Field, Loss } from '../forces/Field'
import type { Vector3 } from '../math/vector'
import type { Ephemeris, OrbitState } from '../orbits/OrbitState'
import { later, type Instant } from '../time/Instant'
import {
  fillWeights,
  FIRST_NODE,
  LAST_NODE,
  nodeWeights,
  ORDER,
  STEP_WEIGHTS,
} from './stormerWeights'

/** How many steps behind the latest one asked for can be read again without starting over. */
const KEPT_STEPS = 256
const CAPACITY_STEPS = 1024
/** Each pass of the start gains more than a digit at the step sizes in use. */
const STARTING_PASSES = 14

const NODE_WEIGHTS = Array.from({ length: ORDER }, (_, row) => nodeWeights(FIRST_NODE + row))
const ONE_STEP_WEIGHTS = nodeWeights(1)

/**
 * A flight at one step size, by a 12th-order Störmer method: one force evaluation a step.
 *
 * The method needs smooth forces, so it flies as if always in sunlight. What the shadow takes away
 * is integrated by itself over each step, edges and all, and subtracted exactly.
 *
 * Steps are taken on demand and only the recent ones kept, so reading in time order is the fast way.
 */
export class StormerIntegrator implements Ephemeris {
  // One row of x, y, z for each step from `firstStep` to `lastStep`.
  private readonly positionsKm = new Float64Array(3 * CAPACITY_STEPS)
  /** The move from the row before. Summing these loses far less than differencing positions. */
  private readonly movesKm = new Float64Array(3 * CAPACITY_STEPS)
  private readonly accelerationsKmps2 = new Float64Array(3 * CAPACITY_STEPS)
  /** By the step that each one starts from. Steps in sunlight have none. */
  private readonly losses = new Map<number, Loss>()
  private firstStep = 0
  private lastStep = 0

  private readonly positionWeights = new Float64Array(ORDER)
  private readonly velocityWeights = new Float64Array(ORDER)

  /** `stepS` is negative to fly into the past. */
  constructor(
    readonly origin: OrbitState,
    private readonly field: Field,
    readonly stepS: number,
  ) {
    this.start()
  }

  stateAt(epoch: Instant): OrbitState {
    if (epoch === this.origin.epoch) return this.origin
    const steps = (epoch - this.origin.epoch) / this.stepS
    if (!(steps > 0)) throw new RangeError('A coast cannot be read behind its origin')
    const step = Math.floor(steps)
    if (step + FIRST_NODE < this.firstStep) this.start()
    while (this.lastStep < step + LAST_NODE) this.advanceTowards(step + LAST_NODE)
    return this.interpolate(epoch, step, steps - step)
  }

  /** Finds the rows around the origin by iterating positions and accelerations to agreement. */
  private start(): void {
    const { positionsKm, movesKm, accelerationsKmps2, stepS } = this
    const { positionKm, velocityKmps } = this.origin
    this.firstStep = FIRST_NODE
    this.lastStep = LAST_NODE
    this.losses.clear()
    accelerationsKmps2.fill(0, 0, 3 * ORDER)

    for (let pass = 0; pass < STARTING_PASSES; pass++) {
      for (let axis = 0; axis < 3; axis++) {
        const straightKm = velocityKmps[axis] * stepS
        let previousBendKm = 0
        for (let row = 0; row < ORDER; row++) {
          const bendKm =
            stepS * stepS * weightedSum(NODE_WEIGHTS[row], accelerationsKmps2, axis) -
            this.lostByKm(FIRST_NODE + row, axis)
          positionsKm[3 * row + axis] = positionKm[axis] + (FIRST_NODE + row) * straightKm + bendKm
          movesKm[3 * row + axis] = straightKm + (bendKm - previousBendKm)
          previousBendKm = bendKm
        }
      }
      for (let step = FIRST_NODE, at = 0; step <= LAST_NODE; step++, at += 3) {
        this.field.accelerate(
          this.epochOf(step),
          positionsKm[at],
          positionsKm[at + 1],
          positionsKm[at + 2],
          accelerationsKmps2,
          at,
        )
        // By now the rows are right to far better than the shadow needs.
        if (pass === STARTING_PASSES - 4 && step > FIRST_NODE) this.findLoss(step - 1)
      }
    }
  }

  /** What the losses between the origin and a row of the start have done to its position. */
  private lostByKm(target: number, axis: number): number {
    let lostKm = 0
    for (const [step, { positionKm, velocityKmps }] of this.losses) {
      const side = Number(step >= 0 && step < target) - Number(step < 0 && step >= target)
      lostKm += side * (positionKm[axis] + (target - step - 1) * this.stepS * velocityKmps[axis])
    }
    return lostKm
  }

  /** Steps until `target`, the end of the rows, or a shadow. This is where the time goes. */
  private advanceTowards(target: number): void {
    if (this.lastStep - this.firstStep === CAPACITY_STEPS - 1) this.dropOldRows()
    const { positionsKm, movesKm, accelerationsKmps2: a, field, stepS } = this
    const { numerators: w, divisor } = STEP_WEIGHTS
    // Held in locals and summed in groups, so that only the last term waits on the newest row.
    // prettier-ignore
    const w0 = w[0], w1 = w[1], w2 = w[2], w3 = w[3], w4 = w[4], w5 = w[5],
      w6 = w[6], w7 = w[7], w8 = w[8], w9 = w[9], w10 = w[10], w11 = w[11]
    const factorS2 = (stepS * stepS) / divisor
    const epoch = this.origin.epoch
    const endStep = Math.min(target, this.firstStep + CAPACITY_STEPS - 1) | 0

    const isShaded = field.shade !== null

    let at = this.rowOf(this.lastStep) | 0
    let x = positionsKm[at]
    let y = positionsKm[at + 1]
    let z = positionsKm[at + 2]
    let dx = movesKm[at]
    let dy = movesKm[at + 1]
    let dz = movesKm[at + 2]
    for (let step = (this.lastStep + 1) | 0; step <= endStep; step++) {
      // prettier-ignore
      {
        dx += factorS2 * (w0 * a[at - 33] + w1 * a[at - 30] + w2 * a[at - 27] + w3 * a[at - 24]
          + (w4 * a[at - 21] + w5 * a[at - 18] + w6 * a[at - 15] + w7 * a[at - 12])
          + (w8 * a[at - 9] + w9 * a[at - 6] + w10 * a[at - 3]) + w11 * a[at])
        dy += factorS2 * (w0 * a[at - 32] + w1 * a[at - 29] + w2 * a[at - 26] + w3 * a[at - 23]
          + (w4 * a[at - 20] + w5 * a[at - 17] + w6 * a[at - 14] + w7 * a[at - 11])
          + (w8 * a[at - 8] + w9 * a[at - 5] + w10 * a[at - 2]) + w11 * a[at + 1])
        dz += factorS2 * (w0 * a[at - 31] + w1 * a[at - 28] + w2 * a[at - 25] + w3 * a[at - 22]
          + (w4 * a[at - 19] + w5 * a[at - 16] + w6 * a[at - 13] + w7 * a[at - 10])
          + (w8 * a[at - 7] + w9 * a[at - 4] + w10 * a[at - 1]) + w11 * a[at + 2])
      }
      at += 3
      positionsKm[at] = x += movesKm[at] = dx
      positionsKm[at + 1] = y += movesKm[at + 1] = dy
      positionsKm[at + 2] = z += movesKm[at + 2] = dz
      field.accelerate(later(epoch, step * stepS), x, y, z, a, at)
      if (isShaded && this.takeLosses(step)) {
        this.lastStep = step
        return
      }
    }
    this.lastStep = endStep
  }

  /** Mends the newest row for shadow on the last two steps. Returns whether there was any. */
  private takeLosses(step: number): boolean {
    const latest = this.findLoss(step - 1)
    const earlier = this.losses.size > 0 ? this.losses.get(step - 2) : undefined
    if (!latest && !earlier) return false

    const { positionsKm, movesKm } = this
    const at = this.rowOf(step)
    for (let axis = 0; axis < 3; axis++) {
      const carriedKm = earlier
        ? this.stepS * earlier.velocityKmps[axis] - earlier.positionKm[axis]
        : 0
      const lostKm = carriedKm + (latest?.positionKm[axis] ?? 0)
      movesKm[at + axis] -= lostKm
      positionsKm[at + axis] -= lostKm
    }
    this.field.accelerate(
      this.epochOf(step),
      positionsKm[at],
      positionsKm[at + 1],
      positionsKm[at + 2],
      this.accelerationsKmps2,
      at,
    )
    return true
  }

  /** For the step that ends at the row whose acceleration was found last. */
  private findLoss(step: number): Loss | null {
    const {
      movesKm,
      field: { shade },
    } = this
    const end = this.rowOf(step + 1)
    const reachKm = Math.sqrt(movesKm[end] ** 2 + movesKm[end + 1] ** 2 + movesKm[end + 2] ** 2)
    if (!shade?.mayFall(reachKm)) return null
    const loss = shade.lossOver(this.epochOf(step), this.stepS, this.splineOver(step))
    if (loss) this.losses.set(step, loss)
    return loss
  }

  /** The cubic with a step's positions and accelerations at both ends: enough to place a shadow. */
  private splineOver(step: number): (elapsedS: number) => Vector3 {
    const { positionsKm, accelerationsKmps2, stepS } = this
    const from = this.rowOf(step)
    return (elapsedS) => {
      const t = elapsedS / stepS
      const sagS2 = (t * (t - 1) * stepS * stepS) / 6
      const along = (at: number): number =>
        (1 - t) * positionsKm[at] +
        t * positionsKm[at + 3] +
        sagS2 * ((2 - t) * accelerationsKmps2[at] + (1 + t) * accelerationsKmps2[at + 3])
      return [along(from), along(from + 1), along(from + 2)]
    }
  }

  private dropOldRows(): void {
    const dropped = CAPACITY_STEPS - KEPT_STEPS - ORDER
    for (const rows of [this.positionsKm, this.movesKm, this.accelerationsKmps2])
      rows.copyWithin(0, 3 * dropped)
    this.firstStep += dropped
    for (const step of this.losses.keys()) if (step < this.firstStep) this.losses.delete(step)
  }

  private interpolate(epoch: Instant, step: number, fraction: number): OrbitState {
    const { positionWeights, velocityWeights, accelerationsKmps2, stepS } = this
    const whole = this.losses.get(step)
    const sofar =
      whole && fraction > 0
        ? this.field.shade?.lossOver(this.epochOf(step), fraction * stepS, this.splineOver(step))
        : null
    fillWeights(fraction, positionWeights, velocityWeights)

    const positionKm: [number, number, number] = [0, 0, 0]
    const velocityKmps: [number, number, number] = [0, 0, 0]
    for (let axis = 0; axis < 3; axis++) {
      const at = this.rowOf(step) + axis
      const from = at + 3 * FIRST_NODE
      const sunlitMoveKm = this.movesKm[at + 3] + (whole?.positionKm[axis] ?? 0)
      const gridKmps =
        sunlitMoveKm / stepS - stepS * weightedSum(ONE_STEP_WEIGHTS, accelerationsKmps2, from)
      const bendKm = stepS * stepS * weightedSum(positionWeights, accelerationsKmps2, from)
      const gainKmps = stepS * weightedSum(velocityWeights, accelerationsKmps2, from)
      positionKm[axis] =
        this.positionsKm[at] + gridKmps * fraction * stepS + bendKm - (sofar?.positionKm[axis] ?? 0)
      velocityKmps[axis] = gridKmps + gainKmps - (sofar?.velocityKmps[axis] ?? 0)
    }
    const { massKg } = this.origin
    return massKg === undefined
      ? { epoch, positionKm, velocityKmps }
      : { epoch, positionKm, velocityKmps, massKg }
  }

  private rowOf(step: number): number {
    return 3 * (step - this.firstStep)
  }

  private epochOf(step: number): Instant {
    return later(this.origin.epoch, step * this.stepS)
  }
}

/** Weighs one axis of ORDER consecutive rows. */
function weightedSum(weights: Float64Array, rows: Float64Array, from: number): number {
  let sum = 0
  for (let node = 0; node < ORDER; node++) sum += weights[node] * rows[from + 3 * node]
  return sum
}
