import { InputError } from '../../shared/InputError'
import type { Ephemeris, GroundTrack, LatticeShift, LatticeSnapshot } from '../../shared/views'
import type { OrbitState } from '../astro/state'
import { later, type Instant } from '../astro/time'
import type { WorkerPool } from '../jobs/WorkerPool'
import { anchorsOver } from '../planning/geometry'
import type { Place } from '../planning/lattice'
import { latticeShift, latticeSnapshot } from '../planning/latticePlots'
import { placeAfter } from '../planning/secularMotion'
import type { StoredPlan } from '../store/StoredPlan'
import { instantIn } from './fleetViews'

/** Answers about a stored plan that take a short flight from its saved states. */
export class FlightViews {
  constructor(
    private readonly plan: StoredPlan,
    private readonly pool: WorkerPool,
  ) {}

  ephemeris(fromMs: number, toMs: number): Promise<Ephemeris> {
    const { forces, lattice } = this.plan.summary.scenario
    const from = instantIn(this.plan, fromMs)
    const to = instantIn(this.plan, Math.max(fromMs, toMs))
    const span = { from, to, forces, satellitesPerPlane: lattice.satellitesPerPlane }
    return this.pool.run('sampleEphemeris', this.fleetAnchors(from, to), span)
  }

  /** One revolution on either side of a time. */
  groundTrack(satellite: string, timeMs: number): Promise<GroundTrack> {
    const { scenario, nodalPeriodS } = this.plan.summary
    const from = instantIn(this.plan, timeMs - nodalPeriodS * 1000)
    const to = instantIn(this.plan, timeMs + nodalPeriodS * 1000)
    const flight = {
      anchors: anchorsOver(this.plan.anchors(satellite), from, to),
      trackDeg: this.plan.series('trackDeg', satellite),
    }
    const span = { from, to, forces: scenario.forces, boxDeg: scenario.box.trackDeg }
    return this.pool.run('traceGroundTrack', flight, span)
  }

  async latticeSnapshot(timeMs: number, relative: boolean): Promise<LatticeSnapshot> {
    const { scenario, satellites, start } = this.plan.summary
    const epoch = instantIn(this.plan, timeMs)
    const uncorrected = satellites.map((each) => placeAfter(each.uncorrected, epoch - start))
    const corrected = await this.places(epoch, epoch)
    return latticeSnapshot(scenario, { corrected, uncorrected }, relative)
  }

  async latticeShift(number: number): Promise<LatticeShift> {
    const campaign = this.plan.summary.campaigns.at(number - 1)
    if (!campaign) throw InputError.at('campaign', `${number} is not in this plan`)
    const { due, firstBurn } = campaign
    const [before, after] = await Promise.all([
      this.places(due, later(firstBurn, -1)),
      this.places(due, due),
    ])
    return latticeShift(before, after)
  }

  /** Where the fleet is at `epoch` if it makes no burn after `lastBurn`. */
  private places(epoch: Instant, lastBurn: Instant): Promise<Place[]> {
    const { forces } = this.plan.summary.scenario
    return this.pool.map('placeAt', this.fleetAnchors(lastBurn, lastBurn), { epoch, forces })
  }

  private fleetAnchors(from: Instant, to: Instant): OrbitState[][] {
    return this.plan.summary.satellites.map(({ id }) =>
      anchorsOver(this.plan.anchors(id), from, to),
    )
  }
}
