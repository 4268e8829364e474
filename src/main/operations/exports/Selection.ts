import type { ExportRequest } from '../../../shared/api'
import { InputError } from '../../../shared/InputError'
import type { Budget } from '../../../shared/operations'
import type { BurnReport } from '../../../shared/plan'
import { withEarthData } from '../../astro/environment/earthData'
import {
  DAY_S,
  formatDate,
  fromUnixMs,
  roundToMillisecond,
  type Instant,
} from '../../astro/time/Instant'
import { nowMs } from '../../clock'
import type { Span } from '../../planning/ephemerides/geometry'
import { checkEpoch } from '../../planning/scenario/checkEpoch'
import { unplannedOf } from '../imports/roster'
import type { Fleet } from '../plans/Fleet'
import { fleetBudgets, unplannedEntriesOf } from '../views/fleetViews'

export interface ExportedFile {
  readonly name: string
  readonly text: string
}

/** What has happened since the plan was made. */
interface Unplanned {
  readonly entries: number
  /** Real satellites whose latest orbit or slot it lacks. */
  readonly satellites: readonly string[]
}

const DEFAULT_SPAN_S = 7 * DAY_S

/** The part of a fleet that an export asks for. */
export class Selection {
  readonly createdMs = nowMs()
  readonly satellites: readonly string[]
  /** In time order. */
  readonly burns: readonly BurnReport[]
  private knownUnplanned?: Unplanned

  /** @throws InputError if the satellite or the correction is not in the plan. */
  constructor(
    readonly fleet: Fleet,
    readonly request: ExportRequest,
  ) {
    const { satellite, approvedOnly } = request
    this.satellites = (
      satellite ? [fleet.satellite(satellite)] : fleet.plan.summary.satellites
    ).map(({ id }) => id)
    this.burns = fleet.burns(request).filter(({ status }) => !approvedOnly || status === 'approved')
  }

  /** For a file that is nothing without burns. @throws InputError if the request left it none. */
  checkHasBurns(burns = this.burns): void {
    if (this.request.approvedOnly && burns.length === 0)
      throw InputError.at(
        '',
        'None of the chosen burns is approved, so there is nothing to export.',
      )
  }

  /** Whether a burn is of the chosen correction and satellites. */
  covers({ campaign, satellite }: Pick<BurnReport, 'campaign' | 'satellite'>): boolean {
    return (this.request.campaign ?? campaign) === campaign && this.satellites.includes(satellite)
  }

  /** Ranked within the whole fleet. */
  budgets(): Budget[] {
    const all = this.inRevision(() => fleetBudgets(this.fleet))
    return all.filter(({ id }) => this.satellites.includes(id))
  }

  unplanned(): Unplanned {
    return (this.knownUnplanned ??= {
      entries: unplannedEntriesOf(this.fleet).length,
      satellites: unplannedOf(this.fleet),
    })
  }

  /** Reads and writes times by the revision's own leap seconds. */
  inRevision<T>(work: () => T): T {
    return withEarthData(this.fleet.plan.summary.earth, work)
  }

  /** The instant of the plan nearest to the present. */
  present(): Instant {
    return this.within(this.inRevision(() => fromUnixMs(this.createdMs)))
  }

  /** As asked; or else a day on either side of the correction; or else the week from now. */
  span(): Span {
    const { start, end, campaigns } = this.fleet.plan.summary
    const { request } = this
    const asked = (field: 'from' | 'to'): Instant | undefined => {
      const text = request[field]
      return text ? this.inRevision(() => checkEpoch(text, field)) : undefined
    }
    const campaign = request.campaign ? campaigns[request.campaign - 1] : undefined
    const usualFrom = campaign
      ? campaign.firstBurn - DAY_S
      : Math.min(this.present(), end - DEFAULT_SPAN_S)
    const from = this.within(asked('from') ?? usualFrom)
    const to = this.within(
      asked('to') ?? (campaign ? campaign.lastBurn + DAY_S : from + DEFAULT_SPAN_S),
    )
    if (to > from) return { from, to }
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
}
