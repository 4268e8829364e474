/** Reads the log for a replan. */
import { InputError } from '../../../shared/InputError'
import type { Scenario } from '../../../shared/scenario'
import { maximum } from '../../astro/math/statistics'
import { toRtn } from '../../astro/orbits/OrbitState'
import type { Instant } from '../../astro/time/Instant'
import { findOverdraft, gaugedAt, runLedger, touchesTank } from '../fuel/ledger'
import { keyOf, type ManeuverTime } from '../model/Maneuver'
import type { Burn } from '../model/Plan'
import type { ResolvedScenario } from '../scenario/ResolvedScenario'
import { haveSameOrbits, haveSameSlots } from '../scenario/sameScenario'
import type { Correction } from '../scheduling/schedule'
import { impulseOf, type Entry } from './Entry'
import {
  NO_HISTORY,
  NO_SATELLITE_HISTORY,
  type Commitment,
  type History,
  type SatelliteHistory,
} from './History'
import type { Logbook } from './Logbook'
import { datesOfOtherWeather } from './weatherChanges'

export interface Past {
  readonly logbook: Logbook
  /** The revision before, and its corrections. */
  readonly previous: ResolvedScenario
  readonly corrections: readonly Correction[]
  readonly now: Instant
  /** Burns of that revision that are taken as flown without approval. */
  readonly overdue: readonly Burn[]
  readonly scenarioOfPlan: (planId: number) => Scenario
}

/** For a fleet with nothing in its log, whose burns must all come after `now`. */
export function historyFrom(now: Instant, scenario: ResolvedScenario): History {
  const satellites = new Map(scenario.slots.map(({ id }) => [id, { ...NO_SATELLITE_HISTORY, now }]))
  return { ...NO_HISTORY, now, satellites }
}

/** @throws InputError if the scenario leaves no place for what has been approved or flown. */
export function historyFor(scenario: ResolvedScenario, past: Past): History {
  const { logbook, previous } = past
  // A burn that was worked out for other slots would mean nothing in these.
  const overdue = haveSameSlots(scenario.source, previous.source) ? past.overdue : []
  const overdueOf = new Map<string, Burn[]>()
  for (const burn of overdue)
    overdueOf.set(burn.satellite, [...(overdueOf.get(burn.satellite) ?? []), burn])
  const satellites = new Map(
    [...previous.slots, ...scenario.slots].map(({ id }) => [
      id,
      satelliteHistory(id, scenario, { ...past, overdue: overdueOf.get(id) ?? [] }),
    ]),
  )
  checkRoom(scenario, previous, satellites)

  const steps = [...logbook.lastSteps()]
  const begun = steps.filter(({ kind }) => kind === 'approved' || kind === 'executed')
  const lastBegun = maximum([...begun.map(({ burn }) => burn), ...overdue], (each) => each.campaign)
  const lastMoved = maximum(
    [...satellites.values()].flatMap(({ moved }) => [...moved.values()]),
    (each) => each.campaign,
  )
  const flownFrom = steps.flatMap(({ kind, planId = 0 }) => (kind === 'executed' ? [planId] : []))
  const isOther = (id: number): boolean => !haveSameOrbits(past.scenarioOfPlan(id), scenario.source)
  const ofOtherOrbits = new Set([...new Set(flownFrom)].filter(isOther))
  const lasts = [...satellites.values()].flatMap(({ committed }) => committed.slice(-1))
  return {
    lastEntryId: logbook.lastId,
    now: past.now,
    begun: past.corrections.slice(0, Math.max(0, lastBegun)),
    kept: past.corrections.slice(0, Math.max(0, lastBegun, lastMoved)),
    lastCommitted: maximum(lasts, ({ epoch }) => epoch),
    satellites,
    burnsOfOtherOrbits: flownFrom.filter((planId) => ofOtherOrbits.has(planId)).length,
    // A real fleet's past is held by its observed orbits.
    datesOfOtherWeather:
      lasts.length > 0 && !scenario.isRealFleet
        ? datesOfOtherWeather(previous, scenario, Math.min(past.now, scenario.end) as Instant)
        : null,
    reworkedLedgers: [...satellites.keys()].filter((id) => {
      const [was, is] = [previous, scenario].map((each) => each.spacecraftOf(id))
      const isChanged =
        was.dryMassKg !== is.dryMassKg ||
        was.propellantKg !== is.propellantKg ||
        was.ispS !== is.ispS
      return (
        isChanged && logbook.standingFor(id).some((each) => touchesTank(each) && !each.simulated)
      )
    }),
  }
}

