/** Formats 1 and 2 did not record a plan's Earth data, but its stored flight shows what it was. */
import type { Database } from 'better-sqlite3'
import {
  BUILT_IN_EARTH_DATA,
  earthData,
  withEarthData,
  type EarthData,
} from '../astro/environment/earthData'
import { environmentOf } from '../astro/environment/Environment'
import { distance } from '../astro/math/vector'
import { resolveScenario } from '../planning/scenario/resolveScenario'
import { writeEarthData } from './planEarthData'
import { StoredPlan } from './StoredPlan'

/** Gives each plan the data now in use if that reproduces its flight better, else the built-in. */
export function recoverEarthData(database: Database): void {
  const inUse = earthData()
  for (const id of database.prepare<[], number>('SELECT id FROM plans').pluck().all()) {
    const isInUseBetter =
      inUse !== BUILT_IN_EARTH_DATA && fitsBetter(inUse, new StoredPlan(database, id))
    writeEarthData(database, id, isInUseBetter ? inUse : BUILT_IN_EARTH_DATA)
  }
}

/** Flies the first satellite from one anchor to the next. The right data lands on it exactly. */
function fitsBetter(candidate: EarthData, plan: StoredPlan): boolean {
  const { scenario, satellites } = plan.summary
  const [{ id }] = satellites
  const anchors = plan.anchors(id)
  const index = anchors.findIndex(
    ({ discontinuity }, at) => at > 0 && discontinuity?.kind !== 'observation',
  )
  if (index === -1) return false
  const { epoch, positionKm } = anchors[index]
  const missKm = (earth: EarthData): number =>
    withEarthData(earth, () => {
      const flown = resolveScenario(scenario, environmentOf(earth))
        .propagatorOf(id)
        .coast(anchors[index - 1])
        .stateAt(epoch)
      return distance(flown.positionKm, positionKm)
    })
  return missKm(candidate) < missKm(BUILT_IN_EARTH_DATA)
}
