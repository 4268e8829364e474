/** What a replan has to respect: the log, put in the planner's terms. */
import { InputError } from '../../../shared/InputError'
import type { Scenario } from '../../../shared/scenario'
import { toRtn } from '../../astro/orbits/OrbitState'
import type { Instant } from '../../astro/time/Instant'
import { findOverdraft, gaugedAt, runLedger, touchesTank, type Funding } from '../fuel/ledger'
import { spacecraftOf } from '../fuel/rocket'
import { burnName } from '../model/Maneuver'
import type { Burn } from '../model/Plan'
import { haveSameOrbits, haveSameSlots } from '../scenario/sameScenario'
import type { Commitments, Correction } from '../scheduling/schedule'
import { occupiedSlots } from '../slots/lattice'
import type { Entry, FramedDeltaV } from './Entry'
import type { Logbook } from './Logbook'

/** An impulse that the planner may not change. */
export interface FixedImpulse {
  /** Null for one that is no part of station-keeping, such as avoiding a collision. */
  readonly burn: string | null
  /** An overdue burn was never approved or settled, and is taken as flown as it was planned. */
  readonly standing: 'approved' | 'executed' | 'overdue'
  readonly epoch: Instant
  readonly vector: FramedDeltaV
}

export interface SatelliteHistory {
  /** In time order. */
  readonly fixed: readonly FixedImpulse[]
  /** When each cancelled or failed burn would have been. */
  readonly missed: ReadonlyMap<string, Instant>
  /** When the operator wants each moved burn. */
  readonly moved: ReadonlyMap<string, Instant>
  /** What each executed burn took. */
  readonly paid: ReadonlyMap<string, Funding>
  /** Null while the tank is as it was loaded. */
  readonly propellantKg: number | null
  /** Burns before the last gauging are already in what it found. */
  readonly gaugedAt: number
  /** No burn is planned before this. */
  readonly now: number
}

export interface History extends Commitments {
  readonly lastEntryId: number
  /** The present, as every satellite's history has it. */
  readonly now: number
  readonly satellites: ReadonlyMap<string, SatelliteHistory>
  /** Executed burns that were planned for an orbit other than the scenario's. */
  readonly burnsOfOtherOrbits: number
  /** Satellites whose recorded fuel use comes out differently with the scenario's spacecraft. */
  readonly reworkedLedgers: readonly string[]
}

export const UNTOUCHED: SatelliteHistory = {
  fixed: [],
  missed: new Map(),
  moved: new Map(),
  paid: new Map(),
  propellantKg: null,
  gaugedAt: -Infinity,
  now: -Infinity,
}

export const NO_HISTORY: History = {
  lastEntryId: 0,
  now: -Infinity,
  begun: [],
  lastFixed: -Infinity,
  satellites: new Map(),
  burnsOfOtherOrbits: 0,
  reworkedLedgers: [],
}

export interface Past {
  readonly logbook: Logbook
  /** The revision before, and its corrections. */
  readonly previous: Scenario
  readonly corrections: readonly Correction[]
  readonly now: Instant
  /** Burns of that revision that are taken as flown without approval. */
  readonly overdue: readonly Burn[]
  readonly scenarioOfPlan: (planId: number) => Scenario
}

/** For a fleet with nothing in its log, whose burns must all come after `now`. */
export function historyFrom(now: Instant, scenario: Scenario): History {
  const satellites = new Map(occupiedSlots(scenario).map(({ id }) => [id, { ...UNTOUCHED, now }]))
  return { ...NO_HISTORY, now, satellites }
}

