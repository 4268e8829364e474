import type { Dynamics } from '../../astro/forces/ForceModel'
import { distance, scale, subtract } from '../../astro/math/vector'
import type { RtnImpulse } from '../../astro/orbits/Impulse'
import { toRtn } from '../../astro/orbits/OrbitState'
import type { Instant } from '../../astro/time/Instant'
import { packEarthData } from '../../formats/earth/packedEarthData'
import { runJob, type JobOptions } from '../../jobs/job'
import type { Span } from '../../planning/ephemerides/geometry'
import type { EphemerisRequest, Restart, SampledFlight } from '../../planning/ephemerides/segments'
import { deltaVMpsOf, type Firing } from '../../planning/model/Maneuver'
import type { Anchor, Burn } from '../../planning/model/Plan'
import type { Fleet } from '../plans/Fleet'
import { isApproved, type Mention } from './cautions'

/** With `firing` it is a finite burn, whose Δv is what the thruster spends. */
export type FlownManeuver = Mention & RtnImpulse & { readonly firing?: Firing }

/** The start of an arc, with the impulse that begins it or the burn that is under way in it. */
interface ArcStart {
  readonly state: Anchor
  readonly maneuver?: FlownManeuver
}

/** What to fly for a span, and which maneuvers the result does and does not come after. */
export interface Itinerary {
  readonly request: EphemerisRequest
  readonly flown: readonly FlownManeuver[]
  readonly omitted: readonly FlownManeuver[]
}

/** Rounding alone lies between a burn's stored Δv and its anchor's. */
const SAME_DELTA_V_KMPS = 1e-12

/** One satellite's stored flight, with each maneuver named and given its present status. */
export class PlannedFlight {
  readonly spec: Dynamics
  /** In time order. */
  readonly maneuvers: readonly FlownManeuver[]
  /** When it restarts from a newly observed orbit. */
  readonly observations: readonly Instant[]
  private readonly anchors: readonly Anchor[]
  private readonly starts: readonly ArcStart[]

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
      .map((state) => ({ state, maneuver: this.maneuverAt(state, burns) }))
    this.maneuvers = distinct(this.starts.flatMap(({ maneuver }) => maneuver ?? []))
    this.observations = this.anchors.flatMap(({ epoch, discontinuity }) =>
      discontinuity?.kind === 'observation' ? epoch : [],
    )
  }

  /**
   * With `approvedOnly` the satellite coasts through any burn that is not approved. The stored
   * states then no longer apply, so later maneuvers are flown afresh, as an OPM gives them.
   */
  itinerary({ from, to }: Span, stepS: number, approvedOnly: boolean): Itinerary {
    const [flown, omitted]: FlownManeuver[][] = [[], []]
    let [{ state: initial }] = this.starts
    let restarts: Restart[] = []
    let isOnPlan = true
    let isThrusting = false
    for (const { state, maneuver } of this.starts) {
      const { epoch, discontinuity: { kind } = { kind: 'observation' } } = state
      if (kind === 'impulse' || kind === 'ignition' ? epoch >= to : epoch > to) break
      // An observed orbit owes nothing to the burns that were planned before it.
      if (kind === 'observation' && epoch <= from) flown.length = omitted.length = 0
      const isOmitted = maneuver !== undefined && approvedOnly && !isApproved(maneuver)
      if (maneuver) (isOmitted ? omitted : flown).push(maneuver)

      const firing = isOmitted ? undefined : state.firing
      if (kind === 'observation' || (isOnPlan && !isOmitted)) {
        const start = isOmitted ? { ...state, firing } : state
        if (epoch <= from) [initial, restarts] = [start, []]
        else restarts.push(start)
        isOnPlan = !isOmitted
      } else {
        if (firing ?? isThrusting) restarts.push({ epoch, firing })
        else if (maneuver && !isOmitted) restarts.push(maneuver)
        isOnPlan = false
      }
      isThrusting = firing !== undefined
    }
    const checkpoint = this.lastCheckpoint(initial, from)
    const request = { from, to, stepS, spec: this.spec, initial, restarts, checkpoint }
    return { request, flown: distinct(flown), omitted: distinct(omitted) }
  }

  /** Of the arc that begins at `start`, if that is a stored one. */
  private lastCheckpoint(start: Anchor, by: Instant): Anchor | undefined {
    if (!this.anchors.includes(start)) return undefined
    const after = this.anchors.slice(this.anchors.indexOf(start) + 1)
    const end = after.findIndex(({ discontinuity, epoch }) => discontinuity ?? epoch > by)
    return after[(end === -1 ? after.length : end) - 1]
  }

  private maneuverAt(state: Anchor, burns: readonly Burn[]): FlownManeuver | undefined {
    const { epoch, discontinuity, firing } = state
    if (firing) {
      const burn = burns.find((each) => each.firing?.ignition === firing.ignition)
      const direction =
        firing.frame === 'rtn' ? firing.direction : toRtn(burn?.before ?? state, firing.direction)
      const deltaVRtnMps = scale(direction, deltaVMpsOf(firing))
      return { epoch: firing.epoch, deltaVRtnMps, firing, ...this.mention(firing.epoch, burn) }
    }
    if (discontinuity?.kind !== 'impulse') return undefined
    const { deltaVKmps } = discontinuity
    const before = { ...state, velocityKmps: subtract(state.velocityKmps, deltaVKmps) }
    const burn = burns.find(
      (each) =>
        each.epoch === epoch &&
        distance(scale(each.deltaVGcrfMps, 1e-3), deltaVKmps) < SAME_DELTA_V_KMPS,
    )
    return {
      epoch,
      deltaVRtnMps: toRtn(before, scale(deltaVKmps, 1000)),
      ...this.mention(epoch, burn),
    }
  }

  /** A maneuver that is no burn of the plan is an entry of the log. */
  private mention(epoch: Instant, burn?: Burn): Mention {
    const { logbook, plan } = this.fleet
    if (burn) return { id: burn.id, status: logbook.statusOf(burn.id) }
    const entry = logbook
      .allFor(this.satellite)
      .findLast(
        (each) => each.id <= plan.summary.lastEntryId && each.epoch === epoch && each.vector,
      )
    if (!entry)
      throw new Error(`The plan flies ${this.satellite} through a maneuver that is in no record`)
    const status = logbook.reversalOf(entry.id) === null ? 'logged' : 'reversed'
    return { id: `${entry.kind} entry ${entry.id}`, status }
  }
}

/** A finite burn spans two arcs if an orbit was observed during it. */
function distinct(maneuvers: readonly FlownManeuver[]): FlownManeuver[] {
  return maneuvers.filter(
    ({ firing }, index) => !firing || firing.ignition !== maneuvers[index - 1]?.firing?.ignition,
  )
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
