import { roughHeightKm } from '../environment/earth'
import { ForceState, MutableVector, type Force, type StepCorrection } from '../forces/Force'
import { INDEX_MASK, type Vector3 } from '../math/vector'
import type { OrbitState } from '../orbits/OrbitState'
import { later, type Instant } from '../time/Instant'
import type { Ephemeris } from './Ephemeris'
import { ReentryError } from './ReentryError'
import {
  fillWeights,
  FIRST_NODE,
  LAST_NODE,
  nodeVelocityWeights,
  nodeWeights,
  ORDER,
  STEP_WEIGHTS,
} from './stormerWeights'

/** How far back it can be read without starting over, unless it is told more: a revolution or more up to e = 0.25. */
const KEPT_STEPS = 256
/** Rows for each that is kept: enough that old ones are seldom moved, and few enough to stay in the cache. */
const ROOM = 4
/** Each pass of the starting iteration gains more than a digit at the step sizes in use. */
const STARTING_PASSES = 14
/** Twice the Earth's gravity. A sail that the air brakes so hard is re-entering, whatever its height. */
const MAX_ACCELERATION_KMPS2 = 0.02

const NODE_WEIGHTS = Array.from({ length: ORDER }, (_, row) => nodeWeights(FIRST_NODE + row))
const NODE_VELOCITY_WEIGHTS = NODE_WEIGHTS.map((_, row) => nodeVelocityWeights(FIRST_NODE + row))
const ONE_STEP_WEIGHTS = nodeWeights(1)
const NEXT_NODE_WEIGHTS = nodeWeights(LAST_NODE + 1)
/** Weights for the velocity at the end of a new step, less the mean velocity over that step. */
const END_VELOCITY_WEIGHTS = nodeVelocityWeights(LAST_NODE + 1).map(
  (weight, node) => weight - NEXT_NODE_WEIGHTS[node] + NODE_WEIGHTS[ORDER - 1][node],
)

/**
 * Störmer's method of order 12, at a fixed step h and one force evaluation a step:
 * r(n+1) − 2 r(n) + r(n−1) = h² Σ wⱼ a(n−j) (Hairer, Nørsett and Wanner, Solving Ordinary
 * Differential Equations I, section III.10).
 *
 * A multistep method needs smooth forces. So each discontinuity, such as the Earth's shadow, is
 * integrated apart over every step that it touches, and the result subtracted.
 *
 * Steps are taken on demand, and only the recent ones are kept.
 */
export class StormerIntegrator implements Ephemeris {
  // One row of x, y, z for each step from `firstStep` to `lastStep`.
  private readonly positionsKm: Float64Array
  /** First differences of position. Summing these rounds far less than the two-step formula as written. */
  private readonly differencesKm: Float64Array
  private readonly accelerationsKmps2: Float64Array
  /** By the row of the step that each one starts from. Most steps have none. */
  private readonly corrections: (StepCorrection | null)[]
  private readonly capacity: number
  private firstStep = 0
  private lastStep = 0
  /** The first step below the force's floor. */
  private reentryStep = Infinity
  private readonly massFlowKgPerS: number

  private readonly positionWeights = new Float64Array(ORDER)
  private readonly velocityWeights = new Float64Array(ORDER)

  /** `stepS` is negative to fly into the past. */
  constructor(
    readonly origin: OrbitState,
    private readonly force: Force,
    readonly stepS: number,
    private readonly massKg: number,
    keptSteps = 0,
  ) {
    this.capacity = ROOM * Math.max(KEPT_STEPS, Math.ceil(keptSteps))
    this.positionsKm = new Float64Array(3 * this.capacity)
    this.differencesKm = new Float64Array(3 * this.capacity)
    this.accelerationsKmps2 = new Float64Array(3 * this.capacity)
    this.corrections = new Array<null>(this.capacity)
    this.massFlowKgPerS = force.massFlowKgPerS ?? 0
    this.start()
  }

  stateAt(epoch: Instant): OrbitState {
    if (epoch === this.origin.epoch) return this.origin
    const steps = (epoch - this.origin.epoch) / this.stepS
    if (!(steps > 0)) throw new RangeError('A coast cannot be read behind its origin')
    const step = Math.floor(steps)
    if (step + FIRST_NODE < this.firstStep) this.start()
    while (steps < this.reentryStep && this.lastStep < step + LAST_NODE)
      this.advanceTowards(step + LAST_NODE)
    if (steps >= this.reentryStep) throw new ReentryError(this.epochOf(this.reentryStep))
    return this.interpolate(epoch, step, steps - step)
  }

