import type { BoxQuantity } from '../../../shared/box'
import { InputError } from '../../../shared/InputError'
import type {
  Eclipses,
  GlobePaths,
  GroundLine,
  GroundTrack,
  LatticeShift,
  LatticeSnapshot,
  LatticeSpacing,
  NamedPoints,
} from '../../../shared/views'
import { withEarthData } from '../../astro/environment/earthData'
import { TURN_RAD } from '../../astro/math/angles'
import { spreadOver } from '../../astro/math/statistics'
import { later, type Instant } from '../../astro/time/Instant'
import { packEarthData, type PackedEarthData } from '../../formats/earth/packedEarthData'
import { runJob } from '../../jobs/job'
import type { WorkerPool } from '../../jobs/WorkerPool'
import { RAAN_CASES } from '../../planning/design/studies'
import {
  latticeShift,
  latticeSpacing,
  type UncorrectedFlight,
} from '../../planning/ephemerides/latticePlots'
import { boxAbout } from '../../planning/ephemerides/stationLoops'
import { anchorsOver, type StoredArc } from '../../planning/ephemerides/StoredArc'
import type { LatticeCoordinates } from '../../planning/slots/coordinates'
import { phaseRateOf } from '../../planning/slots/Slot'
import type { StoredPlan } from '../../store/StoredPlan'
import { instantIn } from './fleetViews'
import { untilReentry } from './latticeUnderDrag'

/** More daily loops than this would be a blur. */
const MAX_LOOPS = 180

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
  async groundTrack(satellite: string, timeMs: number): Promise<GroundTrack> {
    const trackDeg = this.plan.series('trackDeg', satellite)
    const { periodS, longitudeRad, limitDegOn } = this.stationOf(satellite)
    const [from, to] = [-1000, 1000].map((msPerS) => this.instantAt(timeMs + msPerS * periodS))
    const flight = { ...this.plan.arc(satellite, from, to), trackDeg }
    const span = { from, to, boxDeg: limitDegOn('track'), earth: this.earth }
    const track = { ...(await this.pool.run('traceGroundTrack', flight, span)), periodS }
    if (longitudeRad === null)
      return span.boxDeg > 0 ? track : { ...track, westEdge: [], eastEdge: [] }
    const box = boxAbout(longitudeRad, limitDegOn('longitude'), limitDegOn('latitude'))
    return { ...track, reference: [], westEdge: box, eastEdge: [] }
  }

  stationLoops(satellite: string, timeMs: number | null): Promise<GroundLine[]> {
    const { start, end } = this.plan.summary
    const { periodS, longitudeRad } = this.stationOf(satellite)
    if (longitudeRad === null) throw InputError.at('satellite', `${satellite} is not geostationary`)
    const to = timeMs === null ? end : this.instantAt(timeMs)
    const spanS = Math.min(periodS, to - start)
    const length = timeMs === null ? Math.floor((end - start) / spanS) : 1
    const days = Array.from({ length }, (_, day) => later(to, (day - length) * spanS))
    const starts = spreadOver(days, MAX_LOOPS).map((day) => Math.max(start, day) as Instant)
    const context = { starts, spanS, longitudeRad, earth: this.earth }
    return this.pool.run('traceStationLoops', this.plan.arc(satellite, starts[0], to), context)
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

  async spacing(timeMs: number, relative: boolean): Promise<LatticeSpacing> {
    const epoch = this.instantAt(timeMs)
    const fleet = await this.coordinates(epoch, this.arcs(epoch, epoch))
    return latticeSpacing(this.plan.slots(), epoch, fleet, relative)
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
    const [planned, coasted] = await Promise.all([
      this.spacing(timeMs, relative),
      this.coordinates(shown, uncorrectedArcs),
    ])
    const uncorrected = latticeSpacing(slots, epoch, coasted, relative)
    return {
      corrected: planned.points,
      correctedErrorDeg: planned.errorDeg,
      uncorrected: uncorrected.points,
      uncorrectedErrorDeg: uncorrected.errorDeg,
      reentry,
    }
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

  /** Its slot's period and longitude, and its limits, which are zero where it has none. */
  private stationOf(satellite: string): {
    periodS: number
    longitudeRad: number | null
    limitDegOn: (quantity: BoxQuantity) => number
  } {
    const { satellites, nodalPeriodS } = this.plan.summary
    const index = satellites.findIndex(({ id }) => id === satellite)
    if (index < 0) throw InputError.at('satellite', `${satellite} is not in this plan`)
    const slot = this.plan.slots()[index]
    const rateRadPerS = phaseRateOf(slot)
    return {
      periodS: rateRadPerS === null ? nodalPeriodS : TURN_RAD / rateRadPerS,
      longitudeRad: slot.longitudeRad,
      limitDegOn: (quantity) =>
        satellites[index].excursions.find(({ limit }) => limit.quantity === quantity)?.limit
          .limitDeg ?? 0,
    }
  }

  private instantAt(timeMs: number): Instant {
    return withEarthData(this.plan.summary.earth, () => instantIn(this.plan, timeMs))
  }

  private arcs(from: Instant, to: Instant): StoredArc[] {
    return this.plan.summary.satellites.map(({ id }) => this.plan.arc(id, from, to))
  }
}
