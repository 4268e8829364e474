import { InputError } from '../../shared/InputError'
import type {
  Eclipses,
  Ephemeris,
  GroundTrack,
  LatticeShift,
  LatticeSnapshot,
  NamedPoints,
} from '../../shared/views'
import { withEarthData } from '../astro/earthData'
import { later, type Instant } from '../astro/time'
import { packEarthData, type PackedEarthData } from '../formats/packedEarthData'
import { runJob } from '../jobs/job'
import type { WorkerPool } from '../jobs/WorkerPool'
import type { Stretch } from '../planning/forcesOf'
import { isEquatorial, type Place } from '../planning/lattice'
import { latticeShift, latticeSnapshot } from '../planning/latticePlots'
import { placeAfter } from '../planning/secularMotion'
import { RAAN_CASES } from '../planning/studies'
import type { StoredPlan } from '../store/StoredPlan'
import { instantIn } from './fleetViews'

/** Answers about a stored plan that take a short flight from its saved states. */
export class FlightViews {
  private readonly earth: PackedEarthData

  constructor(
    private readonly plan: StoredPlan,
    private readonly pool: WorkerPool,
  ) {
    this.earth = packEarthData(plan.summary.earth)
  }

  ephemeris(fromMs: number, toMs: number): Promise<Ephemeris> {
    const from = this.instantAt(fromMs)
    const to = this.instantAt(Math.max(fromMs, toMs))
    const planes = this.plan.summary.satellites.map(({ plane }) => plane)
    const span = { from, to, planes, earth: this.earth }
    return this.pool.run('sampleEphemeris', this.stretches(from, to), span)
  }

  /** One revolution on either side of a time. */
  groundTrack(satellite: string, timeMs: number): Promise<GroundTrack> {
    const { scenario, nodalPeriodS } = this.plan.summary
    const from = this.instantAt(timeMs - nodalPeriodS * 1000)
    const to = this.instantAt(timeMs + nodalPeriodS * 1000)
    const flight = {
      ...this.plan.stretch(satellite, from, to),
      trackDeg: this.plan.series('trackDeg', satellite),
    }
    const span = { from, to, boxDeg: scenario.box.trackDeg ?? 0, earth: this.earth }
    return this.pool.run('traceGroundTrack', flight, span)
  }

  async eclipses(satellites: readonly string[], fromMs: number, toMs: number): Promise<Eclipses> {
    const [from, to] = [fromMs, toMs].map((timeMs) => this.instantAt(timeMs))
    const stretches = satellites.map((id) => this.plan.stretch(id, from, to))
    const found = await this.pool.map('eclipsesOf', stretches, { from, to, earth: this.earth })
    return Object.fromEntries(satellites.map((id, index) => [id, found[index]]))
  }

  accelerations(): Promise<NamedPoints[]> {
    return this.pool.run('accelerationStudy', this.plan.summary.scenario, { earth: this.earth })
  }

  /** Seven years of flight would hold up the other views, so it gets threads of its own. */
  raanOverYear(satellite: string): Promise<NamedPoints[]> {
    const { start } = this.plan.summary
    const {
      anchors: [initial],
      spec,
    } = this.plan.stretch(satellite, start, start)
    return runJob({}, (pool) =>
      Promise.all(
        Object.keys(RAAN_CASES).map((name) =>
          pool.run('raanStudy', name, { initial, spec, earth: this.earth }),
        ),
      ),
    )
  }

  async latticeSnapshot(timeMs: number, relative: boolean): Promise<LatticeSnapshot> {
    const { scenario, satellites, start } = this.plan.summary
    const epoch = this.instantAt(timeMs)
    const uncorrected = satellites.map((each) => placeAfter(each.uncorrected, epoch - start))
    const corrected = await this.places(epoch, epoch)
    return latticeSnapshot(scenario, { corrected, uncorrected }, relative)
  }

  async latticeShift(number: number): Promise<LatticeShift> {
    const campaign = this.plan.summary.campaigns.at(number - 1)
    if (!campaign) throw InputError.at('campaign', `${number} is not in this plan`)
    const {
      correction: { due },
      firstBurn,
    } = campaign
    const [before, after] = await Promise.all([
      this.places(due, later(firstBurn, -1)),
      this.places(due, due),
    ])
    return latticeShift(before, after)
  }

  /** Where the fleet is at `epoch` if it makes no burn after `lastBurn`. */
  private places(epoch: Instant, lastBurn: Instant): Promise<Place[]> {
    return this.pool.map('placeAt', this.stretches(lastBurn, lastBurn), {
      epoch,
      isFlat: isEquatorial(this.plan.summary.scenario),
      earth: this.earth,
    })
  }

  private instantAt(timeMs: number): Instant {
    return withEarthData(this.plan.summary.earth, () => instantIn(this.plan, timeMs))
  }

  private stretches(from: Instant, to: Instant): Stretch[] {
    return this.plan.summary.satellites.map(({ id }) => this.plan.stretch(id, from, to))
  }
}
