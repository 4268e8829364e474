import { EARTH, roughHeightKm } from '../environment/earth'
import { MutableVector, type Force, type StepCorrection } from '../forces/Force'
import { add, dot, INDEX_MASK, norm, scale, subtract, type Vector3 } from '../math/vector'
import { toEccentricAnomaly, toElements } from '../orbits/elements'
import type { OrbitState } from '../orbits/OrbitState'
import { later, type Instant } from '../time/Instant'
import { AnomalyGrid, type Anomaly } from './AnomalyGrid'
import type { Ephemeris } from './Ephemeris'
import { KS_ELEMENTS, KsState, TIME, TIME_RATE, toKsElements } from './ksElements'
import { fillWeights, FIRST_NODE, LAST_NODE, nodeVelocityWeights, ORDER } from './stormerWeights'

/** How far back it can be read without starting over: a revolution or more. A power of two. */
const KEPT_STEPS = 512
/** Each pass of the starting iteration gains about three digits, since only perturbations are integrated. */
const STARTING_PASSES = 5
/** Newton's method for the anomaly at a time stops here, and Kepler motion covers what is left. */
const TIME_TOLERANCE_S = 1e-5

/** The predictor is unstable once a perturbation changes the velocity by a few times this part in a step. */
const MAX_CHANGE_PER_STEP = 5e-4

/** Each row integrates a rate from node 0 to one node, from FIRST_NODE on. */
const NODE_WEIGHTS = Array.from({ length: ORDER + 1 }, (_, row) =>
  nodeVelocityWeights(FIRST_NODE + row),
)

/** A node's row: the rates of the elements, and then where the satellite was predicted to be. */
const LAG = KS_ELEMENTS
const ELAPSED = LAG + 1
const POSITION = ELAPSED + 1
const VELOCITY = POSITION + 3
const ROW = VELOCITY + 3

/**
 * A regularised integrator for eccentric orbits: an Adams method of order 12 on the KS elements, in
 * equal steps of anomaly, which are short in time at perigee and long at apogee.
 *
 * Each step is integrated from the rates at six nodes on either side of it. The same rates predict
 * the node beyond, where the force is evaluated once. A discontinuity is a jump in the elements.
 */
export class KsIntegrator implements Ephemeris {
  /** Both are rings. The nodes repeat their first rows at the end, so that any ORDER of them adjoin. */
  private readonly elements = new Float64Array(KS_ELEMENTS * KEPT_STEPS)
  private readonly nodes = new Float64Array(ROW * (KEPT_STEPS + ORDER))
  /** By the step that each lies in. Most steps have none. */
  private readonly jumps = new Array<number[] | null>(KEPT_STEPS).fill(null)
  /** The last node whose elements are known. The rates run LAST_NODE further. */
  private lastStep = 0
  private lastJump = -1
  /** The last instant that it can be trusted for, once that is known. */
  private end?: Instant

  private readonly grid: AnomalyGrid
  private readonly state: KsState
  private readonly trial = new Float64Array(KS_ELEMENTS)
  private readonly half = new Float64Array(KS_ELEMENTS)
  private readonly acceleration = new MutableVector()
  private readonly weights = [new Float64Array(ORDER), new Float64Array(ORDER)] as const

  constructor(
    readonly origin: OrbitState,
    private readonly force: Force,
    stepsPerRevolution: number,
    private readonly direction: 1 | -1,
    private readonly massKg: number,
  ) {
    const { eccentricity, meanAnomalyRad } = toElements(origin)
    const anomalyRad = toEccentricAnomaly(meanAnomalyRad, eccentricity)
    this.grid = new AnomalyGrid(eccentricity, anomalyRad, stepsPerRevolution, direction)
    this.state = new KsState(origin.epoch, massKg)
    this.start()
  }

