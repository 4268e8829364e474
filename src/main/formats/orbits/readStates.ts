/** The STATES document: orbits to propagate. */
import { z } from 'zod'
import {
  expecting,
  grouped,
  numberFrom,
  parseFields,
  section,
  text,
  triple,
} from '../../../shared/fields'
import { FORCES_HINT } from '../../../shared/forces'
import { InputError } from '../../../shared/InputError'
import { LIMITS } from '../../../shared/limits'
import { constantWeatherSchema } from '../../../shared/scenario'
import { EARTH, REENTRY_HEIGHT_KM, roughHeightKm } from '../../astro/environment/earth'
import type { Body } from '../../astro/forces/Force'
import type { ForceSpec } from '../../astro/forces/ForceModel'
import { parseForces } from '../../astro/forces/forceTable'
import { norm } from '../../astro/math/vector'
import { conicOf } from '../../astro/orbits/elements'
import type { FiniteBurn } from '../../astro/orbits/FiniteBurn'
import type { OrbitState } from '../../astro/orbits/OrbitState'
import { checkEpoch } from '../../planning/scenario/checkEpoch'
import { burnsSchema, readBurns } from './readBurns'

export interface NamedState {
  readonly id: string
  readonly state: OrbitState
  readonly burns: readonly FiniteBurn[]
  readonly spec: ForceSpec
}

export interface StatesDocument {
  readonly states: readonly NamedState[]
  /** The document's own, if others were chosen. */
  readonly overriddenForces?: string
}

const forcesError = expecting(FORCES_HINT)
const listError = expecting(`a list of 1 to ${grouped(LIMITS.satellites)} states`)

const stateSchema = section({
  id: z.preprocess((id) => (typeof id === 'number' ? String(id) : id), text('a name', 120)),
  epoch: text('a UTC time such as 2026-01-01T00:00:00Z', 64),
  positionKm: triple(1e6),
  velocityKmps: triple(20),
  massKg: numberFrom(1e-3, 1e7).optional(),
  reflectivity: numberFrom(0, LIMITS.reflectivity).optional(),
  areaM2: numberFrom(0, 1e6).optional(),
  yBiasNmps2: numberFrom(-5, 5).optional(),
  radialPressureNmps2: numberFrom(
    -LIMITS.radialPressureNmps2,
    LIMITS.radialPressureNmps2,
  ).optional(),
  dragAreaM2: numberFrom(0, 1e6).optional(),
  dragCoefficient: numberFrom(0, LIMITS.dragCoefficient).optional(),
  burns: burnsSchema,
  // `fit` reports these, and propagation has no use for them.
  rmsM: z.number().optional(),
  sigma: z.unknown().optional(),
  covariance: z.unknown().optional(),
})

type StateEntry = z.output<typeof stateSchema>

const statesSchema = section({
  forces: z.string({ error: forcesError }).refine(parseForces, { error: forcesError }).optional(),
  spaceWeather: constantWeatherSchema.optional(),
  states: z
    .array(stateSchema, { error: listError })
    .min(1, { error: listError })
    .max(LIMITS.satellites, { error: listError }),
  // `fit` names here the records that it left out, and the maneuvers that it found.
  quarantined: z.array(z.unknown()).optional(),
  maneuvers: z.array(z.unknown()).optional(),
})

/**
 * `chosenForces` override the document's own.
 * @throws InputError naming the field at fault.
 */
