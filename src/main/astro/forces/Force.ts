import type { Environment } from '../environment/Environment'
import type { SpaceWeather } from '../environment/spaceWeather'
import { total } from '../math/statistics'
import { add, type Vector3 } from '../math/vector'
import type { OrbitState } from '../orbits/OrbitState'
import type { Instant } from '../time/Instant'

/** The satellite as a force sees it: GCRF, in km and km/s. The integrator reuses one object. */
export class ForceState {
  epoch = NaN as Instant
  x = NaN
  y = NaN
  z = NaN
  vx = NaN
  vy = NaN
  vz = NaN

  constructor(public massKg: number) {}
}

/** A vector that is overwritten in place, so that the integrator's loop allocates nothing. */
export class MutableVector {
  x = NaN
  y = NaN
  z = NaN
}

export interface Force {
  /** Writes the acceleration in GCRF, in km/s². It must be smooth; see `discontinuity`. */
  accelerate(state: Readonly<ForceState>, out: MutableVector): void
  /** Störmer's method has no velocity of its own, so it derives one only if this is set. */
  readonly usesVelocity?: boolean
  readonly discontinuity?: ForceDiscontinuity
  readonly massFlowKgPerS?: number
  /** The height below which it cannot be modelled. The flight ends there, as a re-entry. */
  readonly floorKm?: number
}

/** A part of a force that switches on and off, and so is integrated apart from the smooth rest. */
export interface ForceDiscontinuity {
  /** A quick test. False only if it has no effect anywhere within `reachKm` of the state. */
  mayAct(state: Readonly<ForceState>, reachKm: number): boolean
  /** Null if it has no effect on the step. */
  correctionOver(step: IntegrationStep): StepCorrection | null
}

export interface IntegrationStep {
  readonly epoch: Instant
  /** Negative when propagating into the past. */
  readonly spanS: number
  readonly massKg: number
  readonly positionAfter: (elapsedS: number) => Vector3
}

/** What to subtract from the smooth solution at the end of a step. */
export interface StepCorrection {
  readonly velocityKmps: Vector3
  readonly positionKm: Vector3
}

/** What the forces know of a spacecraft, which they take for a sphere. */
export interface Body {
  readonly reflectivity: number
  readonly areaM2: number
  /** A navigation satellite's thermal push along the axis of its panels, as a fit found it. */
  readonly yBiasNmps2?: number
  /** Sunlight's push on the faces towards and away from the Earth, beyond a sphere's, as a fit found it. */
  readonly radialPressureNmps2?: number
  /** `areaM2`, if not given. */
  readonly dragAreaM2?: number
  readonly dragCoefficient?: number
  /** Before any burn. */
  readonly massKg: number
  /** If given, each impulse lowers the mass by the rocket equation. */
  readonly engine?: { readonly exhaustSpeedMps: number; readonly dryMassKg: number }
}

export interface ForceContext {
  readonly environment: Environment
  readonly weather: SpaceWeather
  readonly body: Body
  /** The names of all the parts in use. */
  readonly parts: readonly string[]
}

/** A row of `FORCES`: how a force is named, built and described. */
export interface ForceDefinition {
  readonly title: string
  readonly isGravityField?: boolean
  /** Parts that modify it, with their titles. */
  readonly options?: Readonly<Record<string, string>>
  /** For a field whose name may end in a degree, as `egm2008:36` does. */
  readonly truncation?: { readonly maxDegree: number; to(degree: number): ForceDefinition }
  /** Set if it is the same at every instant, so that a short fit finds the secular rates. */
  readonly isTimeInvariant?: boolean
  /** Set if it turns with the Earth, and so about the true pole and not GCRF's z axis. */
  readonly isEarthFixed?: boolean
  readonly needsBody?: boolean
  /** The integration steps that it needs in each revolution, if the orbit's shape is not enough. */
  stepsPerRevolution?(perigeeRadiusKm: number): number
  create(context: ForceContext, perigeeRadiusKm: number): Force
  /** For an export's comments, with the constants that another propagator needs to match it. */
  describe(context: ForceContext): string[]
}

export function sumOf(forces: readonly Force[]): Force {
  return forces.length === 1 ? forces[0] : new ForceSum(forces)
}

class ForceSum implements Force {
  readonly usesVelocity: boolean
  readonly discontinuity?: ForceDiscontinuity
  readonly massFlowKgPerS: number
  readonly floorKm?: number

  constructor(private readonly forces: readonly Force[]) {
    this.usesVelocity = forces.some((force) => force.usesVelocity)
    this.massFlowKgPerS = total(forces, (force) => force.massFlowKgPerS ?? 0)
    const floorsKm = forces.flatMap((force) => force.floorKm ?? [])
    if (floorsKm.length > 0) this.floorKm = Math.max(...floorsKm)
    const discontinuities = forces.flatMap((force) => force.discontinuity ?? [])
    if (discontinuities.length > 0) this.discontinuity = discontinuities.reduce(both)
  }

  accelerate(state: Readonly<ForceState>, out: MutableVector): void {
    let x = 0
    let y = 0
    let z = 0
    const { forces } = this
    for (let index = 0; index < forces.length; index++) {
      forces[index].accelerate(state, out)
      x += out.x
      y += out.y
      z += out.z
    }
    out.x = x
    out.y = y
    out.z = z
  }
}

function both(a: ForceDiscontinuity, b: ForceDiscontinuity): ForceDiscontinuity {
  return {
    mayAct: (state, reachKm) => a.mayAct(state, reachKm) || b.mayAct(state, reachKm),
    correctionOver(step) {
      const [first, second] = [a.correctionOver(step), b.correctionOver(step)]
      if (!first || !second) return first ?? second
      const positionKm = add(first.positionKm, second.positionKm)
      return { positionKm, velocityKmps: add(first.velocityKmps, second.velocityKmps) }
    },
  }
}

/** A force at one state, for use outside the integrator. */
export function accelerationKmps2(force: Force, state: OrbitState, massKg: number): Vector3 {
  const [[x, y, z], [vx, vy, vz]] = [state.positionKm, state.velocityKmps]
  const out = new MutableVector()
  force.accelerate({ epoch: state.epoch, x, y, z, vx, vy, vz, massKg }, out)
  return [out.x, out.y, out.z]
}
