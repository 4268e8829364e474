import type { ForceModel } from './forces'
import type { OrbitState, Path } from './state'
import { stepSizeS } from './stepRule'
import {
  FIRST_NODE,
  LAST_NODE,
  ORDER,
  STEP_WEIGHTS,
  fillWeights,
  nodeWeights,
} from './stormerWeights'
import { later, type Instant } from './time'

/** How many steps behind the latest one asked for can be read again without starting over. */
const KEPT_STEPS = 256
const CAPACITY_STEPS = 1024
/** Each pass of the start gains more than a digit at the step sizes in use. */
const STARTING_PASSES = 14

const NODE_WEIGHTS = Array.from({ length: ORDER }, (_, row) => nodeWeights(FIRST_NODE + row))
const ONE_STEP_WEIGHTS = nodeWeights(1)

/**
 * Unpowered flight from one state, readable at any instant.
 *
 * A 12th-order Störmer method takes one force evaluation a step, on a grid that depends on the
 * starting state alone. What is asked for therefore never changes the answer. Steps are taken on
 * demand and only the recent ones kept, so reading in time order is the fast way.
 */
export class Coast implements Path {
  /** Negative when flying into the past. */
  readonly stepS: number

  // One row of x, y, z for each step from `firstStep` to `lastStep`.
  private readonly positionsKm = new Float64Array(3 * CAPACITY_STEPS)
  /** The move from the row before. Summing these loses far less than differencing positions. */
  private readonly movesKm = new Float64Array(3 * CAPACITY_STEPS)
  private readonly accelerationsKmps2 = new Float64Array(3 * CAPACITY_STEPS)
  private firstStep = 0
  private lastStep = 0

  private readonly positionWeights = new Float64Array(ORDER)
  private readonly velocityWeights = new Float64Array(ORDER)

  constructor(
    readonly origin: OrbitState,
    private readonly forces: ForceModel,
    direction: 1 | -1 = 1,
  ) {
    this.stepS = direction * stepSizeS(origin)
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
    const { epoch, positionKm, velocityKmps } = this.origin
    this.firstStep = FIRST_NODE
    this.lastStep = LAST_NODE
    accelerationsKmps2.fill(0, 0, 3 * ORDER)

    for (let pass = 0; pass < STARTING_PASSES; pass++) {
      for (let axis = 0; axis < 3; axis++) {
        const straightKm = velocityKmps[axis] * stepS
        let previousBendKm = 0
        for (let row = 0; row < ORDER; row++) {
          const bendKm = stepS * stepS * weightedSum(NODE_WEIGHTS[row], accelerationsKmps2, axis)
          positionsKm[3 * row + axis] = positionKm[axis] + (FIRST_NODE + row) * straightKm + bendKm
          movesKm[3 * row + axis] = straightKm + (bendKm - previousBendKm)
          previousBendKm = bendKm
        }
      }
      for (let row = 0, at = 0; row < ORDER; row++, at += 3) {
        this.forces.accelerate(
          later(epoch, (FIRST_NODE + row) * stepS),
          positionsKm[at],
          positionsKm[at + 1],
          positionsKm[at + 2],
          accelerationsKmps2,
          at,
        )
      }
    }
  }

  /** Steps until `target` or the end of the rows, whichever comes first. */
  private advanceTowards(target: number): void {
    if (this.lastStep - this.firstStep === CAPACITY_STEPS - 1) this.dropOldRows()
    const { positionsKm, movesKm, accelerationsKmps2, forces, stepS } = this
    const { numerators, divisor } = STEP_WEIGHTS
    const factorS2 = (stepS * stepS) / divisor
    const epoch = this.origin.epoch
    const endStep = Math.min(target, this.firstStep + CAPACITY_STEPS - 1)

    let at = 3 * (this.lastStep - this.firstStep)
    for (let step = this.lastStep + 1; step <= endStep; step++) {
      let sumX = 0
      let sumY = 0
      let sumZ = 0
      for (let node = 0, from = at - 3 * (ORDER - 1); node < ORDER; node++, from += 3) {
        const weight = numerators[node]
        sumX += weight * accelerationsKmps2[from]
        sumY += weight * accelerationsKmps2[from + 1]
        sumZ += weight * accelerationsKmps2[from + 2]
      }
      const x = positionsKm[at] + (movesKm[at + 3] = movesKm[at] + factorS2 * sumX)
      const y = positionsKm[at + 1] + (movesKm[at + 4] = movesKm[at + 1] + factorS2 * sumY)
      const z = positionsKm[at + 2] + (movesKm[at + 5] = movesKm[at + 2] + factorS2 * sumZ)
      at += 3
      positionsKm[at] = x
      positionsKm[at + 1] = y
      positionsKm[at + 2] = z
      forces.accelerate(later(epoch, step * stepS), x, y, z, accelerationsKmps2, at)
    }
    this.lastStep = endStep
  }

  private dropOldRows(): void {
    const dropped = CAPACITY_STEPS - KEPT_STEPS - ORDER
    for (const rows of [this.positionsKm, this.movesKm, this.accelerationsKmps2]) {
      rows.copyWithin(0, 3 * dropped)
    }
    this.firstStep += dropped
  }

  private interpolate(epoch: Instant, step: number, fraction: number): OrbitState {
    const { positionWeights, velocityWeights, accelerationsKmps2, stepS } = this
    fillWeights(fraction, positionWeights, velocityWeights)
    const position: [number, number, number] = [0, 0, 0]
    const velocity: [number, number, number] = [0, 0, 0]
    for (let axis = 0; axis < 3; axis++) {
      const at = 3 * (step - this.firstStep) + axis
      const from = at + 3 * FIRST_NODE
      const gridVelocityKmps =
        this.movesKm[at + 3] / stepS -
        stepS * weightedSum(ONE_STEP_WEIGHTS, accelerationsKmps2, from)
      const bendKm = stepS * stepS * weightedSum(positionWeights, accelerationsKmps2, from)
      position[axis] = this.positionsKm[at] + gridVelocityKmps * fraction * stepS + bendKm
      velocity[axis] =
        gridVelocityKmps + stepS * weightedSum(velocityWeights, accelerationsKmps2, from)
    }
    return { epoch, positionKm: position, velocityKmps: velocity }
  }
}

/** Weighs one axis of ORDER consecutive rows. */
function weightedSum(weights: Float64Array, rows: Float64Array, from: number): number {
  let sum = 0
  for (let node = 0; node < ORDER; node++) sum += weights[node] * rows[from + 3 * node]
  return sum
}
