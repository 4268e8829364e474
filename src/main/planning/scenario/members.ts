/** The real satellites of a scenario, and the states that they were seen in. */
import { problemsIn, type Problem } from '../../../shared/InputError'
import type { Member, Scenario } from '../../../shared/scenario'
import { conicOf, toElements, type Elements } from '../../astro/orbits/elements'
import type { OrbitState } from '../../astro/orbits/OrbitState'
import { parseUtc } from '../../astro/time/Instant'
import { generateSlots } from '../slots/generateSlots'
import { checkEpoch } from './checkEpoch'

/** How far a real satellite may be from its slot's axis, as a fraction, and eccentricity. Further needs a transfer. */
export const MAX_AXIS_OFFSET = 0.005
export const MAX_ECCENTRICITY_OFFSET = 0.03

export function memberOf({ fleet }: Scenario, satellite: string): Member | undefined {
  return fleet?.find((member) => member.satellite === satellite)
}

export function* fleetProblems(scenario: Scenario): Generator<Problem> {
  const { fleet } = scenario
  if (!fleet) return

  const slots = new Map(generateSlots(scenario).map(({ id, elements }) => [id, elements]))
  const free = new Set(slots.keys())
  const named = new Set<string>()
  for (const [index, { satellite, slot, states }] of fleet.entries()) {
    if (!free.delete(slot)) {
      yield {
        field: `fleet.${index}.slot`,
        message: `must be a free slot of the ${scenario.slots ? 'list' : 'lattice'}, and ${JSON.stringify(slot)} is not`,
      }
    }
    if (named.size === named.add(satellite).size) {
      yield { field: `fleet.${index}.satellite`, message: `names ${satellite} again; keep one` }
    }
    const orbit = slots.get(slot)
    for (const [at, state] of states.entries()) {
      const field = `fleet.${index}.states.${at}`
      const problems = problemsIn(() => checkEpoch(state.epoch, `${field}.epoch`))
      yield* problems
      if (
        problems.length === 0 &&
        orbit &&
        !isNear({ ...state, epoch: parseUtc(state.epoch) }, orbit)
      ) {
        yield {
          field,
          message: `puts ${satellite} in another orbit than its slot's; correct the orbit, or leave the satellite out`,
        }
      }
    }
  }
}

/** The limits are doubled here, for the short-period terms of osculating elements. */
function isNear(state: OrbitState, { semiMajorAxisKm, eccentricity }: Elements): boolean {
  return (
    Math.abs(conicOf(state).eccentricity - eccentricity) < 2 * MAX_ECCENTRICITY_OFFSET &&
    Math.abs(toElements(state).semiMajorAxisKm / semiMajorAxisKm - 1) < 2 * MAX_AXIS_OFFSET
  )
}
