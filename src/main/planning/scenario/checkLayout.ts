/** How a scenario lays out its slots: as a lattice, a star or a list. */
import { grouped } from '../../../shared/fields'
import type { Problem } from '../../../shared/InputError'
import { LIMITS } from '../../../shared/limits'
import type { Scenario } from '../../../shared/scenario'
import { orbitProblems } from './checkOrbit'
import { SCENARIO_SCHEMA } from './scenarioSchema'

export function* latticeProblems(lattice: Scenario['lattice']): Generator<Problem> {
  const { planes, satellitesPerPlane, configuration } = lattice
  if (planes * satellitesPerPlane > LIMITS.satellites) {
    yield {
      field: 'lattice.satellitesPerPlane',
      message:
        `makes ${grouped(planes * satellitesPerPlane)} satellites, and the limit is ` +
        `${grouped(LIMITS.satellites)}; with ${grouped(planes)} planes use at most ` +
        grouped(Math.floor(LIMITS.satellites / planes)),
    }
  }
  if (configuration >= planes) {
    yield {
      field: 'lattice.configuration',
      message: `must be from 0 to ${planes - 1}, one less than the planes, not ${configuration}`,
    }
  } else if (configuration > 0 && lattice.phaseStepDeg !== undefined) {
    yield {
      field: 'lattice.configuration',
      message: 'and phaseStepDeg both set the phase from plane to plane; keep one',
    }
  }
  for (const step of ['planeSpacingDeg', 'phaseStepDeg'] as const) {
    if (planes > 1 || lattice[step] === undefined) continue
    const message =
      'is a step from plane to plane, and there is only one; add planes, or leave it out'
    yield { field: `lattice.${step}`, message }
  }
}

/** A list replaces the lattice and its orbit, which a stored scenario then holds at their defaults. */
export function* listProblems({ slots, lattice, orbit, repeat }: Scenario): Generator<Problem> {
  if (!slots) return
  if (lattice.planes * lattice.satellitesPerPlane > 1)
    yield { field: 'lattice', message: 'and slots both lay out the fleet; keep one' }
  const unset: Record<string, unknown> = SCENARIO_SCHEMA.shape.orbit.parse(undefined)
  if (Object.entries(orbit).some(([key, value]) => value !== unset[key]))
    yield { field: 'orbit', message: 'is not used, since each of slots has its own; leave it out' }

  const names = new Set<string>()
  for (const [index, slot] of slots.entries()) {
    if (names.size === names.add(slot.name).size)
      yield {
        field: `slots.${index}.name`,
        message: `names ${slot.name} again; give each slot its own name`,
      }
    const inherited = slot.orbit.longitudeDeg === undefined ? repeat : undefined
    yield* orbitProblems(slot.orbit, slot.repeat ?? inherited, `slots.${index}.`)
  }
}
