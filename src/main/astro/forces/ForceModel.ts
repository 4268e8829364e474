import { parseForces, type Forces } from '../../../shared/forces'
import { EARTH } from '../environment/earth'
import { toIntermediate } from '../environment/earthOrientation'
import { EphemerisCache, POLE } from '../environment/EphemerisCache'
import { apply } from '../frames/Rotation'
import { norm, type Vector3 } from '../math/vector'
import { conicOf } from '../orbits/elements'
import { afterImpulse, type OrbitState } from '../orbits/OrbitState'
import { stepSizeS } from '../propagation/stepSize'
import type { Field } from './Field'
import { Geopotential } from './Geopotential'
import { SkyField } from './SkyField'
import { ZonalField } from './ZonalField'

/** What solar pressure needs to know of a spacecraft, which it takes for a sphere. */
export interface Body {
  readonly reflectivity: number
  readonly areaM2: number
  /** Its radiators push a navigation satellite along the axis of its panels. Only a fit can tell by how much. */
  readonly yBiasNmps2?: number
  /** Before any impulse. */
  readonly massKg: number
  /** With these, each impulse makes it lighter. */
  readonly engine?: { readonly exhaustSpeedMps: number; readonly dryMassKg: number }
}

/** A force model as plain data, which can cross to a worker. */
export interface ForceSpec {
  readonly forces: string
  readonly body?: Body
}

const ZONAL_FIELDS = {
  point: new ZonalField(0, 0),
  j2: new ZonalField(EARTH.j2, 0),
  j2j3: new ZonalField(EARTH.j2, EARTH.j3),
}

/** Everything about the world that a flight depends on. */
export class ForceModel {
  readonly forces: Forces
  /** Whether the forces are the same at every moment, as in the paper. */
  readonly isSteady: boolean
  private readonly body: Body | undefined

  constructor({ forces: name, body }: ForceSpec) {
    const forces = parseForces(name)
    if (!forces || (forces.pressure && !body))
      throw new RangeError(`The forces ${name} cannot be flown`)
    this.forces = forces
    this.body = forces.pressure ? body : undefined
    this.isSteady = forces.field !== 'egm96' && !forces.sun && !forces.moon && !forces.pressure
  }

  fieldFrom(origin: OrbitState): Field {
    const { forces, body } = this
    const gravity =
      forces.field === 'egm96'
        ? Geopotential.beyond(conicOf(origin).perigeeRadiusKm)
        : ZONAL_FIELDS[forces.field]
    if (this.isSteady && gravity instanceof ZonalField) return gravity
    const sailM2PerKg = body
      ? (body.reflectivity * body.areaM2) / (origin.massKg ?? body.massKg)
      : 0
    return new SkyField({
      ...forces,
      gravity,
      sailM2PerKg,
      yBiasKmps2: 1e-12 * (body?.yBiasNmps2 ?? 0),
    })
  }

  stepSizeS(state: OrbitState): number {
    return stepSizeS(state, this.forces.field === 'egm96')
  }

  afterImpulse(state: OrbitState, deltaVKmps: Vector3): OrbitState {
    const after = afterImpulse(state, deltaVKmps)
    if (!this.body?.engine) return after
    const { exhaustSpeedMps, dryMassKg } = this.body.engine
    const massKg =
      (state.massKg ?? this.body.massKg) * Math.exp((-1000 * norm(deltaVKmps)) / exhaustSpeedMps)
    return { ...after, massKg: Math.max(dryMassKg, massKg) }
  }

  /** The state in axes whose z is the pole that this model's Earth turns about. */
  toEquatorial(state: OrbitState): OrbitState {
    if (this.forces.field !== 'egm96') return state
    const sky = EphemerisCache.current().moveTo(state.epoch)
    const axes = toIntermediate({ x: sky[POLE], y: sky[POLE + 1] })
    return {
      ...state,
      positionKm: apply(axes, state.positionKm),
      velocityKmps: apply(axes, state.velocityKmps),
    }
  }
}