  /** A multistep method needs ORDER steps to begin. These are found by fixed-point iteration about the origin. */
  private start(): void {
    const { positionsKm, differencesKm, accelerationsKmps2, stepS } = this
    const { positionKm, velocityKmps } = this.origin
    const state = new ForceState(this.massKg)
    this.firstStep = FIRST_NODE
    this.lastStep = LAST_NODE
    this.corrections.fill(null)
    accelerationsKmps2.fill(0, 0, 3 * ORDER)

    for (let pass = 0; pass < STARTING_PASSES; pass++) {
      for (let axis = 0; axis < 3; axis++) {
        const straightKm = velocityKmps[axis] * stepS
        let previousBendKm = 0
        for (let row = 0; row < ORDER; row++) {
          const bendKm =
            stepS * stepS * weightedSum(NODE_WEIGHTS[row], accelerationsKmps2, axis) -
            this.startCorrectionKm(FIRST_NODE + row, axis)
          positionsKm[3 * row + axis] = positionKm[axis] + (FIRST_NODE + row) * straightKm + bendKm
          differencesKm[3 * row + axis] = straightKm + (bendKm - previousBendKm)
          previousBendKm = bendKm
        }
      }
      for (let step = FIRST_NODE; step <= LAST_NODE; step++) {
        ;[state.vx, state.vy, state.vz] = velocityKmps
        if (this.force.usesVelocity)
          this.addToVelocity(state, NODE_VELOCITY_WEIGHTS[step - FIRST_NODE], 0)
        this.evaluate(state, step)
        // By this pass the positions are far better than a discontinuity needs.
        if (pass === STARTING_PASSES - 4 && step > FIRST_NODE && this.mayAct(state, step))
          this.corrections[step - 1 - FIRST_NODE] = this.correctionOver(step - 1, stepS)
      }
    }
    for (let step = 0; step <= LAST_NODE; step++) this.reenters(step)
  }

  /** The corrections between the origin and one of the starting steps, as a change of position. */
  private startCorrectionKm(target: number, axis: number): number {
    let correctionKm = 0
    for (let step = FIRST_NODE; step < LAST_NODE; step++) {
      const correction = this.correctionOf(step)
      if (!correction) continue
      const { positionKm, velocityKmps } = correction
      const side = Number(step >= 0 && step < target) - Number(step < 0 && step >= target)
      correctionKm +=
        side * (positionKm[axis] + (target - step - 1) * this.stepS * velocityKmps[axis])
    }
    return correctionKm
  }

  /** The inner loop. It steps until `target`, the end of the buffers, or re-entry. */
  private advanceTowards(target: number): void {
    if (this.lastStep - this.firstStep === this.capacity - 1) this.dropOldRows()
    const { positionsKm, differencesKm, accelerationsKmps2: a, force, stepS } = this
    // Local, so that the compiler can keep their fields in registers.
    const state = new ForceState(this.massKg)
    const acceleration = new MutableVector()
    const { numerators: w, divisor } = STEP_WEIGHTS
    // Held in locals and summed in groups, so that only the last term waits on the newest row.
    // prettier-ignore
    const w0 = w[0], w1 = w[1], w2 = w[2], w3 = w[3], w4 = w[4], w5 = w[5],
      w6 = w[6], w7 = w[7], w8 = w[8], w9 = w[9], w10 = w[10], w11 = w[11]
    const factorS2 = (stepS * stepS) / divisor
    const epoch = this.origin.epoch
    const endStep = Math.min(target, this.firstStep + this.capacity - 1) | 0

    const { usesVelocity, discontinuity, floorKm } = force
    const isThrusting = this.massFlowKgPerS !== 0

    let at = this.rowOf(this.lastStep) | 0
    let x = positionsKm[at]
    let y = positionsKm[at + 1]
    let z = positionsKm[at + 2]
    let dx = differencesKm[at]
    let dy = differencesKm[at + 1]
    let dz = differencesKm[at + 2]
    let ax = a[at]
    let ay = a[at + 1]
    let az = a[at + 2]
    for (let step = (this.lastStep + 1) | 0; step <= endStep; step++) {
      at &= INDEX_MASK
      // prettier-ignore
      {
        dx += factorS2 * (w0 * a[at - 33] + w1 * a[at - 30] + w2 * a[at - 27] + w3 * a[at - 24]
          + (w4 * a[at - 21] + w5 * a[at - 18] + w6 * a[at - 15] + w7 * a[at - 12])
          + (w8 * a[at - 9] + w9 * a[at - 6] + w10 * a[at - 3]) + w11 * ax)
        dy += factorS2 * (w0 * a[at - 32] + w1 * a[at - 29] + w2 * a[at - 26] + w3 * a[at - 23]
          + (w4 * a[at - 20] + w5 * a[at - 17] + w6 * a[at - 14] + w7 * a[at - 11])
          + (w8 * a[at - 8] + w9 * a[at - 5] + w10 * a[at - 2]) + w11 * ay)
        dz += factorS2 * (w0 * a[at - 31] + w1 * a[at - 28] + w2 * a[at - 25] + w3 * a[at - 22]
          + (w4 * a[at - 19] + w5 * a[at - 16] + w6 * a[at - 13] + w7 * a[at - 10])
          + (w8 * a[at - 7] + w9 * a[at - 4] + w10 * a[at - 1]) + w11 * az)
      }
      at += 3
      positionsKm[at] = x += differencesKm[at] = dx
      positionsKm[at + 1] = y += differencesKm[at + 1] = dy
      positionsKm[at + 2] = z += differencesKm[at + 2] = dz
      state.epoch = later(epoch, step * stepS)
      state.x = x
      state.y = y
      state.z = z
      if (discontinuity && this.applyCorrections(state, step)) {
        state.x = x = positionsKm[at]
        state.y = y = positionsKm[at + 1]
        state.z = z = positionsKm[at + 2]
        dx = differencesKm[at]
        dy = differencesKm[at + 1]
        dz = differencesKm[at + 2]
      }
      if (usesVelocity) {
        state.vx = dx / stepS
        state.vy = dy / stepS
        state.vz = dz / stepS
        this.addToVelocity(state, END_VELOCITY_WEIGHTS, at - 3 * ORDER)
      }
      if (isThrusting) state.massKg = this.massAfterKg(step * stepS)
      force.accelerate(state, acceleration)
      a[at] = ax = acceleration.x
      a[at + 1] = ay = acceleration.y
      a[at + 2] = az = acceleration.z
      if (floorKm !== undefined && this.reenters(step)) {
        this.lastStep = step
        return
      }
    }
    this.lastStep = endStep
  }