/** @throws InputError if the scenario leaves no place for what has been approved or flown. */
export function historyFor(scenario: Scenario, past: Past): History {
  const { logbook, previous } = past
  // A burn that was worked out for other slots would mean nothing in these.
  const overdue = haveSameSlots(scenario, previous) ? past.overdue : []
  const overdueOf = new Map<string, Burn[]>()
  for (const burn of overdue)
    overdueOf.set(burn.satellite, [...(overdueOf.get(burn.satellite) ?? []), burn])
  const satellites = new Map(
    [...occupiedSlots(previous), ...occupiedSlots(scenario)].map(({ id }) => [
      id,
      satelliteHistory(id, scenario, { ...past, overdue: overdueOf.get(id) ?? [] }),
    ]),
  )
  checkRoom(scenario, previous, satellites)

  const steps = [...logbook.lastSteps()]
  const lastBegun = [
    ...steps
      .filter(({ kind }) => kind === 'approved' || kind === 'executed')
      .map(({ burn = '' }) => burnName(burn)),
    ...overdue,
  ].reduce((last, { campaign }) => Math.max(last, campaign), 0)
  const flownFrom = steps.flatMap(({ kind, planId = 0 }) => (kind === 'executed' ? [planId] : []))
  const ofOtherOrbits = new Set(
    [...new Set(flownFrom)].filter((id) => !haveSameOrbits(past.scenarioOfPlan(id), scenario)),
  )
  return {
    lastEntryId: logbook.lastId,
    now: past.now,
    begun: past.corrections.slice(0, lastBegun),
    lastFixed: [...satellites.values()].reduce(
      (last, { fixed }) => Math.max(last, fixed.at(-1)?.epoch ?? last),
      -Infinity,
    ),
    satellites,
    burnsOfOtherOrbits: flownFrom.filter((planId) => ofOtherOrbits.has(planId)).length,
    reworkedLedgers: [...satellites.keys()].filter((id) => {
      const isRecorded = logbook
        .standingFor(id)
        .some((entry) => touchesTank(entry) && !entry.simulated)
      const [was, is] = [previous, scenario].map((each) => spacecraftOf(each, id))
      return (
        isRecorded &&
        (['dryMassKg', 'propellantKg', 'ispS'] as const).some((key) => was[key] !== is[key])
      )
    }),
  }
}

function satelliteHistory(id: string, scenario: Scenario, past: Past): SatelliteHistory {
  const { logbook } = past
  const standing = logbook.standingFor(id)
  const current = standing.filter(
    (entry) => !entry.burn || logbook.lastStepOf(entry.burn) === entry,
  )
  const epochsOf = (...kinds: Entry['kind'][]): Map<string, Instant> =>
    new Map(
      current
        .filter(({ kind }) => kinds.includes(kind))
        .map(({ burn = '', epoch }) => [burn, epoch]),
    )
  const lines = runLedger(standing, spacecraftOf(scenario, id))

  const overdraft = findOverdraft(lines)
  if (overdraft) {
    const shortKg = (-overdraft.funding.propellantLeftKg).toFixed(1)
    throw InputError.at(
      'spacecraft.propellantKg',
      `leaves ${id} ${shortKg} kg short of what its log has used; load at least that much more`,
    )
  }

  const logged = current.flatMap(({ burn = null, kind, epoch, vector }): FixedImpulse[] =>
    vector ? [{ burn, standing: kind === 'approved' ? kind : 'executed', epoch, vector }] : [],
  )
  const overdue = past.overdue.map(({ id: burn, before, deltaVGcrfMps }): FixedImpulse => ({
    burn,
    standing: 'overdue',
    epoch: before.epoch,
    vector: { frame: 'rtn', mps: toRtn(before, deltaVGcrfMps) },
  }))
  return {
    fixed: [...logged, ...overdue].sort((a, b) => a.epoch - b.epoch),
    missed: epochsOf('cancelled', 'failed'),
    moved: new Map([...epochsOf('moved')].filter(([, epoch]) => epoch >= past.now)),
    paid: new Map(
      lines.flatMap(({ entry: { burn }, funding }) => (burn ? [[burn, funding] as const] : [])),
    ),
    propellantKg: lines.at(-1)?.funding.propellantLeftKg ?? null,
    gaugedAt: gaugedAt(lines),
    now: past.now,
  }
}

function checkRoom(
  scenario: Scenario,
  previous: Scenario,
  satellites: History['satellites'],
): void {
  const advice = 'give the scenario a new name to plan it as another constellation'
  const committed = [...satellites].filter(
    ([, { fixed, propellantKg }]) => fixed.length > 0 || propellantKg !== null,
  )
  if (committed.length > 0 && scenario.epoch !== previous.epoch) {
    throw InputError.at(
      'epoch',
      `cannot change once burns are approved or fuel is recorded; keep ${previous.epoch}, or ${advice}`,
    )
  }
  const slots = new Set(occupiedSlots(scenario).map(({ id }) => id))
  const lost = committed.find(([id]) => !slots.has(id))
  // A real satellite may retire, and its records stay in the log. An approval must not be left hanging.
  const hanging = committed
    .flatMap(([id, { fixed }]) => (slots.has(id) ? [] : fixed))
    .find(({ standing }) => standing === 'approved')
  if (hanging && scenario.fleet)
    throw InputError.at(
      '',
      `${hanging.burn ?? ''} is approved, and its satellite is leaving the plan. Record or cancel it first.`,
    )
  if (lost && !(scenario.fleet && previous.fleet))
    throw InputError.at('lattice', `has no slot for ${lost[0]}, which has records; ${advice}`)
}
