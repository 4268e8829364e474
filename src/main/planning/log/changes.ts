import type { BurnChange, PlanChanges } from '../../../shared/operations'
import type { Scenario } from '../../../shared/scenario'
import { describeSpans } from '../../../shared/weather'
import { formatUtc } from '../../astro/time/Instant'
import type { ManeuverSummary } from '../model/Maneuver'
import type { ResolvedScenario } from '../scenario/ResolvedScenario'
import { normalised } from '../scenario/sameScenario'
import { datesOfOtherWeather } from './weatherChanges'

export interface Revision {
  readonly scenario: ResolvedScenario
  readonly burns: readonly ManeuverSummary[]
}

/** A burn has not changed if it differs by less than these, the last digits that a report shows. */
const SAME_TIME_S = 1
const SAME_SIZE_MPS = 1e-4

/** The fields that differ in meaning. */
export function inputChanges(from: Scenario, to: Scenario): PlanChanges['inputs'] {
  const [were, are] = [from, to].map(normalised).map((scenario) => {
    // By name, so that adding one slot does not change all that follow it.
    const slots = Object.fromEntries(scenario.slots?.map(({ name, ...slot }) => [name, slot]) ?? [])
    return new Map(leaves({ ...scenario, slots, fleet: outlineOf(scenario.fleet) }, ''))
  })
  return [...new Set([...were.keys(), ...are.keys()])]
    .map((field) => ({ field, from: were.get(field) ?? 'none', to: are.get(field) ?? 'none' }))
    .filter((input) => input.from !== input.to)
}

export function changesBetween(from: Revision, to: Revision): PlanChanges {
  const [old, fresh] = [from, to].map(({ burns }) => new Map(burns.map((burn) => [burn.id, burn])))
  const burns = [...new Map([...old, ...fresh]).values()]
    .sort((a, b) => a.epoch - b.epoch)
    .map(({ id, kind, epoch }): BurnChange => {
      const [was, is] = [old.get(id), fresh.get(id)]
      return {
        id,
        kind,
        change: !was ? 'added' : !is ? 'removed' : 'changed',
        epoch: formatUtc(epoch),
        shiftS: was && is ? is.epoch - was.epoch : 0,
        fromDeltaVMps: was?.deltaVMps ?? 0,
        toDeltaVMps: is?.deltaVMps ?? 0,
      }
    })
    .filter(
      ({ change, shiftS, fromDeltaVMps, toDeltaVMps }) =>
        change !== 'changed' ||
        Math.abs(shiftS) >= SAME_TIME_S ||
        Math.abs(toDeltaVMps - fromDeltaVMps) >= SAME_SIZE_MPS,
    )
  const inputs = inputChanges(from.scenario.source, to.scenario.source)
  return { inputs: [...inputs, ...weatherChanges(from.scenario, to.scenario)], burns }
}

/** Space-weather files are an input too, though no field of the scenario. */
function weatherChanges(from: ResolvedScenario, to: ResolvedScenario): PlanChanges['inputs'] {
  const dates = datesOfOtherWeather(from, to, to.end)
  if (dates === null) return []
  const [were, are] = [from, to].map((each) =>
    describeSpans(each.propagatorOf().forces.weather.spansOver(to.start, to.end)),
  )
  return [{ field: 'spaceWeather', from: were, to: `${are} (other values for ${dates})` }]
}

/** Each satellite's slot and latest epoch, since the states themselves would tell a reader nothing. */
function outlineOf(fleet: Scenario['fleet'] = []): Record<string, unknown> {
  return Object.fromEntries(
    fleet.map(({ satellite, slot, states }) => [
      satellite,
      { slot, orbitOf: states.at(-1)?.epoch },
    ]),
  )
}

function leaves(value: unknown, path: string): [path: string, text: string][] {
  if (value === undefined) return []
  if (typeof value !== 'object' || value === null) return [[path, JSON.stringify(value)]]
  return Object.entries(value).flatMap(([key, child]) =>
    leaves(child, path ? `${path}.${key}` : key),
  )
}