  /**
   * Where it must hand over to another integrator, if that is before `epoch`: just short of a
   * perturbation that is too strong for it, or of re-entry.
   */
  endBefore(epoch: Instant): Instant | null {
    while (this.end === undefined && this.isReached(this.lastStep, epoch)) this.advance()
    return this.end !== undefined && this.direction * (epoch - this.end) > 0 ? this.end : null
  }

  stateAt(epoch: Instant): OrbitState {
    if (epoch === this.origin.epoch) return this.origin
    if (!(this.direction * (epoch - this.origin.epoch) > 0))
      throw new RangeError('A coast cannot be read behind its origin')
    const oldest = this.lastStep - KEPT_STEPS + ORDER
    if (oldest > 0 && !this.isReached(oldest, epoch)) this.start()
    if (this.endBefore(epoch) !== null) throw new RangeError('A coast cannot be read past its end')
    let step = this.lastStep - 1
    while (!this.isReached(step, epoch)) step--
    return this.interpolate(epoch, step)
  }

  private isReached(node: number, epoch: Instant): boolean {
    return this.direction * (epoch - this.origin.epoch - this.elapsedS(node)) >= 0
  }

  /** The rates at the first ORDER nodes are found by fixed-point iteration about the origin. */
  private start(): void {
    this.lastStep = 0
    this.end = undefined
    this.elements.set(toKsElements(this.origin, this.grid.atNode(0)))
    this.nodes.fill(0)
    this.jumps.fill(null)
    for (let pass = 1; pass <= STARTING_PASSES; pass++) {
      for (let node = FIRST_NODE; node <= LAST_NODE; node++) {
        this.evaluate(0, node)
        if (pass === STARTING_PASSES - 1 && node > 0) this.findEvents(node)
      }
    }
  }

  private advance(): void {
    const step = this.lastStep++
    this.integrateToNode(step, step + 1)
    const at = KS_ELEMENTS * slotOf(step + 1)
    for (let element = 0; element < KS_ELEMENTS; element++)
      this.elements[at + element] = this.trial[element]
    const node = step + LAST_NODE + 1
    this.jumps[slotOf(node - 1)] = null
    this.evaluate(step, node)
    this.findEvents(node)
    if (this.jumps[slotOf(node - 1)]) this.evaluate(step, node)
  }

  /** Predicts the elements at a node from those at a step, and stores the node's row. */
  private evaluate(step: number, node: number): void {
    const { state, acceleration, nodes } = this
    const at = ROW * slotOf(node)
    const anomaly = this.integrateToNode(step, node)
    this.force.accelerate(state.moveTo(this.trial, anomaly), acceleration)
    state.writeRates(acceleration, nodes, at)
    nodes[at + LAG] = anomaly.lagRad
    nodes[at + ELAPSED] = node === 0 ? 0 : state.elapsedS
    nodes[at + POSITION] = state.x
    nodes[at + POSITION + 1] = state.y
    nodes[at + POSITION + 2] = state.z
    nodes[at + VELOCITY] = state.vx
    nodes[at + VELOCITY + 1] = state.vy
    nodes[at + VELOCITY + 2] = state.vz
    if (slotOf(node) < ORDER) nodes.copyWithin(at + ROW * KEPT_STEPS, at, at + ROW)
  }

  /** Sets `trial`, with the jumps on the way. */
  private integrateToNode(step: number, node: number): Anomaly {
    const { trial } = this
    const anomaly = this.grid.atNode(node)
    this.integrate(step, node - step, NODE_WEIGHTS[node - step - FIRST_NODE], anomaly)
    for (let passed = step; passed < node && passed <= this.lastJump; passed++) {
      const jump = this.jumps[slotOf(passed)]
      if (jump)
        for (let element = 0; element < KS_ELEMENTS; element++) trial[element] += jump[element]
    }
    return anomaly
  }

