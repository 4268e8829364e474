import { deltaVByPlane } from '../../../shared/burnKinds'
import {
  OTHER_USES,
  type Budget,
  type FuelHistory,
  type Purpose,
  type Spent,
} from '../../../shared/operations'
import type { Spacecraft } from '../../../shared/scenario'
import { total } from '../../astro/math/statistics'
import { formatUtc, type Instant } from '../../astro/time/Instant'
import type { Entry } from '../log/Entry'
import type { Logbook } from '../log/Logbook'
import type { ManeuverSummary } from '../model/Maneuver'
import type { Satellite } from '../model/Plan'
import type { Reading } from '../model/series'
import type { ResolvedScenario } from '../scenario/ResolvedScenario'
import { fundBurns, gaugedAt, runLedger, type Funding, type LedgerLine } from './ledger'
import { outlookOf } from './outlook'

export interface OpenBurn extends ManeuverSummary {
  readonly funding: Funding
}

/** One satellite's fuel as it stands: the ledger, then the plan's burns that are still to fly. */
export class Account {
  readonly spacecraft: Spacecraft
  readonly lines: readonly LedgerLine<Entry>[]
  readonly open: readonly OpenBurn[]
  /** Overdue burns that a later gauging has already paid for. */
  private readonly gaugedOver: readonly ManeuverSummary[]
  private readonly appliedRatio: number
  private present?: Omit<Budget, 'rank'>

  constructor(
    private readonly satellite: Satellite,
    private readonly scenario: ResolvedScenario,
    logbook: Logbook,
    burns: readonly ManeuverSummary[],
  ) {
    this.spacecraft = scenario.spacecraftOf(satellite.id)
    this.appliedRatio = logbook.appliedRatio(satellite.id)
    this.lines = runLedger(logbook.standingFor(satellite.id), this.spacecraft)
    const gauged = gaugedAt(this.lines)
    const unflown = burns.filter(({ id }) => logbook.isOpen(id))
    const open = unflown.filter(({ epoch }) => epoch > gauged)
    this.gaugedOver = unflown.filter(({ epoch }) => epoch <= gauged)
    const fundings = fundBurns(
      open.map((burn) => burn.deltaVMps),
      this.tankAfter(this.lines),
      this.spacecraft,
    )
    this.open = open.map((burn, index) => ({ ...burn, funding: fundings[index] }))
  }

  /** The budget on a date, when burns flown later count as planned. With no date, every record counts. */
  budget(asOf = Infinity as Instant): Omit<Budget, 'rank'> {
    const isPresent = asOf >= (this.lines.at(-1)?.entry.epoch ?? -Infinity)
    return isPresent ? (this.present ??= this.budgetAt(asOf)) : this.budgetAt(asOf)
  }

  private budgetAt(asOf: Instant): Omit<Budget, 'rank'> {
    const { scenario, spacecraft } = this
    const past = this.lines.filter(({ entry }) => entry.epoch <= asOf)
    const flownLater = this.lines
      .slice(past.length)
      .flatMap(({ entry, deltaVMps }) => (entry.burn ? [{ epoch: entry.epoch, deltaVMps }] : []))
    const planned = [
      ...flownLater,
      ...this.gaugedOver.filter(({ epoch }) => epoch > gaugedAt(past)),
      ...this.open,
    ].sort((a, b) => a.epoch - b.epoch)
    const tankKg = this.tankAfter(past)
    const { id, extrapolation } = this.satellite
    const outlook = outlookOf(scenario, scenario.slotOf(id), tankKg, planned, extrapolation)
    const { depletion, spareDeltaVMps, ...figures } = outlook

    const spentOn = (kind: Entry['kind']): Spent => {
      const lines = past.filter(({ entry }) => entry.kind === kind)
      const propellantKg = total(lines, ({ funding }) => funding.propellantKg)
      return { deltaVMps: total(lines, (line) => line.deltaVMps), propellantKg }
    }
    const usedByPurpose = {
      'station-keeping': spentOn('executed'),
      ...Object.fromEntries(OTHER_USES.map((use) => [use, spentOn(use)])),
    } as Record<Purpose, Spent>
    const uses = Object.values(usedByPurpose)
    return {
      id,
      loadedKg: spacecraft.propellantKg,
      usedByPurpose,
      usedDeltaVMps: total(uses, (use) => use.deltaVMps),
      usedKg: total(uses, (use) => use.propellantKg),
      gaugedKg: 0 - spentOn('gauging').propellantKg,
      propellantKg: tankKg,
      ...figures,
      unfundedDeltaVMps: total(this.open, (burn) => (burn.funding.funded ? 0 : burn.deltaVMps)),
      ...deltaVByPlane([
        ...this.lines.flatMap(({ entry: { burn }, deltaVMps }) =>
          burn ? [{ kind: burn.kind, deltaVMps }] : [],
        ),
        ...this.gaugedOver,
        ...this.open,
      ]),
      lowerBoundDeltaVMps: this.satellite.lowerBoundDeltaVMps ?? null,
      availableDeltaVMps: Math.max(0, spareDeltaVMps),
      shortfallDeltaVMps: Math.max(0, -spareDeltaVMps),
      depletion: depletion === null ? null : formatUtc(depletion),
      simulated: past.some(({ entry }) => entry.simulated),
    }
  }

