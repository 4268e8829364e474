import type { Dynamics } from '../../astro/forces/ForceModel'
import { norm, scale, subtract, type Vector3 } from '../../astro/math/vector'
import type { RtnImpulse } from '../../astro/orbits/Impulse'
import { toRtn } from '../../astro/orbits/OrbitState'
import type { Instant } from '../../astro/time/Instant'
import { packEarthData } from '../../formats/earth/packedEarthData'
import { runJob, type JobOptions } from '../../jobs/job'
import type { Span } from '../../planning/ephemerides/geometry'
import type { EphemerisRequest, SampledFlight } from '../../planning/ephemerides/segments'
import type { Anchor, Burn } from '../../planning/model/Plan'
import type { Fleet } from '../plans/Fleet'
import { isApproved, type Mention } from './cautions'

export type FlownImpulse = Mention & RtnImpulse

/** The start of a coast. The first of a flight, and one from an observed orbit, have no impulse. */
interface CoastStart {
  readonly state: Anchor
  readonly impulse?: FlownImpulse
}

/** What to fly for a span, and which impulses the result does and does not come after. */
export interface Itinerary {
  readonly request: EphemerisRequest
  readonly flown: readonly FlownImpulse[]
  readonly omitted: readonly FlownImpulse[]
}

/** Rounding alone lies between a burn's stored Δv and its anchor's. */
const SAME_DELTA_V_KMPS = 1e-12

/** One satellite's stored flight, with each impulse named and given its present status. */
export class PlannedFlight {
  readonly spec: Dynamics
  /** In time order. */
  readonly impulses: readonly FlownImpulse[]
  /** When it restarts from a newly observed orbit. */
  readonly observations: readonly Instant[]
  private readonly anchors: readonly Anchor[]
  private readonly starts: readonly CoastStart[]

  constructor(
    private readonly fleet: Fleet,
    readonly satellite: string,
  ) {
    const { plan } = fleet
    const burns = plan.burns({ satellite })
    this.spec = plan.scenario.forceSpecOf(satellite)
    this.anchors = plan.anchors(satellite)
    this.starts = this.anchors
      .filter(({ discontinuity }, index) => index === 0 || discontinuity)
      .map((state) =>
        state.discontinuity?.kind === 'impulse'
          ? { state, impulse: this.identify(state, state.discontinuity.deltaVKmps, burns) }
          : { state },
      )
    this.impulses = this.starts.flatMap(({ impulse }) => impulse ?? [])
    this.observations = this.starts
      .slice(1)
      .flatMap(({ state, impulse }) => (impulse ? [] : state.epoch))
  }

  /**
   * With `approvedOnly` the satellite coasts through any burn that is not approved. The stored
   * states then no longer apply, so later impulses are flown afresh in RTN, as an OPM gives them.
   */
  itinerary({ from, to }: Span, stepS: number, approvedOnly: boolean): Itinerary {
    const [flown, omitted]: FlownImpulse[][] = [[], []]
    let [{ state: initial }] = this.starts
    let restarts: (Anchor | RtnImpulse)[] = []
    let isOnPlan = true
    for (const { state, impulse } of this.starts.slice(1)) {
      if (impulse ? state.epoch >= to : state.epoch > to) break
      if (!impulse) {
        isOnPlan = true
        // An observed orbit owes nothing to the burns that were planned before it.
        if (state.epoch <= from) flown.length = omitted.length = 0
      } else if (approvedOnly && !isApproved(impulse)) {
        isOnPlan = false
        omitted.push(impulse)
        continue
      } else flown.push(impulse)

      if (isOnPlan && state.epoch <= from) [initial, restarts] = [state, []]
      else restarts.push(impulse && !isOnPlan ? impulse : state)
    }
    const checkpoint = this.lastCheckpoint(initial, from)
    const request = { from, to, stepS, spec: this.spec, initial, restarts, checkpoint }
    return { request, flown, omitted }
  }

  /** Of the coast that begins at `start`. */
  private lastCheckpoint(start: Anchor, by: Instant): Anchor | undefined {
    const after = this.anchors.slice(this.anchors.indexOf(start) + 1)
    const end = after.findIndex(({ discontinuity, epoch }) => discontinuity ?? epoch > by)
    return after[(end === -1 ? after.length : end) - 1]
  }

  private identify(after: Anchor, deltaVKmps: Vector3, burns: readonly Burn[]): FlownImpulse {
    const { logbook } = this.fleet
    const { epoch } = after
    const before = { ...after, velocityKmps: subtract(after.velocityKmps, deltaVKmps) }
    const impulse = { epoch, deltaVRtnMps: toRtn(before, scale(deltaVKmps, 1000)) }
    const burn = burns.find(
      (each) =>
        each.epoch === epoch &&
        norm(subtract(scale(each.deltaVGcrfMps, 1e-3), deltaVKmps)) < SAME_DELTA_V_KMPS,
    )
    if (burn) return { ...impulse, id: burn.id, status: logbook.statusOf(burn.id) }
    const { lastEntryId } = this.fleet.plan.summary
    const entry = logbook
      .allFor(this.satellite)
      .findLast((each) => each.id <= lastEntryId && each.epoch === epoch && each.vector)
    if (!entry)
      throw new Error(`The plan flies ${this.satellite} through an impulse that is in no record`)
    const status = logbook.reversalOf(entry.id) === null ? 'logged' : 'reversed'
    return { ...impulse, id: `${entry.kind} entry ${entry.id}`, status }
  }
}

/** On worker threads, with the revision's own Earth data. */
export function flyItineraries(
  { plan }: Fleet,
  itineraries: readonly Itinerary[],
  options: JobOptions,
): Promise<SampledFlight[]> {
  const requests = itineraries.map(({ request }) => request)
  const context = { earth: packEarthData(plan.summary.earth) }
  return runJob(options, (pool) =>
    pool.map('sampleSegments', requests, context, (fraction) =>
      options.onProgress?.('Sampling orbits', fraction),
    ),
  )
}
