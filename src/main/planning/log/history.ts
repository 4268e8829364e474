/** What a replan has to respect: the log, put in the planner's terms. */
import { InputError } from '../../../shared/InputError'
import type { Scenario } from '../../../shared/scenario'
import type { Instant } from '../../astro/time'
import { radians } from '../../astro/angles'
import { runLedger, type Funding } from '../fuel/ledger'
import { spacecraftOf } from '../fuel/rocket'
import { latticeSlots } from '../lattice'
import type { PlanSummary } from '../Plan'
import type { Commitments } from '../scheduling/schedule'
import { burnName } from './burnId'
import type { Entry, FramedVector } from './Entry'
import type { Logbook } from './Logbook'

/** An impulse that the planner may not change. */
export interface FixedImpulse {
  /** Null for one that is no part of station-keeping, such as avoiding a collision. */
  readonly burn: string | null
  readonly isFlown: boolean
  readonly epoch: Instant
  readonly vector: FramedVector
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
  /** No new burn goes before this. */
  readonly earliest: Instant
}

export interface History extends Commitments {
  readonly lastEntryId: number
  readonly satellites: ReadonlyMap<string, SatelliteHistory>
  /** Executed burns that were planned for an orbit other than the scenario's. */
  readonly burnsOfOtherOrbits: number
}

export const UNTOUCHED: SatelliteHistory = {
  fixed: [],
  missed: new Map(),
  moved: new Map(),
  paid: new Map(),
  propellantKg: null,
  earliest: -Infinity as Instant,
}

export const NO_HISTORY: History = {
  lastEntryId: 0,
  begun: [],
  lastFixed: -Infinity,
  satellites: new Map(),
  burnsOfOtherOrbits: 0,
}

export interface Past {
  readonly logbook: Logbook
  readonly previous: PlanSummary
  readonly now: Instant
  readonly hasOverdueBurn: (satellite: string) => boolean
  readonly scenarioOfPlan: (planId: number) => Scenario
}

/** Whether two scenarios put the same satellites in the same places. */
export function haveSameOrigin(a: Scenario, b: Scenario): boolean {
  const origin = ({ epoch, lattice, orbit }: Scenario): string =>
    JSON.stringify([epoch, lattice, orbit])
  return origin(a) === origin(b)
}

/** @throws InputError if the scenario leaves no place for what has been approved or flown. */
export function historyFor(scenario: Scenario, past: Past): History {
  const { logbook, previous } = past
  const satellites = new Map(
    previous.satellites
      .filter(({ id }) => logbook.standingFor(id).length > 0)
      .map(({ id }) => [id, satelliteHistory(id, scenario, past)]),
  )
  checkRoom(scenario, previous.scenario, satellites)

  const steps = [...logbook.lastSteps()]
  const lastBegun = steps
    .filter(({ kind }) => kind === 'approved' || kind === 'executed')
    .reduce((last, { burn = '' }) => Math.max(last, burnName(burn).campaign), 0)
  const isOfOtherOrbit = ({ kind, planId = 0 }: Entry): boolean =>
    kind === 'executed' && !haveSameOrigin(past.scenarioOfPlan(planId), scenario)
  return {
    lastEntryId: logbook.lastId,
    begun: previous.campaigns
      .slice(0, lastBegun)
      .map(({ due, raanShiftDeg }) => ({ due, raanShiftRad: radians(raanShiftDeg) })),
    lastFixed: [...satellites.values()].reduce(
      (last, { fixed }) => Math.max(last, fixed.at(-1)?.epoch ?? last),
      -Infinity,
    ),
    satellites,
    burnsOfOtherOrbits: steps.filter(isOfOtherOrbit).length,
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

  // While a burn is overdue the satellite's past is still being filled in, and stays open.
  const isPastSettled = !past.hasOverdueBurn(id) && haveSameOrigin(scenario, past.previous.scenario)
  return {
    fixed: current
      .flatMap(({ burn = null, kind, epoch, vector }) =>
        vector ? [{ burn, isFlown: kind !== 'approved', epoch, vector }] : [],
      )
      .sort((a, b) => a.epoch - b.epoch),
    missed: epochsOf('cancelled', 'failed'),
    moved: epochsOf('moved'),
    paid: new Map(
      lines.flatMap(({ entry: { burn }, funding }) => (burn ? [[burn, funding] as const] : [])),
    ),
    propellantKg: lines.at(-1)?.funding.propellantLeftKg ?? null,
    earliest: isPastSettled ? past.now : UNTOUCHED.earliest,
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
  const slots = new Set(latticeSlots(scenario).map(({ id }) => id))
  const lost = committed.find(([id]) => !slots.has(id))
  if (lost)
    throw InputError.at('lattice', `has no slot for ${lost[0]}, which has records; ${advice}`)
}
