import type { Database } from 'better-sqlite3'
import { messageOf } from '../../shared/Failure'
import { parseFields } from '../../shared/fields'
import { InputError } from '../../shared/InputError'
import type { Scenario } from '../../shared/scenario'
import { SCENARIO_SCHEMA } from '../planning/scenario/scenarioSchema'

/** The schema gives a stored scenario the defaults of every field added since. */
export function readScenario(database: Database, planId: number, json: string): Scenario {
  try {
    const stored = JSON.parse(json) as object
    // A file may leave it to its slots, but it is always stored.
    if (!('orbit' in stored)) throw new Error('orbit is missing')
    return parseFields(SCENARIO_SCHEMA, stored)
  } catch (error) {
    const cause = `the scenario of plan ${planId} is damaged (${messageOf(error)})`
    throw InputError.inFile(database.name, `${cause}; restore a copy`)
  }
}
