import { parseFields } from '../../../shared/fields'
import { InputError, problemsIn, type Problem } from '../../../shared/InputError'
import type { Scenario } from '../../../shared/scenario'
import { formatUtc, parseUtc } from '../../astro/time/Instant'
import { strategyOf } from '../strategies/strategyTable'
import { constraintProblems } from './checkConstraints'
import { checkEpoch } from './checkEpoch'
import { latticeProblems, listProblems } from './checkLayout'
import { orbitProblems } from './checkOrbit'
import { slotProblems } from './checkSlots'
import { fleetProblems } from './members'
import { SCENARIO_SCHEMA } from './scenarioSchema'

const ORBIT_SCHEMA = SCENARIO_SCHEMA.pick({ orbit: true, repeat: true }).strip()

/**
 * Everything that can be checked without flying. The result has its defaults filled in.
 * @throws InputError naming each field at fault.
 */
export function checkScenario(draft: unknown): Scenario {
  // A part is judged as soon as it is well formed, so that one slip does not hide the others.
  const given = draft as Partial<Scenario> | null
  const epoch = SCENARIO_SCHEMA.shape.epoch.safeParse(given?.epoch).data
  const lattice = SCENARIO_SCHEMA.shape.lattice.safeParse(given?.lattice).data
  const own = given?.slots === undefined ? ORBIT_SCHEMA.safeParse(draft).data : undefined
  refuse([
    ...problemsIn(() => parseFields(SCENARIO_SCHEMA, draft)),
    ...(epoch ? problemsIn(() => checkEpoch(epoch, 'epoch')) : []),
    ...(lattice ? latticeProblems(lattice) : []),
    ...(own ? orbitProblems(own.orbit, own.repeat) : []),
  ])

  const scenario = parseFields(SCENARIO_SCHEMA, draft)
  refuse([...listProblems(scenario)])
  refuse([...unsuitedStrategy(scenario)])
  const ofStrategy = [...strategyProblems(scenario)]
  const saysWhichBox = ofStrategy.some(({ field }) => field.startsWith('box'))
  const ofSlots = [...slotProblems(scenario)].filter(
    ({ field }) => field !== 'box' || !saysWhichBox,
  )
  // Each field is named once, though many slots may share the scenario's box or cycle.
  const named = new Set<string>()
  refuse([
    ...[...ofSlots, ...ofStrategy].filter(({ field }) => named.size < named.add(field).size),
    ...burnLengthProblems(scenario),
    ...fleetProblems(scenario),
    ...constraintProblems(scenario),
  ])
  return { ...scenario, epoch: formatUtc(parseUtc(scenario.epoch)) }
}

function refuse(problems: readonly Problem[]): void {
  if (problems.length > 0) throw new InputError(problems)
}

/** Said alone, since whatever else such a strategy lacks would not help. */
function* unsuitedStrategy({ strategy, slots, orbit }: Scenario): Generator<Problem, void, void> {
  const kept = slots
    ? 'a list of slots'
    : orbit.longitudeDeg !== undefined
      ? 'a geostationary slot'
      : orbit.localTimeOfAscendingNode !== undefined
        ? 'a local time'
        : null
  if (kept === null || !strategyOf(strategy).turnsPlane) return
  yield {
    field: 'strategy.kind',
    message: `cannot keep ${kept}, since ${strategy.kind} only turns the planes of a lattice together; use optimal or in-plane`,
  }
}

function* strategyProblems(scenario: Scenario): Generator<Problem, void, void> {
  const { notBefore } = scenario.strategy
  if (notBefore !== undefined) yield* problemsIn(() => checkEpoch(notBefore, 'strategy.notBefore'))
  yield* strategyOf(scenario.strategy).validate(scenario)
}

function* burnLengthProblems({
  spacecraft,
  spacecraftOverrides,
}: Scenario): Generator<Problem, void, void> {
  const { longestBurnS = Infinity, minimumDeltaVMps } = spacecraft
  for (const own of [null, ...spacecraftOverrides]) {
    const massKg =
      (own?.dryMassKg ?? spacecraft.dryMassKg) + (own?.propellantKg ?? spacecraft.propellantKg)
    const shortestS = (massKg * minimumDeltaVMps) / (own?.thrustN ?? spacecraft.thrustN)
    if (shortestS <= longestBurnS) continue
    return yield {
      field: 'spacecraft.longestBurnS',
      message: `allows no burn, since the smallest, of ${minimumDeltaVMps} m/s, takes ${own ? `${own.satellite} ` : ''}${Number(shortestS.toPrecision(3))} s; lengthen it, or lower minimumDeltaVMps`,
    }
  }
}
