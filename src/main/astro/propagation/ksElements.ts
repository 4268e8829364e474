/**
 * The Kustaanheimo–Stiefel elements (Stiefel and Scheifele, Linear and Regular Celestial Mechanics,
 * section 19). The position is L(u) u, for a four-vector that in Kepler motion is a harmonic
 * oscillator of the eccentric anomaly: u = α cos(E/2) + β sin(E/2). The other two elements are the
 * time element τ = t + (u · u′)/ω, with u′ = du/dE, and its Keplerian rate K = μ/8ω³, where the
 * frequency ω is given by 2ω² = μ/r − V − v²/2.
 *
 * V is the potential of J2. Counting it in the energy keeps its large exchange at each perigee out
 * of ω, whose errors grow along the track.
 */
import { EARTH } from '../environment/earth'
import { ForceState, type MutableVector } from '../forces/Force'
import { dot, norm, type Vector3 } from '../math/vector'
import type { OrbitState } from '../orbits/OrbitState'
import type { Anomaly } from './AnomalyGrid'
import { later, type Instant } from '../time/Instant'

/** Where each stands in an array of elements. α and β take four places each. */
const ALPHA = 0
const BETA = 4
export const TIME_RATE = 8
export const TIME = 9
export const KS_ELEMENTS = 10

const MU = EARTH.muKm3PerS2
/** V = J2_TERM (3z²/r² − 1)/r³. */
const J2_TERM = (MU * EARTH.j2 * EARTH.radiusKm ** 2) / 2

/** With t = 0 at the state. */
export function toKsElements(
  { positionKm, velocityKmps }: OrbitState,
  { cosine, sine }: Anomaly,
): number[] {
  const [[x, y, z], [vx, vy, vz], r] = [positionKm, velocityKmps, norm(positionKm)]
  // A circle of vectors u gives this position. Of the two usual choices, this takes the one far from 0/0.
  const root = Math.sqrt((r + Math.abs(x)) / 2)
  const [a, b] = [y / (2 * root), z / (2 * root)]
  const u = x >= 0 ? [root, a, b, 0] : [a, root, 0, b]
  const [u1, u2, u3, u4] = u
  const potential = (J2_TERM * (3 * (z / r) ** 2 - 1)) / r ** 3
  const frequency = Math.sqrt((MU / r - potential - dot(velocityKmps, velocityKmps) / 2) / 2)
  const twiceSlope = [
    u1 * vx + u2 * vy + u3 * vz,
    -u2 * vx + u1 * vy + u4 * vz,
    -u3 * vx - u4 * vy + u1 * vz,
    u4 * vx - u3 * vy + u2 * vz,
  ].map((each) => each / (2 * frequency))
  const timeS = dot(positionKm, velocityKmps) / (4 * frequency ** 2)
  return [
    ...u.map((each, k) => each * cosine - twiceSlope[k] * sine),
    ...u.map((each, k) => each * sine + twiceSlope[k] * cosine),
    MU / (8 * frequency ** 3),
    timeS,
  ]
}

/** The satellite at one anomaly, in both sets of coordinates. It is overwritten in place. */
export class KsState extends ForceState {
  /** dt for each step. */
  stepS = NaN
  /** Since the origin. It is finer than `epoch`, which is rounded to an Instant. */
  elapsedS = NaN
  private frequency = NaN
  private radiusKm = NaN
  private anomaly!: Anomaly
  /** Passed as a field, since arguments that are not whole numbers would be allocated. */
  private readonly push = { x: NaN, y: NaN, z: NaN, potential: NaN, potentialRate: NaN }
  private readonly u = new Float64Array(4)
  private readonly slope = new Float64Array(4)
  private readonly q = new Float64Array(4)

  constructor(
    private readonly originEpoch: Instant,
    massKg: number,
  ) {
    super(massKg)
  }

