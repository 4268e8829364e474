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
import { InputError } from '../../../shared/InputError'
import { LIMITS } from '../../../shared/limits'
import { EARTH } from '../../astro/environment/earth'
import type { Body } from '../../astro/forces/Force'
import { definitionsOf, parseForces } from '../../astro/forces/forceTable'
import { norm } from '../../astro/math/vector'
import { conicOf } from '../../astro/orbits/elements'
import type { OrbitState } from '../../astro/orbits/OrbitState'
import { checkEpoch } from '../../planning/scenario/checkEpoch'

export interface NamedState {
  readonly id: string
  readonly state: OrbitState
  readonly body?: Body
}

const listError = expecting(`a list of 1 to ${grouped(LIMITS.satellites)} states`)

const statesSchema = section({
  states: z
    .array(
      section({
        id: z.preprocess((id) => (typeof id === 'number' ? String(id) : id), text('a name', 120)),
        epoch: text('a UTC time such as 2026-01-01T00:00:00Z', 64),
        positionKm: triple(1e6),
        velocityKmps: triple(20),
        reflectivity: numberFrom(0, LIMITS.reflectivity).optional(),
        areaM2: numberFrom(0, 1e6).optional(),
        massKg: numberFrom(1e-3, 1e7).optional(),
        yBiasNmps2: numberFrom(-5, 5).optional(),
        rmsM: z.number().optional(),
      }),
      { error: listError },
    )
    .min(1, { error: listError })
    .max(LIMITS.satellites, { error: listError }),
  // `fit` names here the records that it left out.
  quarantined: z.array(z.unknown()).optional(),
})

/** @throws InputError naming the field at fault. */
export function readStates(document: unknown, forces: string): NamedState[] {
  const parts = parseForces(forces) ?? []
  const needsBody = definitionsOf(parts).some((each) => each.needsBody)
  return parseFields(statesSchema, document).states.map((entry, index) => {
    const { id, positionKm, velocityKmps } = entry
    const epoch = checkEpoch(entry.epoch, `states.${index}.epoch`)
    const state = { epoch, positionKm, velocityKmps }
    checkOrbit(state, `states.${index}`)
    if (parts.includes('sun') || parts.includes('moon')) checkReach(state, `states.${index}`)
    const needed = (name: keyof Body & keyof typeof entry): number => {
      if (entry[name] !== undefined) return entry[name]
      throw InputError.at(
        `states.${index}.${name}`,
        'is missing; solar pressure needs reflectivity, areaM2 and massKg',
      )
    }
    const body = needsBody
      ? {
          reflectivity: needed('reflectivity'),
          areaM2: needed('areaM2'),
          massKg: needed('massKg'),
          yBiasNmps2: entry.yBiasNmps2,
        }
      : undefined
    return { id, state, body }
  })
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

function checkOrbit(state: OrbitState, field: string): void {
  const [position, velocity] = [`${field}.positionKm`, `${field}.velocityKmps`]
  if (norm(state.positionKm) < EARTH.radiusKm)
    throw InputError.at(position, "is inside the Earth; give km from the Earth's centre")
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
