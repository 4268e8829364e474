import { InputError } from '../../../shared/InputError'
import type { BurnReport } from '../../../shared/plan'
import type { ConstellationEntry } from '../../../shared/views'
import { norm } from '../../astro/math/vector'
import { inGcrfMps } from '../../astro/orbits/Impulse'
import { formatUtc, type Instant } from '../../astro/time/Instant'
import { now } from '../../clock'
import { reportFiring } from '../../formats/exports/firing'
import { reportBurn, unixMs } from '../../formats/exports/planReport'
import { Account } from '../../planning/fuel/Account'
import type { Funding } from '../../planning/fuel/ledger'
import { impulseOf } from '../../planning/log/Entry'
import type { Logbook } from '../../planning/log/Logbook'
import {
  haveSamePurpose,
  summaryOf,
  type ManeuverKey,
  type ManeuverSummary,
} from '../../planning/model/Maneuver'
import type { Burn, Satellite } from '../../planning/model/Plan'
import type { StoredPlan } from '../../store/StoredPlan'
import type { Workspace } from '../../store/Workspace'

export interface BurnFilter {
  readonly campaign?: number
  readonly satellite?: string
}

/** A constellation as it stands: a plan, read together with everything logged so far. */
export class Fleet {
  /** The last one asked for, which the next request most likely wants too. */
  private static readonly last = new WeakMap<Workspace, Fleet>()

  private readonly satellites: ReadonlyMap<string, Satellite>
  /** Burns that were approved or recorded in another revision, as they were in that one. */
  private readonly adopted = new Map<string, Burn>()
  private readonly accounts = new Map<string, Account>()
  private readonly fundings = new Map<string, ReadonlyMap<string | undefined, Funding>>()
  private readonly summaries = new Map<string, ManeuverSummary[]>()

  private constructor(
    readonly workspace: Workspace,
    readonly constellation: ConstellationEntry,
    readonly plan: StoredPlan,
    readonly logbook: Logbook,
  ) {
    const { satellites, lastEntryId } = plan.summary
    this.satellites = new Map(satellites.map((satellite) => [satellite.id, satellite]))
    const summaries = new Map(plan.maneuvers().map((burn) => [burn.id, burn]))
    for (const { id, burn: key, planId = plan.id, kind } of logbook.lastSteps()) {
      const burn = key.id
      const isTakenIn = summaries.has(burn) && id <= lastEntryId
      if (planId === plan.id || kind === 'moved' || isTakenIn) continue
      const [seen] = workspace.plan(planId).burns({ id: burn })
      this.adopted.set(burn, seen)
      summaries.set(burn, summaryOf(seen))
    }
    for (const { id } of satellites) this.summaries.set(id, [])
    for (const burn of [...summaries.values()].sort((a, b) => a.epoch - b.epoch)) {
      this.summaries.get(burn.satellite)?.push(burn)
    }
  }

  static of(workspace: Workspace, planId: number): Fleet {
    const constellation = workspace.constellationOf(planId)
    const logbook = workspace.logbook(constellation.id)
    const last = Fleet.last.get(workspace)
    const known =
      last?.plan.id === planId && last.constellation.planId === constellation.planId ? last : null
    if (known?.logbook === logbook) return known

    const fleet = new Fleet(workspace, constellation, workspace.plan(planId), logbook)
    if (known) {
      // The log only grows, so a satellite with no new entry keeps its account.
      const touched = new Set(
        logbook.entries.slice(known.logbook.entries.length).map(({ satellite }) => satellite),
      )
      for (const [id, account] of known.accounts)
        if (!touched.has(id)) fleet.accounts.set(id, account)
    }
    Fleet.last.set(workspace, fleet)
    return fleet
  }

  /** @throws InputError if there is no such satellite. */
  satellite(id: string): Satellite {
    const found = this.satellites.get(id.trim().toUpperCase())
    if (found) return found
    const ids = [...this.satellites.keys()]
    throw InputError.at(
      'satellite',
      `must be ${this.plan.summary.scenario.fleet ? `one in the plan, such as ${ids[0]}` : `from ${ids[0]} to ${ids[ids.length - 1]}`}, not ${JSON.stringify(id)}`,
    )
  }

  account(id: string): Account {
    const account =
      this.accounts.get(id) ??
      new Account(this.satellite(id), this.plan.scenario, this.logbook, this.maneuversOf(id))
    this.accounts.set(id, account)
    return account
  }

  /** In time order, whatever their status. */
  maneuversOf(satellite: string): readonly ManeuverSummary[] {
    return this.summaries.get(satellite) ?? []
  }

  /** The other attempts at the same maneuver. */
  otherAttempts(key: ManeuverKey): ManeuverSummary[] {
    return this.maneuversOf(key.satellite).filter(
      (other) => other.id !== key.id && haveSamePurpose(other, key),
    )
  }