  moveTo(elements: Float64Array, anomaly: Anomaly): this {
    const { u, slope } = this
    const { cosine, sine, radPerStep } = (this.anomaly = anomaly)
    const frequency = (this.frequency = Math.cbrt(MU / elements[TIME_RATE]) / 2)
    let radiusKm = 0
    let rise = 0
    for (let k = 0; k < 4; k++) {
      const alpha = elements[ALPHA + k]
      const beta = elements[BETA + k]
      u[k] = alpha * cosine + beta * sine
      slope[k] = (beta * cosine - alpha * sine) / 2
      radiusKm += u[k] * u[k]
      rise += u[k] * slope[k]
    }
    this.radiusKm = radiusKm
    this.stepS = (radPerStep * radiusKm) / (2 * frequency)
    this.elapsedS = elements[TIME] - rise / frequency
    this.epoch = later(this.originEpoch, this.elapsedS)
    this.x = u[0] * u[0] - u[1] * u[1] - u[2] * u[2] + u[3] * u[3]
    this.y = 2 * (u[0] * u[1] - u[2] * u[3])
    this.z = 2 * (u[0] * u[2] + u[1] * u[3])
    const speed = (4 * frequency) / radiusKm
    this.vx = speed * (u[0] * slope[0] - u[1] * slope[1] - u[2] * slope[2] + u[3] * slope[3])
    this.vy = speed * (u[1] * slope[0] + u[0] * slope[1] - u[3] * slope[2] - u[2] * slope[3])
    this.vz = speed * (u[2] * slope[0] + u[3] * slope[1] + u[0] * slope[2] + u[1] * slope[3])
    return this
  }

  /** The size of all but central gravity, in the last call of `writeRates`. */
  get perturbationKmps2(): number {
    const { x, y, z } = this.push
    return Math.sqrt(x * x + y * y + z * z)
  }

  get positionKm(): Vector3 {
    return [this.x, this.y, this.z]
  }

  get velocityKmps(): Vector3 {
    return [this.vx, this.vy, this.vz]
  }

  /** Writes the elements' change for each step under a total acceleration, less the K in τ′, from index `at` on. */
  writeRates(
    { x: ax, y: ay, z: az }: Readonly<MutableVector>,
    rates: Float64Array,
    at: number,
  ): void {
    const { x, y, z, vx, vy, vz, radiusKm, frequency, push } = this
    const inverseSquare = 1 / (radiusKm * radiusKm)
    const inverseCube = inverseSquare * inverseSquare * radiusKm
    const sineSquared = z * z * inverseSquare
    const potential = J2_TERM * inverseCube * (3 * sineSquared - 1)
    const climb = (3 - 15 * sineSquared) * (x * vx + y * vy + z * vz) + 6 * z * vz
    push.x = ax + MU * inverseCube * x
    push.y = ay + MU * inverseCube * y
    push.z = az + MU * inverseCube * z
    push.potential = potential
    push.potentialRate = J2_TERM * inverseCube * inverseSquare * climb
    this.writeResponse(rates, at)
    rates[at + TIME] -=
      (this.anomaly.radPerStep * radiusKm * potential) / (8 * frequency * frequency * frequency)
  }

  /** Writes the change of the elements that a small impulse makes. */
  writeJump(deltaVKmps: Vector3, jump: Float64Array): void {
    const { push, stepS } = this
    push.x = deltaVKmps[0] / stepS
    push.y = deltaVKmps[1] / stepS
    push.z = deltaVKmps[2] / stepS
    push.potential = push.potentialRate = 0
    this.writeResponse(jump, 0)
  }

  /**
   * Under the perturbation P in `push`, ω′/ω = −r (v · P + dV/dt)/8ω³, and the oscillator is driven
   * by u″ + u/4 = (r Lᵀ(u) P − V u)/8ω² − (ω′/ω) u′.
   */
  private writeResponse(rates: Float64Array, at: number): void {
    const { x: px, y: py, z: pz, potential, potentialRate } = this.push
    const power = this.vx * px + this.vy * py + this.vz * pz + potentialRate
    const { u, slope, q, radiusKm } = this
    const { cosine, sine, radPerStep } = this.anomaly
    const inverse = 1 / this.frequency
    const gain = 0.125 * radPerStep * inverse * inverse
    const damping = -gain * inverse * radiusKm * power
    q[0] = u[0] * px + u[1] * py + u[2] * pz
    q[1] = u[0] * py - u[1] * px + u[3] * pz
    q[2] = u[0] * pz - u[2] * px - u[3] * py
    q[3] = u[3] * px - u[2] * py + u[1] * pz
    let delay = 0
    for (let k = 0; k < 4; k++) {
      const drive = gain * (radiusKm * q[k] - potential * u[k]) - damping * slope[k]
      rates[at + ALPHA + k] = -2 * drive * sine
      rates[at + BETA + k] = 2 * drive * cosine
      delay += u[k] * (drive - damping * slope[k])
    }
    rates[at + TIME_RATE] = -0.375 * damping * MU * inverse * inverse * inverse
    rates[at + TIME] = delay * inverse
  }
}