function satelliteHistory(id: string, scenario: ResolvedScenario, past: Past): SatelliteHistory {
  const { logbook } = past
  const standing = logbook.standingFor(id)
  const current = standing.filter(
    (entry) => !entry.burn || logbook.lastStepOf(entry.burn.id) === entry,
  )
  const timesOf = (...kinds: Entry['kind'][]): ManeuverTime[] =>
    current.flatMap(({ kind, burn, epoch }) =>
      burn && kinds.includes(kind) ? { ...burn, epoch } : [],
    )
  const lines = runLedger(standing, scenario.spacecraftOf(id))

  const overdraft = findOverdraft(lines)
  if (overdraft) {
    const shortKg = (-overdraft.funding.propellantLeftKg).toFixed(1)
    throw InputError.at(
      'spacecraft.propellantKg',
      `leaves ${id} ${shortKg} kg short of what its log has used; load at least that much more`,
    )
  }

  const tanksKg = new Map(
    lines.map(({ entry, funding }) => [entry, funding.propellantLeftKg + funding.propellantKg]),
  )
  const finiteIds = new Set(
    standing.flatMap(({ burn, vector, planId }) =>
      burn && vector && planId && past.scenarioOfPlan(planId).strategy.burns === 'finite'
        ? burn.id
        : [],
    ),
  )
  const logged = current.flatMap((entry): Commitment[] => {
    const { burn: key = null, kind, epoch, vector } = entry
    if (!vector) return []
    const status = kind === 'approved' ? kind : 'executed'
    const isFinite = key !== null && finiteIds.has(key.id)
    return [{ ...impulseOf(epoch, vector), key, status, isFinite, tankKg: tanksKg.get(entry) }]
  })
  const overdue = past.overdue.map((burn): Commitment => ({
    key: keyOf(burn),
    status: 'overdue',
    epoch: burn.epoch,
    deltaVRtnMps: toRtn(burn.before, burn.deltaVGcrfMps),
    isFinite: burn.firing !== undefined,
  }))
  const moved = timesOf('moved').filter(({ epoch }) => epoch >= past.now)
  return {
    committed: [...logged, ...overdue].sort((a, b) => a.epoch - b.epoch),
    missed: timesOf('cancelled', 'failed'),
    moved: new Map(moved.map((time) => [time.id, time])),
    paid: new Map(
      lines.flatMap(({ entry: { burn }, funding }) => (burn ? [[burn.id, funding] as const] : [])),
    ),
    propellantKg: lines.at(-1)?.funding.propellantLeftKg ?? null,
    gaugedAt: gaugedAt(lines),
    now: past.now,
  }
}

function checkRoom(
  scenario: ResolvedScenario,
  previous: ResolvedScenario,
  satellites: History['satellites'],
): void {
  const advice = 'give the scenario a new name to plan it as another constellation'
  const recorded = [...satellites].filter(
    ([, { committed, propellantKg }]) => committed.length > 0 || propellantKg !== null,
  )
  if (recorded.length > 0 && scenario.source.epoch !== previous.source.epoch) {
    throw InputError.at(
      'epoch',
      `cannot change once burns are approved or fuel is recorded; keep ${previous.source.epoch}, or ${advice}`,
    )
  }
  const slots = new Set(scenario.slots.map(({ id }) => id))
  const lost = recorded.find(([id]) => !slots.has(id))
  // A real satellite may retire, and its records stay in the log. An approval must not be left hanging.
  const hanging = recorded
    .flatMap(([id, { committed }]) => (slots.has(id) ? [] : committed))
    .find(({ status }) => status === 'approved')
  if (hanging && scenario.isRealFleet)
    throw InputError.at(
      '',
      `${hanging.key?.id ?? ''} is approved, and its satellite is leaving the plan. Record or cancel it first.`,
    )
  if (lost && !(scenario.isRealFleet && previous.isRealFleet))
    throw InputError.at('lattice', `has no slot for ${lost[0]}, which has records; ${advice}`)
}