  isOverdue({ id, epoch }: Pick<ManeuverSummary, 'id' | 'epoch'>, at: Instant): boolean {
    return epoch < at && this.logbook.isOpen(id)
  }

  /** A real satellite does not burn without approval, so such a burn is never taken as flown. */
  hasLapsed({ id, epoch }: Pick<ManeuverSummary, 'id' | 'epoch'>, at: Instant): boolean {
    const isReal = this.plan.summary.scenario.fleet !== undefined
    return isReal && epoch < at && this.logbook.statusOf(id) === 'planned'
  }

  /**
   * A burn as it was planned. Its id may be in any case.
   * @throws InputError if there is no such burn.
   */
  burn(typed: string): Burn {
    const id = typed
      .trim()
      .toLowerCase()
      .replace(/^\w+-c/, (start) => start.toUpperCase())
    const found = this.adopted.get(id) ?? this.plan.burns({ id }).at(0)
    if (!found) {
      const example = this.plan.maneuvers().at(0)?.id ?? 'A01-C01-raan'
      throw InputError.at(
        '',
        `${JSON.stringify(typed)} is not a burn of this plan; an id looks like ${example}`,
      )
    }
    // Its record has been reversed since this plan flew it, so the plan has the wrong numbers.
    const reversed =
      found.isFlown && this.logbook.isOpen(id)
        ? this.logbook.entries.find((entry) => entry.burn?.id === id && entry.kind === 'executed')
        : undefined
    return reversed?.planId ? this.workspace.plan(reversed.planId).burns({ id })[0] : found
  }

  /** In time order. An executed burn is shown as it was flown. */
  burns({ campaign, satellite }: BurnFilter = {}): BurnReport[] {
    const id = satellite === undefined ? undefined : this.satellite(satellite).id
    const { length } = this.plan.summary.campaigns
    if (campaign !== undefined && campaign > length) {
      throw InputError.at(
        'campaign',
        `must be at most ${length}, the last in this plan, not ${campaign}`,
      )
    }
    const at = now()
    const stored = this.plan.burns(id ? { satellite: id } : campaign ? { campaign } : undefined)
    return [...stored.filter((burn) => !this.adopted.has(burn.id)), ...this.adopted.values()]
      .filter(
        (burn) =>
          (campaign ?? burn.campaign) === burn.campaign &&
          (id ?? burn.satellite) === burn.satellite,
      )
      .filter((burn) => this.satellites.has(burn.satellite))
      .map((burn) =>
        this.report(burn.isFlown && this.logbook.isOpen(burn.id) ? this.burn(burn.id) : burn, at),
      )
      .sort((a, b) => a.timeMs - b.timeMs)
  }

  report(burn: Burn, at = now()): BurnReport {
    const { id, satellite, before } = burn
    const step = this.logbook.lastStepOf(id)
    const flown = step?.kind === 'executed' ? step : null
    const deltaVGcrfMps = inGcrfMps(
      flown?.vector ? impulseOf(flown.epoch, flown.vector) : burn,
      before,
    )
    const funding = this.fundingsOf(satellite).get(id) ?? {
      // It was not flown, or a gauging has paid for it, so it leaves the tank as it finds it.
      propellantKg: 0,
      propellantLeftKg: this.account(satellite).tankAt(before.epoch),
      durationS: 0,
      funded: true,
    }
    const report = reportBurn({ ...burn, ...funding, deltaVGcrfMps }, this.plan.summary, {
      status: this.logbook.statusOf(id),
      overdue: this.isOverdue({ id, epoch: before.epoch }, at),
      lapsed: this.hasLapsed({ id, epoch: before.epoch }, at),
      simulated: step?.simulated ?? false,
      commandedDeltaVMps:
        step?.commandedDeltaVMps ?? norm(deltaVGcrfMps) / this.logbook.appliedRatio(satellite),
    })
    const conflicts = this.logbook.isOpen(id) ? report.conflicts : []
    if (!flown) return { ...report, conflicts }
    const { epoch, deltaVMps = report.deltaVMps } = flown
    const times = {
      epoch: formatUtc(epoch),
      timeMs: unixMs(epoch),
      ...reportFiring(epoch, report.durationS),
    }
    return { ...report, conflicts, deltaVMps, ...times }
  }

  private fundingsOf(satellite: string): ReadonlyMap<string | undefined, Funding> {
    const { lines, open } = this.account(satellite)
    const fundings =
      this.fundings.get(satellite) ??
      new Map([
        ...lines.map(({ entry, funding }) => [entry.burn?.id, funding] as const),
        ...open.map(({ id, funding }) => [id, funding] as const),
      ])
    this.fundings.set(satellite, fundings)
    return fundings
  }
}