  /**
   * Sets `trial` to the elements at a step, plus the weighted rates of the nodes around it.
   * τ also gains ∫ K dE, taken by parts so that no predicted K enters it.
   */
  private integrate(step: number, steps: number, weights: Float64Array, end: Anomaly): void {
    const { elements, nodes, trial } = this
    const { stepRad } = this.grid
    // Ten names and not an array, so that the sums stay in registers.
    // prettier-ignore
    let a1 = 0, a2 = 0, a3 = 0, a4 = 0, b1 = 0, b2 = 0, b3 = 0, b4 = 0, rate = 0, time = 0
    let leftRad = (steps - FIRST_NODE) * stepRad - end.lagRad
    for (let node = 0, at = ROW * slotOf(step + FIRST_NODE); node < ORDER; node++, at += ROW) {
      at &= INDEX_MASK
      const weight = weights[node]
      a1 += weight * nodes[at]
      a2 += weight * nodes[at + 1]
      a3 += weight * nodes[at + 2]
      a4 += weight * nodes[at + 3]
      b1 += weight * nodes[at + 4]
      b2 += weight * nodes[at + 5]
      b3 += weight * nodes[at + 6]
      b4 += weight * nodes[at + 7]
      rate += weight * nodes[at + TIME_RATE]
      time += weight * (nodes[at + TIME] + nodes[at + TIME_RATE] * (leftRad + nodes[at + LAG]))
      leftRad -= stepRad
    }
    const from = KS_ELEMENTS * slotOf(step)
    const sweptRad = steps * stepRad - end.lagRad + nodes[ROW * slotOf(step) + LAG]
    trial[0] = elements[from] + a1
    trial[1] = elements[from + 1] + a2
    trial[2] = elements[from + 2] + a3
    trial[3] = elements[from + 3] + a4
    trial[4] = elements[from + 4] + b1
    trial[5] = elements[from + 5] + b2
    trial[6] = elements[from + 6] + b3
    trial[7] = elements[from + 7] + b4
    trial[TIME_RATE] = elements[from + TIME_RATE] + rate
    trial[TIME] = elements[from + TIME] + (time + elements[from + TIME_RATE] * sweptRad)
  }

  /** Looks for its end, and for discontinuities, in the step up to the node just evaluated. */
  private findEvents(node: number): void {
    const { state } = this
    const { floorKm = 0, discontinuity } = this.force
    const speedKmps = Math.sqrt(state.vx * state.vx + state.vy * state.vy + state.vz * state.vz)
    const isGentle =
      state.perturbationKmps2 * Math.abs(state.stepS) < MAX_CHANGE_PER_STEP * speedKmps
    // No state before this end was made from this node, so none that was read already changes.
    if (!(isGentle && roughHeightKm(state.x, state.y, state.z) >= floorKm))
      this.end ??= later(this.origin.epoch, this.elapsedS(Math.max(0, node - LAST_NODE - 1)))
    // The margin is for the speed and the step changing along the way.
    if (discontinuity?.mayAct(state, 1.1 * speedKmps * Math.abs(state.stepS)))
      this.jumps[slotOf(node - 1)] = this.jumpOver(node - 1)
  }

  /**
   * A correction is taken for a steady push over a stretch at one end of the step. Its position part
   * gives that stretch's centre, and two-point Gauss quadrature then gives the jump in the elements.
   */
  private jumpOver(step: number): number[] | null {
    const { state, grid, trial, half, nodes } = this
    const correction = this.correctionUpTo(this.predictedAt(step + 1), step)
    if (!correction) return null
    const { positionKm, velocityKmps } = correction
    const spanS = this.elapsedS(step + 1) - this.elapsedS(step)
    const centre = 1 - dot(positionKm, velocityKmps) / dot(velocityKmps, velocityKmps) / spanS
    const slowing = 1 - spanS / state.stepS
    const end = ROW * slotOf(step + 1)
    const jump = new Array<number>(KS_ELEMENTS).fill(0)
    for (const side of [-1, 1]) {
      const time = centre + (side * Math.min(centre, 1 - centre)) / Math.sqrt(3)
      const fraction = time + slowing * time * (1 - time)
      const anomaly = grid.at(step + fraction)
      for (let element = 0; element < KS_ELEMENTS; element++)
        half[element] = trial[element] - (1 - fraction) * nodes[end + element]
      state.moveTo(half, anomaly).writeJump(scale(velocityKmps, -0.5), half)
      half[TIME] +=
        half[TIME_RATE] * ((1 - fraction) * grid.stepRad - nodes[end + LAG] + anomaly.lagRad)
      for (let element = 0; element < KS_ELEMENTS; element++) jump[element] += half[element]
    }
    this.lastJump = step
    return jump
  }

