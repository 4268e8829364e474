import { toIntermediate } from '../environment/earthOrientation'
import type { Environment } from '../environment/Environment'
import { POLE } from '../environment/EphemerisCache'
import {
  spaceWeatherOf,
  type ConstantWeather,
  type SpaceWeather,
} from '../environment/spaceWeather'
import { apply, inverse, type Rotation } from '../frames/Rotation'
import { norm, scale } from '../math/vector'
import { inGcrfMps, type Impulse } from '../orbits/Impulse'
import { afterImpulse, type OrbitState } from '../orbits/OrbitState'
import { sumOf, type Body, type Force, type ForceContext, type ForceDefinition } from './Force'
import { definitionsOf, parseForces } from './forceTable'

/** A force model as plain data, which can be stored or sent to a worker. */
export interface ForceSpec {
  /** Such as `full` or `j2+moon`. */
  readonly forces: string
  readonly body?: Body
  /** Without it, drag follows the environment's space weather. */
  readonly spaceWeather?: ConstantWeather
}

/** The forces on a known spacecraft. */
export interface Dynamics extends ForceSpec {
  readonly body: Body
}

const NO_BODY: Body = { reflectivity: NaN, areaM2: NaN, massKg: NaN }
/** What a reader of an export might expect, by its name in `FORCES` if it has one. */
const EXPECTED = {
  sun: 'Sun',
  moon: 'Moon',
  pressure: 'solar pressure',
  drag: 'drag',
  tides: 'tides',
  relativity: 'relativity',
}

/** The forces on one spacecraft, in one environment. */
export class ForceModel implements ForceContext {
  readonly parts: readonly string[]
  readonly body: Body
  readonly weather: SpaceWeather
  readonly hasDrag: boolean
  readonly isTimeInvariant: boolean
  private readonly definitions: readonly ForceDefinition[]
  private readonly isEarthFixed: boolean
  private readonly needsBody: boolean

  constructor(
    readonly spec: ForceSpec,
    readonly environment: Environment,
  ) {
    this.parts = parseForces(spec.forces) ?? []
    this.body = spec.body ?? NO_BODY
    this.weather = spaceWeatherOf(environment.earth, spec.spaceWeather)
    this.hasDrag = this.parts.includes('drag')
    this.definitions = definitionsOf(this.parts)
    this.isTimeInvariant = this.definitions.every((each) => each.isTimeInvariant)
    this.isEarthFixed = this.definitions.some((each) => each.isEarthFixed)
    this.needsBody = this.definitions.some((each) => each.needsBody)
    if (this.parts.length === 0 || (this.needsBody && !spec.body))
      throw new RangeError(`The forces ${spec.forces} cannot be flown`)
  }

  /** Their sum, less the terms that cannot be felt at this radius or above. */
  forceAbove(perigeeRadiusKm: number): Force {
    return sumOf(this.definitions.map((each) => each.create(this, perigeeRadiusKm)))
  }

  stepsPerRevolution(perigeeRadiusKm: number): number {
    return Math.max(
      ...this.definitions.map((each) => each.stepsPerRevolution?.(perigeeRadiusKm) ?? 0),
    )
  }

  massOf(state: OrbitState): number {
    return state.massKg ?? this.body.massKg
  }

  /** The mass falls by the rocket equation, m₁ = m₀ exp(−Δv / vₑ), if any force depends on it. */
  afterImpulse(before: OrbitState, impulse: Impulse): OrbitState {
    const deltaVKmps = scale(inGcrfMps(impulse, before), 1e-3)
    const after = afterImpulse(before, deltaVKmps)
    if (!this.needsBody || !this.body.engine) return after
    const { exhaustSpeedMps, dryMassKg } = this.body.engine
    const massKg = this.massOf(before) * Math.exp((-1000 * norm(deltaVKmps)) / exhaustSpeedMps)
    return { ...after, massKg: Math.max(dryMassKg, massKg) }
  }

  /** The state in axes whose z is the pole that this model's Earth turns about. */
  toEquatorial(state: OrbitState): OrbitState {
    return this.isEarthFixed ? rotated(state, this.equatorialAxes(state)) : state
  }

  fromEquatorial(state: OrbitState): OrbitState {
    return this.isEarthFixed ? rotated(state, inverse(this.equatorialAxes(state))) : state
  }

  private equatorialAxes({ epoch }: OrbitState): Rotation {
    const values = this.environment.ephemerides.at(epoch)
    return toIntermediate({ x: values[POLE], y: values[POLE + 1] })
  }

  /** In words, for an export's comments. */
  describe(): string[] {
    const absent = Object.entries(EXPECTED).filter(([name]) => !this.parts.includes(name))
    return [
      ...this.definitions.flatMap((each) => each.describe(this)),
      `Not modelled: ${absent.map(([, words]) => words).join(', ')}`,
    ]
  }
}

function rotated(state: OrbitState, axes: Rotation): OrbitState {
  return {
    ...state,
    positionKm: apply(axes, state.positionKm),
    velocityKmps: apply(axes, state.velocityKmps),
  }
}
