/** The paper's two studies of the perturbations, from the same force code that flies the plans. */
import type { Scenario } from '../../../shared/scenario'
import type { NamedPoints } from '../../../shared/views'
import { EARTH } from '../../astro/environment/earth'
import { accelerationKmps2 } from '../../astro/forces/Force'
import { ForceModel, type ForceSpec } from '../../astro/forces/ForceModel'
import { degrees, TURN_RAD, unwrap } from '../../astro/math/angles'
import { cross, distance, norm, scale, unit, type Vector3 } from '../../astro/math/vector'
import { keplerPeriodS, toElements } from '../../astro/orbits/elements'
import type { OrbitState } from '../../astro/orbits/OrbitState'
import { createPropagator } from '../../astro/propagation/NumericalPropagator'
import { later, toUnixMs, YEAR_S } from '../../astro/time/Instant'
import type { InRevision } from '../ephemerides/StoredArc'
import { resolveScenario } from '../scenario/resolveScenario'

/** Each acceleration is the difference between two sets of forces. */
const ACCELERATIONS: readonly (readonly [name: string, forces: string, without: string | null])[] =
  [
    ['Central gravity', 'point', null],
    ['J2', 'j2', 'point'],
    ['J3', 'j2j3', 'j2'],
    ['Rest of the field', 'egm96', 'j2j3'],
    ['Moon', 'point+moon', 'point'],
    ['Sun', 'point+sun', 'point'],
    ['Solar pressure', 'point+pressure', 'point'],
    ['Drag', 'point+drag', 'point'],
  ]

/** J2 comes first, and each of the next adds one thing to it. */
export const RAAN_CASES: Readonly<Record<string, string>> = {
  J2: 'j2',
  'With J3': 'j2j3',
  'With the 12×12 field': 'egm96',
  'With the Sun': 'j2+sun',
  'With the Moon': 'j2+moon',
  'With solar pressure': 'j2+pressure+shadow',
  'With all of these': 'full',
}

/** Sample counts that give smooth curves. */
const DIRECTIONS = 200
const ALTITUDES = 60
const [LOWEST_KM, HIGHEST_KM] = [200, 100_000]
const RAAN_SAMPLES = 180
const SAMPLES_PER_MEAN = 16

/**
 * Fig. 2: the root mean square over all directions, in m/s², against altitude in km. Drag is that of
 * a circular polar orbit, and its curve ends with the atmosphere.
 */
export function accelerationStudy(source: Scenario, { environment }: InRevision): NamedPoints[] {
  const scenario = resolveScenario(source, environment)
  const [epoch, { body, spaceWeather }] = [scenario.start, scenario.forceSpecOf()]
  const pullOf = (forces: string | null): ((positionKm: Vector3) => Vector3) => {
    if (forces === null) return () => [0, 0, 0]
    const force = new ForceModel({ forces, body, spaceWeather }, environment).forceAbove(
      EARTH.radiusKm,
    )
    return (positionKm) =>
      accelerationKmps2(
        force,
        { epoch, positionKm, velocityKmps: polarVelocityKmps(positionKm) },
        body.massKg,
      )
  }
  // Zonal terms are about the inertial axis and the full field about the true one, so each is read in its own.
  const pole = new ForceModel({ forces: 'egm96' }, environment)
  const toTrue = (vector: Vector3): Vector3 =>
    pole.toEquatorial({ epoch, positionKm: vector, velocityKmps: vector }).positionKm

  return ACCELERATIONS.map(([name, forces, without]) => {
    const [whole, part] = [pullOf(forces), pullOf(without)]
    const align = forces === 'egm96' ? toTrue : (vector: Vector3) => vector
    const points = Array.from({ length: ALTITUDES + 1 }, (_, step) => {
      const altitudeKm = LOWEST_KM * (HIGHEST_KM / LOWEST_KM) ** (step / ALTITUDES)
      let squares = 0
      for (let index = 0; index < DIRECTIONS; index++) {
        const positionKm = scale(spreadDirection(index), EARTH.radiusKm + altitudeKm)
        squares += distance(align(whole(positionKm)), part(align(positionKm))) ** 2
      }
      return [altitudeKm, 1000 * Math.sqrt(squares / DIRECTIONS)] as const
    })
    return { name, points: points.filter(([, mps2]) => mps2 > 0) }
  })
}

/** Northward, at the speed of a circular orbit. */
function polarVelocityKmps(positionKm: Vector3): Vector3 {
  const north = unit(cross(positionKm, cross([0, 0, 1], positionKm)))
  return scale(north, Math.sqrt(EARTH.muKm3PerS2 / norm(positionKm)))
}

/** Fig. 3: the change in Ω over a year without burns, in degrees, averaged over each revolution. */
export function raanStudy(
  name: string,
  { initial, spec, environment }: InRevision & { initial: OrbitState; spec: ForceSpec },
): NamedPoints {
  const coast = createPropagator({ ...spec, forces: RAAN_CASES[name] }, environment).coast(initial)
  const { semiMajorAxisKm, raanRad: startRad } = toElements(initial)
  const periodS = keplerPeriodS(semiMajorAxisKm)
  let raanRad = startRad
  const points = Array.from({ length: RAAN_SAMPLES + 1 }, (_, step) => {
    const from = later(initial.epoch, (step * YEAR_S) / RAAN_SAMPLES)
    let sumRad = 0
    for (let sample = 0; sample < SAMPLES_PER_MEAN; sample++) {
      const state = coast.stateAt(later(from, ((sample + 0.5) * periodS) / SAMPLES_PER_MEAN))
      sumRad += raanRad = unwrap(toElements(state).raanRad, raanRad)
    }
    return [
      toUnixMs(later(from, periodS / 2)),
      degrees(sumRad / SAMPLES_PER_MEAN - startRad),
    ] as const
  })
  return { name, points }
}

/** Points of a golden spiral, which cover the sphere evenly. */
function spreadDirection(index: number): Vector3 {
  const z = 1 - (2 * index + 1) / DIRECTIONS
  const angleRad = (TURN_RAD * index * (3 - Math.sqrt(5))) / 2
  const across = Math.sqrt(1 - z * z)
  return [across * Math.cos(angleRad), across * Math.sin(angleRad), z]
}
