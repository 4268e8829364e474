/** What a replan has to respect: the log, put in the planner's terms. */
import { InputError } from '../../../shared/InputError'
import type { Scenario } from '../../../shared/scenario'
import type { Instant } from '../../astro/time'
import { findOverdraft, gaugedAt, runLedger, touchesTank, type Funding } from '../fuel/ledger'
import { spacecraftOf } from '../fuel/rocket'
import { occupiedSlots } from '../lattice'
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
  /** Burns before the last gauging are already in what it found. */
  readonly gaugedAt: number
  /** No burn is planned before this, except as the next two allow. */
  readonly now: number
  /** These were planned before, and may be sized again where they lie. */
  readonly overdue: ReadonlySet<string>
  /** From this campaign on nothing of the past is confirmed, so it can still be planned freely. */
  readonly openFromCampaign: number
}

export interface History extends Commitments {
  readonly lastEntryId: number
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
  overdue: new Set(),
  openFromCampaign: 1,
}

export const NO_HISTORY: History = {
  lastEntryId: 0,
  begun: [],
  lastFixed: -Infinity,
  satellites: new Map(),
  burnsOfOtherOrbits: 0,
  reworkedLedgers: [],
}

export interface Past {
  readonly logbook: Logbook
  readonly previous: PlanSummary
  readonly now: Instant
  readonly overdueBurns: (satellite: string) => readonly string[]
  readonly scenarioOfPlan: (planId: number) => Scenario
}

/** Whether two scenarios put the same satellites in the same places. The forces set their axes. */
export function haveSameOrigin(a: Scenario, b: Scenario): boolean {
  const origin = ({ epoch, lattice, orbit, forces }: Scenario): string =>
    JSON.stringify([epoch, lattice, orbit, forces])
  return origin(a) === origin(b)
}

/** @throws InputError if the scenario leaves no place for what has been approved or flown. */
export function historyFor(scenario: Scenario, past: Past): History {
  const { logbook, previous } = past
  const satellites = new Map(
    [...previous.satellites, ...occupiedSlots(scenario)].map(({ id }) => [
      id,
      satelliteHistory(id, scenario, past),
    ]),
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
    begun: previous.campaigns.slice(0, lastBegun).map(({ correction }) => correction),
    lastFixed: [...satellites.values()].reduce(
      (last, { fixed }) => Math.max(last, fixed.at(-1)?.epoch ?? last),
      -Infinity,
    ),
    satellites,
    burnsOfOtherOrbits: steps.filter(isOfOtherOrbit).length,
    reworkedLedgers: [...satellites.keys()].filter((id) => {
      const isRecorded = logbook
        .standingFor(id)
        .some((entry) => touchesTank(entry) && !entry.simulated)
      const [was, is] = [previous.scenario, scenario].map((each) => spacecraftOf(each, id))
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

  const overdue = past.overdueBurns(id)
  const campaignsOf = (burns: readonly string[]): number[] =>
    burns
      .map(burnName)
      .flatMap(({ kind, campaign }) => (kind === 'trim' || kind === 'arrival' ? [] : [campaign]))
  const lastSettled = Math.max(
    0,
    ...campaignsOf([...epochsOf('executed', 'cancelled', 'failed').keys()]),
  )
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
    gaugedAt: gaugedAt(lines),
    now: haveSameOrigin(scenario, past.previous.scenario) ? past.now : -Infinity,
    overdue: new Set(overdue),
    openFromCampaign: campaignsOf(overdue).some((campaign) => campaign > lastSettled)
      ? lastSettled + 1
      : Infinity,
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
    .find(({ isFlown }) => !isFlown)
  if (hanging && scenario.fleet)
    throw InputError.at(
      '',
      `${hanging.burn ?? ''} is approved, and its satellite is leaving the plan. Record or cancel it first.`,
    )
  if (lost && !(scenario.fleet && previous.fleet))
    throw InputError.at('lattice', `has no slot for ${lost[0]}, which has records; ${advice}`)
}
