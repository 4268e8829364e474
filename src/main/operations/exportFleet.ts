/** A fleet's plan and records, as files for other people and programs. */
import { grouped } from '../../shared/fields'
import { InputError } from '../../shared/InputError'
import { LIMITS } from '../../shared/limits'
import type { ExportRequest } from '../../shared/api'
import { caveatOf, type BurnReport } from '../../shared/plan'
import type { OrbitState } from '../astro/state'
import { perigeeTurnS } from '../astro/integrator/stepRule'
import {
  DAY_S,
  formatDate,
  formatUtc,
  parseUtc,
  roundToMillisecond,
  type Instant,
} from '../astro/time'
import { now } from '../clock'
import type { Sender } from '../formats/exports/ccsds'
import { writeBudgetsCsv, writeBurnsCsv, writeLedgerCsv } from '../formats/exports/csv'
import { writeCzml } from '../formats/exports/czml'
import { writeIcs } from '../formats/exports/ics'
import { writeOem } from '../formats/exports/oem'
import { writeOpm } from '../formats/exports/opm'
import { writeReport } from '../formats/exports/report'
import { reportPlan, unixMs } from '../formats/planReport'
import { runJob, type JobOptions } from '../jobs/job'
import { checkEpoch } from '../planning/checkEpoch'
import type { Fleet } from './Fleet'
import { agendaOf, fleetBudgets } from './fleetViews'
import { ledgerPage } from './ledgerView'

export interface ExportedFile {
  readonly name: string
  readonly text: string
}

const SAMPLES_PER_TURN = 96
const DEFAULT_SPAN_S = 7 * DAY_S
/** How long before its first burn an OPM gives the state. */
const LEAD_S = 30

export function exportFleet(
  fleet: Fleet,
  request: ExportRequest,
  options: JobOptions,
): Promise<ExportedFile[]> {
  return new Export(fleet, request, options).files()
}

class Export {
  private readonly created = roundToMillisecond(now())
  private readonly satellites: string[]
  private readonly burns: BurnReport[]
  private unplannedEntries?: number

  constructor(
    private readonly fleet: Fleet,
    private readonly request: ExportRequest,
    private readonly options: JobOptions,
  ) {
    const { satellite } = request
    this.satellites = (
      satellite ? [fleet.satellite(satellite)] : fleet.plan.summary.satellites
    ).map(({ id }) => id)
    this.burns = fleet
      .burns(request)
      .filter(({ status }) => !request.approvedOnly || status === 'approved')
    if (request.approvedOnly && this.burns.length === 0) {
      throw InputError.at(
        '',
        'None of the chosen burns is approved, so there is nothing to export.',
      )
    }
  }

  async files(): Promise<ExportedFile[]> {
    const { format, table = 'burns' } = this.request
    switch (format) {
      case 'opm':
        return this.opm()
      case 'oem':
        return this.oem()
      case 'csv':
        return [{ name: `${table}.csv`, text: this.csv() }]
      case 'ics':
        return [{ name: 'burns.ics', text: this.ics() }]
      case 'czml':
        return [{ name: 'fleet.czml', text: await this.czml() }]
      case 'html':
        return [{ name: 'report.html', text: this.report() }]
    }
  }

  /** Burns still to fly, after the state that the plan has just before the first of them. */
  private async opm(): Promise<ExportedFile[]> {
    const { fleet, request } = this
    const { start } = fleet.plan.summary
    const open = this.burns.filter(({ id }) => fleet.logbook.isOpen(id))
    const messages = this.satellites
      .map((id) => ({ id, burns: open.filter((burn) => burn.satellite === id) }))
      .filter(({ burns }) => burns.length > 0 || open.length === 0)
    const items = messages.map(({ id, burns }) => {
      const wanted =
        burns.length > 0 ? parseUtc(burns[0].epoch) - LEAD_S : this.within(this.created)
      const epoch = Math.max(start, wanted) as Instant
      const { anchors, spec } = fleet.plan.stretch(id, epoch, epoch)
      return { state: anchors[0], epochs: [epoch], spec }
    })
    const states = await runJob(this.options, (pool) => pool.map('propagate', items, 'gcrf'))
    return messages.map(({ id, burns }, index) => {
      const account = fleet.account(id)
      const first = burns.at(0)
      const tankKg = first
        ? first.propellantLeftKg + (first.funded ? first.propellantKg : 0)
        : account.budget(this.created).propellantKg
      const message = {
        ...this.sender(id),
        state: states[index][0],
        massKg: account.spacecraft.dryMassKg + tankKg,
        burns,
      }
      return {
        name: `${id}.opm${request.xml ? '.xml' : ''}`,
        text: writeOpm(message, request.xml ?? false),
      }
    })
  }

  private async oem(): Promise<ExportedFile[]> {
    const { xml = false } = this.request
    return (await this.paths()).map(({ id, legs }) => ({
      name: `${id}.oem${xml ? '.xml' : ''}`,
      text: writeOem({ ...this.sender(id), legs }, xml),
    }))
  }

  private csv(): string {
    const { table = 'burns', satellite } = this.request
    if (table === 'burns') return writeBurnsCsv(this.burns)
    if (table === 'budgets')
      return writeBudgetsCsv(
        fleetBudgets(this.fleet).filter(({ id }) => this.satellites.includes(id)),
      )
    return writeLedgerCsv([...ledgerPage(this.fleet, { satellite }).entries].reverse())
  }