export function readStates(document: unknown, chosenForces?: string): StatesDocument {
  const { states, spaceWeather, forces: ownForces } = parseFields(statesSchema, document)
  const forces = chosenForces ?? ownForces
  if (forces === undefined)
    throw InputError.at('forces', `is missing; give it here or with --forces, as ${FORCES_HINT}`)
  const parts = parseForces(forces) ?? []
  const named = states.map((entry, index) => {
    const { id, positionKm, velocityKmps, massKg } = entry
    const field = `states.${index}`
    const epoch = checkEpoch(entry.epoch, `${field}.epoch`)
    const state = { epoch, positionKm, velocityKmps, massKg }
    checkOrbit(state, field, parts.includes('drag'))
    if (parts.includes('sun') || parts.includes('moon')) checkReach(state, field)
    const body = bodyOf(entry, parts, field)
    const burns = readBurns(entry.burns, { epoch, massKg: body.massKg }, `${field}.burns`)
    return { id, state, burns, spec: { forces, body, spaceWeather } }
  })
  const isOverridden = ownForces !== undefined && parseForces(ownForces)?.join() !== parts.join()
  return { states: named, overriddenForces: isOverridden ? ownForces : undefined }
}

/** What is neither given nor needed is NaN. */
function bodyOf(entry: StateEntry, parts: readonly string[], field: string): Body {
  const need = (names: (keyof StateEntry)[], why: string): void => {
    const missing = names.find((name) => entry[name] === undefined)
    if (missing) throw InputError.at(`${field}.${missing}`, `is missing; ${why}`)
  }
  if (parts.includes('pressure'))
    need(
      ['reflectivity', 'areaM2', 'massKg'],
      'solar pressure needs reflectivity, areaM2 and massKg',
    )
  if (parts.includes('drag'))
    need(
      [entry.areaM2 === undefined ? 'dragAreaM2' : 'areaM2', 'massKg'],
      'drag needs dragAreaM2 (or areaM2) and massKg',
    )
  if (entry.burns.length > 0) need(['massKg'], 'a burn needs the mass at the epoch')
  const { reflectivity = NaN, areaM2 = NaN, massKg = NaN, dragAreaM2, dragCoefficient } = entry
  const { yBiasNmps2, radialPressureNmps2 } = entry
  return {
    reflectivity,
    areaM2,
    massKg,
    yBiasNmps2,
    radialPressureNmps2,
    dragAreaM2,
    dragCoefficient,
  }
}

/** Further out, a pass by the Moon would need steps that the Earth's pull alone does not ask for. */
function checkReach(state: OrbitState, field: string): void {
  const { perigeeRadiusKm, eccentricity } = conicOf(state)
  const apogeeKm = (perigeeRadiusKm * (1 + eccentricity)) / (1 - eccentricity)
  if (apogeeKm <= 2 * LIMITS.semiMajorAxisKm) return
  const [found, max] = [Math.round(apogeeKm), 2 * LIMITS.semiMajorAxisKm].map(grouped)
  throw InputError.at(
    field,
    `reaches ${found} km from the Earth; with the Sun or Moon the most is ${max}`,
  )
}

function checkOrbit(state: OrbitState, field: string, hasDrag: boolean): void {
  const [position, velocity] = [`${field}.positionKm`, `${field}.velocityKmps`]
  if (norm(state.positionKm) < EARTH.radiusKm)
    throw InputError.at(position, "is inside the Earth; give km from the Earth's centre")
  if (hasDrag && roughHeightKm(...state.positionKm) < REENTRY_HEIGHT_KM)
    throw InputError.at(
      position,
      `is below ${REENTRY_HEIGHT_KM} km, where the atmosphere model ends`,
    )
  const { perigeeRadiusKm, eccentricity } = conicOf(state)
  if (perigeeRadiusKm < EARTH.radiusKm) {
    const depthKm = grouped(Math.ceil(EARTH.radiusKm - perigeeRadiusKm))
    const cause = `puts the perigee ${depthKm} km inside the Earth`
    throw InputError.at(velocity, `${cause}; give the inertial velocity in km/s`)
  }
  if (eccentricity > LIMITS.eccentricity + 1e-9) {
    const cause = `gives an eccentricity of ${eccentricity.toFixed(3)}`
    throw InputError.at(velocity, `${cause}; the most is ${LIMITS.eccentricity}`)
  }
}