  /** From the start of a step to a state within it, along the Hermite cubic that joins them. */
  private correctionUpTo(end: OrbitState, step: number): StepCorrection | null {
    const start = this.predictedAt(step)
    const spanS = end.epoch - start.epoch
    if (spanS === 0) return null
    const { positionKm: r0, velocityKmps: v0 } = start
    const { positionKm: r1, velocityKmps: v1 } = end
    const positionAfter = (elapsedS: number): Vector3 => {
      const t = elapsedS / spanS
      const along = t * t * (3 - 2 * t)
      const earlyS = spanS * t * (1 - t) * (1 - t)
      const lateS = spanS * t * t * (t - 1)
      return [
        r0[0] + along * (r1[0] - r0[0]) + earlyS * v0[0] + lateS * v1[0],
        r0[1] + along * (r1[1] - r0[1]) + earlyS * v0[1] + lateS * v1[1],
        r0[2] + along * (r1[2] - r0[2]) + earlyS * v0[2] + lateS * v1[2],
      ]
    }
    const span = { epoch: start.epoch, spanS, massKg: this.massKg, positionAfter }
    return this.force.discontinuity?.correctionOver(span) ?? null
  }

  private interpolate(epoch: Instant, step: number): OrbitState {
    const { state, trial, weights } = this
    const [targetS, fromS] = [epoch - this.origin.epoch, this.elapsedS(step)]
    let [fraction, shortS] = [(targetS - fromS) / (this.elapsedS(step + 1) - fromS), Infinity]
    while (Math.abs(shortS) > TIME_TOLERANCE_S) {
      const anomaly = this.grid.at(step + fraction)
      fillWeights(fraction, ...weights)
      this.integrate(step, fraction, weights[1], anomaly)
      shortS = targetS - state.moveTo(trial, anomaly).elapsedS
      fraction += shortS / state.stepS
    }
    const positionKm = add(state.positionKm, scale(state.velocityKmps, shortS))
    const pullPerS = (-EARTH.muKm3PerS2 * shortS) / norm(positionKm) ** 3
    const velocityKmps = add(state.velocityKmps, scale(positionKm, pullPerS))
    const smooth = { ...this.origin, epoch, positionKm, velocityKmps }
    const correction = this.jumps[slotOf(step)] && this.correctionUpTo(smooth, step)
    if (!correction) return smooth
    return {
      ...smooth,
      positionKm: subtract(positionKm, correction.positionKm),
      velocityKmps: subtract(velocityKmps, correction.velocityKmps),
    }
  }

  private predictedAt(node: number): OrbitState {
    const { nodes } = this
    const r = ROW * slotOf(node) + POSITION
    const v = ROW * slotOf(node) + VELOCITY
    return {
      epoch: later(this.origin.epoch, this.elapsedS(node)),
      positionKm: [nodes[r], nodes[r + 1], nodes[r + 2]],
      velocityKmps: [nodes[v], nodes[v + 1], nodes[v + 2]],
    }
  }

  private elapsedS(node: number): number {
    return this.nodes[ROW * slotOf(node) + ELAPSED]
  }
}

function slotOf(node: number): number {
  return node & (KEPT_STEPS - 1)
}
