import { InputError } from '../../../shared/InputError'
import type {
  Eclipses,
  GlobePaths,
  GroundTrack,
  LatticeShift,
  LatticeSnapshot,
  NamedPoints,
} from '../../../shared/views'
import { withEarthData } from '../../astro/environment/earthData'
import { later, type Instant } from '../../astro/time/Instant'
import { packEarthData, type PackedEarthData } from '../../formats/earth/packedEarthData'
import { runJob } from '../../jobs/job'
import type { WorkerPool } from '../../jobs/WorkerPool'
import { RAAN_CASES } from '../../planning/design/studies'
import {
  latticeShift,
  latticeSnapshot,
  type UncorrectedFlight,
} from '../../planning/ephemerides/latticePlots'
import { anchorsOver, type StoredArc } from '../../planning/ephemerides/StoredArc'
import type { LatticeCoordinates } from '../../planning/slots/coordinates'
import type { StoredPlan } from '../../store/StoredPlan'
import { instantIn } from './fleetViews'
import { untilReentry } from './latticeUnderDrag'

/** The flights with no burns are cached: each spans the whole plan, and every move of the time cursor needs them. */
const uncorrectedFlights = new WeakMap<StoredPlan, Promise<UncorrectedFlight[]>>()

/** Answers about a stored plan that take a short flight from its saved states. */
export class FlightViews {
  private readonly earth: PackedEarthData

  constructor(
    private readonly plan: StoredPlan,
    private readonly pool: WorkerPool,
  ) {
    this.earth = packEarthData(plan.summary.earth)
  }

  ephemeris(fromMs: number, toMs: number): Promise<GlobePaths> {
    const from = this.instantAt(fromMs)
    const to = this.instantAt(Math.max(fromMs, toMs))
    const planes = this.plan.summary.satellites.map(({ plane }) => plane)
    const span = { from, to, planes, earth: this.earth }
    return this.pool.run('sampleEphemeris', this.arcs(from, to), span)
  }

  /** One revolution on either side of a time. */
  groundTrack(satellite: string, timeMs: number): Promise<GroundTrack> {
    const { scenario, nodalPeriodS } = this.plan.summary
    const from = this.instantAt(timeMs - nodalPeriodS * 1000)
    const to = this.instantAt(timeMs + nodalPeriodS * 1000)
    const flight = {
      ...this.plan.arc(satellite, from, to),
      trackDeg: this.plan.series('trackDeg', satellite),
    }
    const span = { from, to, boxDeg: scenario.box.trackDeg ?? 0, earth: this.earth }
    return this.pool.run('traceGroundTrack', flight, span)
  }

  async eclipses(satellites: readonly string[], fromMs: number, toMs: number): Promise<Eclipses> {
    const [from, to] = [fromMs, toMs].map((timeMs) => this.instantAt(timeMs))
    const arcs = satellites.map((id) => this.plan.arc(id, from, to))
    const found = await this.pool.map('eclipsesOf', arcs, { from, to, earth: this.earth })
    return Object.fromEntries(satellites.map((id, index) => [id, found[index]]))
  }

  accelerations(): Promise<NamedPoints[]> {
    return this.pool.run('accelerationStudy', this.plan.summary.scenario, { earth: this.earth })
  }

  /** Seven years of flight would hold up the other views, so it gets threads of its own. */
  raanOverYear(satellite: string): Promise<NamedPoints[]> {
    const { start } = this.plan.summary
    const { anchors, spec } = this.plan.arc(satellite, start, start)
    const context = { initial: anchors[0], spec, earth: this.earth }
    return runJob({}, (pool) =>
      Promise.all(Object.keys(RAAN_CASES).map((name) => pool.run('raanStudy', name, context))),
    )
  }

  async latticeSnapshot(timeMs: number, relative: boolean): Promise<LatticeSnapshot> {
    const { scenario } = this.plan
    const slots = this.plan.slots()
    const epoch = this.instantAt(timeMs)
    const flights = await this.uncorrectedAnchors()
    const { shown, reentry } = untilReentry(this.plan.summary, flights, epoch)
    const uncorrectedArcs = flights.map(({ anchors }, index) => ({
      anchors: anchorsOver(anchors, shown, shown),
      spec: scenario.forceSpecOf(slots[index].id),
    }))
    const [corrected, uncorrected] = await Promise.all([
      this.coordinates(epoch, this.arcs(epoch, epoch)),
      this.coordinates(shown, uncorrectedArcs),
    ])
    return { ...latticeSnapshot(slots, epoch, { corrected, uncorrected }, relative), reentry }
  }

  async latticeShift(number: number): Promise<LatticeShift> {
    const campaign = this.plan.summary.campaigns.at(number - 1)
    if (!campaign) throw InputError.at('campaign', `${number} is not in this plan`)
    const { due } = campaign.correction
    // The fleet when the correction is due, flown on from before its first burn and from after its last.
    const [before, after] = await Promise.all(
      [later(campaign.firstBurn, -1), due].map((from) =>
        this.coordinates(due, this.arcs(from, from)),
      ),
    )
    return latticeShift(before, after)
  }

  private coordinates(epoch: Instant, arcs: readonly StoredArc[]): Promise<LatticeCoordinates[]> {
    const slots = this.plan.slots()
    const items = arcs.map((arc, index) => ({ ...arc, slot: slots[index] }))
    return this.pool.map('coordinatesAt', items, { epoch, earth: this.earth })
  }

  /** On threads of their own, so that they do not hold up the other views. */
  private uncorrectedAnchors(): Promise<UncorrectedFlight[]> {
    const { plan, earth } = this
    const known = uncorrectedFlights.get(plan)
    if (known) return known
    const { scenario: source, satellites, end } = plan.summary
    const items = plan.scenario.slots.map((slot, index) => ({
      slot,
      initial: satellites[index].initial,
    }))
    const flights = runJob({}, (pool) =>
      pool.map('propagateUncorrected', items, { source, end, earth }, () => undefined),
    )
    uncorrectedFlights.set(plan, flights)
    flights.catch(() => uncorrectedFlights.delete(plan))
    return flights
  }

  private instantAt(timeMs: number): Instant {
    return withEarthData(this.plan.summary.earth, () => instantIn(this.plan, timeMs))
  }

  private arcs(from: Instant, to: Instant): StoredArc[] {
    return this.plan.summary.satellites.map(({ id }) => this.plan.arc(id, from, to))
  }
}