  /** Notes the step if it is the first below the force's floor, or the first too violent to follow. */
  private reenters(step: number): boolean {
    const { positionsKm: km, accelerationsKmps2: a, force } = this
    const at = this.rowOf(step)
    if (force.floorKm === undefined || step >= this.reentryStep) return false
    const isAloft = roughHeightKm(km[at], km[at + 1], km[at + 2]) >= force.floorKm
    const isGentle = a[at] ** 2 + a[at + 1] ** 2 + a[at + 2] ** 2 < MAX_ACCELERATION_KMPS2 ** 2
    if (isAloft && (isGentle || this.massFlowKgPerS !== 0)) return false
    this.reentryStep = step
    return true
  }

  /** Moves `state` to a step, and stores the acceleration there. */
  private evaluate(state: ForceState, step: number): void {
    const { positionsKm, accelerationsKmps2 } = this
    const at = this.rowOf(step)
    const acceleration = new MutableVector()
    state.epoch = this.epochOf(step)
    state.massKg = this.massAfterKg(step * this.stepS)
    state.x = positionsKm[at]
    state.y = positionsKm[at + 1]
    state.z = positionsKm[at + 2]
    this.force.accelerate(state, acceleration)
    accelerationsKmps2[at] = acceleration.x
    accelerationsKmps2[at + 1] = acceleration.y
    accelerationsKmps2[at + 2] = acceleration.z
  }

  /** Adds h Σ wⱼ aⱼ, over the ORDER rows of accelerations that begin at `from`. */
  private addToVelocity(state: ForceState, weights: Float64Array, from: number): void {
    const { stepS, accelerationsKmps2: a } = this
    let x = 0
    let y = 0
    let z = 0
    for (let node = 0, at = from & INDEX_MASK; node < ORDER; node++, at += 3) {
      x += weights[node] * a[at]
      y += weights[node] * a[at + 1]
      z += weights[node] * a[at + 2]
    }
    state.vx += stepS * x
    state.vy += stepS * y
    state.vz += stepS * z
  }

  /** Corrects the newest position for discontinuities in the last two steps. Returns whether there were any. */
  private applyCorrections(state: ForceState, step: number): boolean {
    const { positionsKm, differencesKm } = this
    const at = this.rowOf(step)
    const latest = this.mayAct(state, step) ? this.correctionUpTo(step) : null
    this.corrections[step - 1 - this.firstStep] = latest
    const earlier = this.correctionOf(step - 2)
    if (!latest && !earlier) return false

    for (let axis = 0; axis < 3; axis++) {
      const carriedKm = earlier
        ? this.stepS * earlier.velocityKmps[axis] - earlier.positionKm[axis]
        : 0
      const correctionKm = carriedKm + (latest?.positionKm[axis] ?? 0)
      differencesKm[at + axis] -= correctionKm
      positionsKm[at + axis] -= correctionKm
    }
    return true
  }