  /** What the tank holds at `epoch`, by the ledger and then by the burns still to fly. */
  tankAt(epoch: Instant): number {
    const recorded = this.lines.filter(({ entry }) => entry.epoch <= epoch)
    // Open burns are paid for after everything recorded.
    const isPastLedger = recorded.length === this.lines.length
    const open = isPastLedger ? this.open.findLast((burn) => burn.epoch <= epoch) : undefined
    return open?.funding.propellantLeftKg ?? this.tankAfter(recorded)
  }

  /** The tank, or the Δv spent, after each recorded step and then after each funded burn. */
  levels(quantity: 'propellantKg' | 'deltaVMps'): { recorded: Reading[]; forecast: Reading[] } {
    let spentMps = 0
    let epoch = -Infinity as Instant
    const after = (when: Instant, deltaVMps: number, funding: Funding): Reading => {
      // An overdue burn is paid for after everything recorded.
      epoch = Math.max(epoch, when) as Instant
      spentMps += deltaVMps
      return { epoch, value: quantity === 'deltaVMps' ? spentMps : funding.propellantLeftKg }
    }
    return {
      recorded: this.lines.map((line) => after(line.entry.epoch, line.deltaVMps, line.funding)),
      forecast: this.open
        .filter(({ funding }) => funding.funded)
        .map((burn) => after(burn.epoch, burn.deltaVMps, burn.funding)),
    }
  }

  /** Achieved over commanded Δv, weighted by size so that a trim's poorly known ratio counts for little. */
  thruster(): FuelHistory['thruster'] {
    const burns = this.lines.map(({ entry }) => entry).filter(({ kind }) => kind === 'executed')
    const commandedMps = total(burns, ({ commandedDeltaVMps = 0 }) => commandedDeltaVMps)
    return {
      burns: burns.length,
      ratio: commandedMps > 0 ? total(burns, (burn) => burn.deltaVMps ?? 0) / commandedMps : null,
      appliedRatio: this.appliedRatio,
      simulated: burns.some(({ simulated }) => simulated),
    }
  }

  private tankAfter(lines: readonly LedgerLine<Entry>[]): number {
    return lines.at(-1)?.funding.propellantLeftKg ?? this.spacecraft.propellantKg
  }
}

/** The satellite that runs out first ranks first. Among equals, it is the one with least to spare. */
export function rankBudgets(budgets: readonly Omit<Budget, 'rank'>[]): Budget[] {
  const dayOf = ({ depletion }: Omit<Budget, 'rank'>): string => depletion?.slice(0, 10) ?? 'never'
  const order = [...budgets].sort(
    (a, b) =>
      Number(dayOf(a) > dayOf(b)) - Number(dayOf(a) < dayOf(b)) || a.availableKg - b.availableKg,
  )
  const ranks = new Map(order.map(({ id }, index) => [id, index + 1]))
  return budgets.map((budget) => ({ ...budget, rank: ranks.get(budget.id) ?? 0 }))
}