  private ics(): string {
    const {
      constellation: { name, uid, revision },
      logbook,
    } = this.fleet
    const sequence = revision + logbook.entries.length
    // An event that is merely left out would stay in the calendar of whoever imported it before.
    const { workspace, plan } = this.fleet
    const { campaign, approvedOnly } = this.request
    const dropped = (approvedOnly ? [] : workspace.droppedBurns(plan.id))
      .filter(({ id }) => logbook.statusOf(id) === 'planned')
      .flatMap(({ id, planId }) => workspace.plan(planId).burns({ id }))
      .filter(
        (burn) =>
          (campaign ?? burn.campaign) === burn.campaign && this.satellites.includes(burn.satellite),
      )
      .map((burn) => ({ ...this.fleet.report(burn), status: 'cancelled' as const, conflicts: [] }))
    const burns = [...this.burns, ...dropped]
    return writeIcs({
      constellation: name,
      uid,
      sequence,
      createdMs: unixMs(this.created),
      burns,
    })
  }

  private async czml(): Promise<string> {
    const { constellation, plan, logbook } = this.fleet
    const [from, to] = this.span()
    const burns = this.burns.filter(
      ({ id, status, timeMs }) =>
        (logbook.isOpen(id) || status === 'executed') &&
        timeMs >= unixMs(from) &&
        timeMs <= unixMs(to),
    )
    const paths = await this.paths()
    return writeCzml({
      constellation: constellation.name,
      from,
      to,
      periodS: plan.summary.nodalPeriodS,
      paths,
      burns,
    })
  }

  /** Without a campaign asked for, it covers the next one. */
  private report(): string {
    const { fleet, request } = this
    const plan = reportPlan(fleet.plan.summary)
    const next =
      plan.campaigns.find(({ lastBurnMs }) => lastBurnMs > unixMs(this.created)) ??
      plan.campaigns.at(-1)
    const campaign = (request.campaign ? plan.campaigns[request.campaign - 1] : next) ?? null
    return writeReport({
      plan,
      revision: fleet.constellation.revision,
      created: formatUtc(this.created),
      unplannedEntries: agendaOf(fleet).unplannedEntries,
      campaign,
      burns: this.burns.filter((burn) => burn.campaign === campaign?.number),
      signatureOf: (burn) => {
        const step = fleet.logbook.lastStepOf(burn)
        return step ? [step.operator, step.reason].filter(Boolean).join(': ') : ''
      },
      budgets: fleetBudgets(fleet).filter(({ id }) => this.satellites.includes(id)),
    })
  }

  private async paths(): Promise<{ id: string; legs: OrbitState[][] }[]> {
    const { plan } = this.fleet
    const [from, to] = this.span()
    const {
      stepS = Math.ceil(perigeeTurnS(plan.summary.satellites[0].initial) / SAMPLES_PER_TURN),
    } = this.request
    const samples = Math.ceil((to - from) / stepS) * this.satellites.length
    if (samples > LIMITS.samples) {
      const [asked, most] = [samples, LIMITS.samples].map(grouped)
      throw InputError.at(
        '',
        `That is ${asked} states, and the limit is ${most}. Choose one satellite, a shorter span or a longer step.`,
      )
    }
    const stretches = this.satellites.map((id) => plan.stretch(id, from, to))
    const span = { from, to, stepS }
    const legs = await runJob(this.options, (pool) =>
      pool.map('sampleLegs', stretches, span, (fraction) =>
        this.options.onProgress?.('Sampling orbits', fraction),
      ),
    )
    return this.satellites.map((id, index) => ({ id, legs: legs[index] }))
  }

  /** As asked; or else a day on either side of the campaign; or else the week from now. */
  private span(): [from: Instant, to: Instant] {
    const { start, end, campaigns } = this.fleet.plan.summary
    const { request } = this
    const campaign = request.campaign ? campaigns[request.campaign - 1] : undefined
    const usualFrom = campaign
      ? campaign.firstBurn - DAY_S
      : Math.min(this.created, end - DEFAULT_SPAN_S)
    const from = this.within(request.from ? checkEpoch(request.from, 'from') : usualFrom)
    const usualTo = campaign ? campaign.lastBurn + DAY_S : from + DEFAULT_SPAN_S
    const to = this.within(request.to ? checkEpoch(request.to, 'to') : usualTo)
    if (to > from) return [from, to]
    const [first, last] = [start, end].map(formatDate)
    throw InputError.at(
      'to',
      `must come after from, with both within the plan, ${first} to ${last}`,
    )
  }

  private within(time: number): Instant {
    const { start, end } = this.fleet.plan.summary
    return roundToMillisecond(Math.max(start, Math.min(end, time)) as Instant)
  }

  private sender(satellite: string): Sender {
    const { constellation, plan, logbook } = this.fleet
    this.unplannedEntries ??= agendaOf(this.fleet).unplannedEntries
    return {
      created: this.created,
      constellation: constellation.name,
      satellite,
      comments: [
        `Plan revision ${constellation.revision}, forces ${plan.summary.scenario.forces}`,
        this.unplannedEntries > 0 &&
          `Not yet replanned for the last ${this.unplannedEntries} entries of the log`,
        caveatOf(plan.summary.scenario.spacecraft),
        logbook.standingFor(satellite).some(({ simulated }) => simulated) &&
          'Its past burns are simulated',
      ].filter((comment): comment is string => Boolean(comment)),
    }
  }
}