  /** Whether a discontinuity may act on the step up to this one, where `state` is. */
  private mayAct(state: ForceState, step: number): boolean {
    const { differencesKm: km } = this
    const at = this.rowOf(step)
    const reachKm = Math.sqrt(km[at] ** 2 + km[at + 1] ** 2 + km[at + 2] ** 2)
    return this.force.discontinuity?.mayAct(state, reachKm) ?? false
  }

  /** Over the newest step. Its force is evaluated only once it is corrected, so until then it is extrapolated. */
  private correctionUpTo(step: number): StepCorrection | null {
    const { accelerationsKmps2: a } = this
    for (let at = this.rowOf(step), axis = 0; axis < 3; axis++, at++)
      a[at] =
        6 * (a[at - 3] + a[at - 15]) - 15 * (a[at - 6] + a[at - 12]) + 20 * a[at - 9] - a[at - 18]
    return this.correctionOver(step - 1, this.stepS)
  }

  private correctionOf(step: number): StepCorrection | null {
    return this.corrections[step - this.firstStep]
  }

  /** Over the first `spanS` of a step. */
  private correctionOver(step: number, spanS: number): StepCorrection | null {
    const massKg = this.massAfterKg(step * this.stepS)
    const span = { epoch: this.epochOf(step), spanS, massKg, positionAfter: this.splineOver(step) }
    return this.force.discontinuity?.correctionOver(span) ?? null
  }

  /** The cubic with a step's positions and accelerations at both ends: enough to place a shadow. */
  private splineOver(step: number): (elapsedS: number) => Vector3 {
    const { positionsKm: r, accelerationsKmps2: a, stepS } = this
    const from = this.rowOf(step)
    return (elapsedS) => {
      const t = elapsedS / stepS
      const sagS2 = (t * (t - 1) * stepS * stepS) / 6
      const early = sagS2 * (2 - t)
      const late = sagS2 * (1 + t)
      return [
        (1 - t) * r[from] + t * r[from + 3] + early * a[from] + late * a[from + 3],
        (1 - t) * r[from + 1] + t * r[from + 4] + early * a[from + 1] + late * a[from + 4],
        (1 - t) * r[from + 2] + t * r[from + 5] + early * a[from + 2] + late * a[from + 5],
      ]
    }
  }

  private dropOldRows(): void {
    const dropped = this.capacity - this.capacity / ROOM - ORDER
    for (const rows of [this.positionsKm, this.differencesKm, this.accelerationsKmps2])
      rows.copyWithin(0, 3 * dropped)
    // A loop, since copyWithin is many times slower on an array of objects.
    if (this.force.discontinuity)
      for (let row = dropped; row < this.capacity; row++)
        this.corrections[row - dropped] = this.corrections[row]
    this.firstStep += dropped
  }

  private interpolate(epoch: Instant, step: number, fraction: number): OrbitState {
    const { positionWeights, velocityWeights, accelerationsKmps2, stepS } = this
    const whole = this.correctionOf(step)
    const partial = whole && fraction > 0 ? this.correctionOver(step, fraction * stepS) : null
    fillWeights(fraction, positionWeights, velocityWeights)

    const positionKm: [number, number, number] = [0, 0, 0]
    const velocityKmps: [number, number, number] = [0, 0, 0]
    for (let axis = 0; axis < 3; axis++) {
      const at = this.rowOf(step) + axis
      const from = at + 3 * FIRST_NODE
      const smoothDifferenceKm = this.differencesKm[at + 3] + (whole?.positionKm[axis] ?? 0)
      const gridKmps =
        smoothDifferenceKm / stepS - stepS * weightedSum(ONE_STEP_WEIGHTS, accelerationsKmps2, from)
      const bendKm = stepS * stepS * weightedSum(positionWeights, accelerationsKmps2, from)
      const gainKmps = stepS * weightedSum(velocityWeights, accelerationsKmps2, from)
      positionKm[axis] =
        this.positionsKm[at] +
        gridKmps * fraction * stepS +
        bendKm -
        (partial?.positionKm[axis] ?? 0)
      velocityKmps[axis] = gridKmps + gainKmps - (partial?.velocityKmps[axis] ?? 0)
    }
    return this.origin.massKg === undefined && this.massFlowKgPerS === 0
      ? { epoch, positionKm, velocityKmps }
      : { epoch, positionKm, velocityKmps, massKg: this.massAfterKg(epoch - this.origin.epoch) }
  }

  private massAfterKg(elapsedS: number): number {
    return this.massKg - this.massFlowKgPerS * elapsedS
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
