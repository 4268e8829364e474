import { InputError, problemsIn, type Problem } from '../../../shared/InputError'
import type { Scenario } from '../../../shared/scenario'
import { parseShift } from '../scheduling/workingHours'
import { generateSlots } from '../slots/generateSlots'
import { checkEpoch } from './checkEpoch'
import { occupy } from './ResolvedScenario'

/** What is wrong in the parts of a scenario that name times and satellites. */
export function* constraintProblems(scenario: Scenario): Generator<Problem> {
  const { constraints, spacecraftOverrides } = scenario
  const { workingHours, blackouts } = constraints
  if (workingHours !== undefined && !parseShift(workingHours)) {
    const message = `must be UTC hours such as 08:00-18:00, not ${JSON.stringify(workingHours)}`
    yield { field: 'constraints.workingHours', message }
  }

  for (const [index, { from, to }] of blackouts.entries()) {
    const at = `constraints.blackouts.${index}`
    yield* problemsIn(() => {
      if (checkEpoch(from, `${at}.from`) < checkEpoch(to, `${at}.to`)) return
      throw InputError.at(`${at}.to`, `must come after the blackout begins, at ${from}`)
    })
  }

  const named = [
    ...blackouts.map(({ satellite }, index) => [`constraints.blackouts.${index}`, satellite]),
    ...spacecraftOverrides.map(({ satellite }, index) => [
      `spacecraftOverrides.${index}`,
      satellite,
    ]),
  ]
  const ids =
    named.length > 0 ? occupy(generateSlots(scenario), scenario.fleet).map(({ id }) => id) : []
  const known = new Set(ids)
  for (const [at, satellite] of named) {
    if (satellite === undefined || known.has(satellite)) continue
    const message = `must be a satellite from ${ids[0]} to ${ids[ids.length - 1]}, not ${JSON.stringify(satellite)}`
    yield { field: `${at}.satellite`, message }
  }

  const seen = new Set<string>()
  for (const [index, { satellite }] of spacecraftOverrides.entries()) {
    if (seen.size < seen.add(satellite).size) continue
    yield {
      field: `spacecraftOverrides.${index}.satellite`,
      message: `names ${satellite} again; keep one`,
    }
  }
}
