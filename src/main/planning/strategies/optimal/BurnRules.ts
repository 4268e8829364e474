import type { Constraints, Spacecraft } from '../../../../shared/scenario'
import { discsFrom } from '../../../astro/environment/eclipse'
import type { Environment } from '../../../astro/environment/Environment'
import { SUN } from '../../../astro/environment/EphemerisCache'
import { TURN_RAD } from '../../../astro/math/angles'
import { perigeeTurnS, toMeanAnomaly, toState } from '../../../astro/orbits/elements'
import type { Instant } from '../../../astro/time/Instant'
import type { Timetable } from '../../scheduling/Timetable'
import { slotCoordinatesAt, type Slot } from '../../slots/Slot'
import { CLEARANCE_S } from '../../targeting/BurnPlacer'
import type { Thruster } from '../../targeting/Thruster'
import type { MeanOrbit } from './meanOrbit'

/** The margin on each constraint, for the mean orbit's error in the time of a pass. */
const SLACK_S = 60
/** A week, in a low orbit. */
const MAX_TRIED_PASSES = 105

export interface BurnTime {
  readonly epoch: number
  readonly durationS: number
}

export interface BurnRulesOptions {
  readonly constraints: Constraints
  readonly spacecraft: Spacecraft
  readonly environment: Environment
  readonly isFinite: boolean
  readonly slot: Slot
  readonly thruster: Thruster
  /** No burn ignites before this. */
  readonly from: number
  /** The satellite's last burn, and those that the planner has decided on. */
  readonly planned: readonly BurnTime[]
  /** Its approved burns that are still ahead, and the times of missed ones. */
  readonly logged: readonly BurnTime[]
  /** With the burns of other satellites. Null if the scenario has no constraints. */
  readonly timetable: Timetable | null
}

/** What the thruster and the scenario's constraints allow one satellite. */
export class BurnRules {
  readonly isFinite: boolean
  readonly longestBurnS: number
  readonly minimumMps: number
  /** From one burn's cut-off to the next one's ignition. */
  readonly gapS: number

  constructor(readonly options: BurnRulesOptions) {
    const { longestBurnS = Infinity, minimumDeltaVMps } = options.spacecraft
    this.isFinite = options.isFinite
    // Each burn lightens the satellite, and rounding must not take the next over the limit.
    this.longestBurnS = longestBurnS * (1 - 1e-6)
    this.minimumMps = minimumDeltaVMps
    this.gapS = CLEARANCE_S + 60 * options.constraints.leastGapMinutes
  }

  durationS(deltaVMps: number): number {
    return this.options.thruster.durationS(deltaVMps)
  }

  deltaVMpsIn(durationS: number): number {
    return this.options.thruster.deltaVMpsIn(durationS)
  }

  /** The longest burn, up to `longestS`, that may be centred on a pass. Zero if that is under the smallest. */
  roomS(orbit: MeanOrbit, angleRad: number, longestS: number): number {
    const { epoch } = orbit
    const { from, planned, logged } = this.options
    const shortestS = Math.min(longestS, Math.max(1e-3, this.durationS(this.minimumMps)))
    let durationS = Math.min(
      longestS,
      2 * (epoch - from),
      2 * (this.sunlitS(orbit, angleRad) - SLACK_S),
    )
    for (const other of [...planned, ...logged])
      durationS = Math.min(
        durationS,
        2 * (Math.abs(other.epoch - epoch) - this.gapS) - other.durationS,
      )

    if (durationS < shortestS || !this.isFree(epoch, shortestS)) return 0
    while (!this.isFree(epoch, durationS)) durationS = Math.max(shortestS, durationS / 2)
    return durationS
  }

  /** How many of `count` passes, a revolution apart up to `last`, the timetable allows. Of many, it tries a sample. */
  freePasses(last: number, periodS: number, count: number): number {
    const tried = Math.min(count, MAX_TRIED_PASSES)
    let free = 0
    for (let back = 0; back < tried; back++) if (this.isFree(last - back * periodS)) free++
    return Math.max(1, (free * count) / tried)
  }

  /** About the first time, up to `until`, at which the timetable allows a short burn. */
  nextFree(from: number, periodS: number, until: number): number {
    const stepS = Math.min(periodS / 4, 1800)
    let epoch = from
    while (epoch < until && !this.isFree(epoch)) epoch += stepS
    return epoch
  }

  private isFree(epoch: number, durationS = 0): boolean {
    const { timetable, slot } = this.options
    const booking = { id: '', satellite: slot.id, epoch: epoch as Instant, durationS }
    return timetable?.allows(booking, SLACK_S) ?? true
  }

  /** The least time to the edge of the shadow: the angle to it, over the fastest that the satellite moves. */
  private sunlitS(orbit: MeanOrbit, angleRad: number): number {
    const { constraints, environment, slot } = this.options
    if (!constraints.avoidEclipse) return Infinity
    const {
      epoch,
      semiMajorAxisKm,
      eccentricityX: x,
      eccentricityY: y,
      inclinationXRad,
      inclinationYRad,
    } = orbit
    const [eccentricity, perigeeRad] = [Math.hypot(x, y), Math.atan2(y, x)]
    const way = slot.isEquatorial ? Math.sign(Math.cos(slot.elements.inclinationRad)) : 1
    const nodeRad = Math.atan2(way * inclinationYRad, way * inclinationXRad)
    const sizeRad = Math.hypot(inclinationXRad, inclinationYRad)
    const state = toState(
      {
        semiMajorAxisKm,
        eccentricity,
        inclinationRad: way > 0 ? sizeRad : Math.PI - sizeRad,
        raanRad: slotCoordinatesAt(slot, epoch).raanRad + orbit.raanRad + way * nodeRad,
        argumentOfPerigeeRad: perigeeRad - nodeRad,
        meanAnomalyRad: toMeanAnomaly(angleRad - perigeeRad, eccentricity),
      },
      epoch,
    )
    const sunKm = environment.ephemerides.positionKm(SUN, epoch)
    const { separationRad, earthRad, sunRad } = discsFrom(state.positionKm, sunKm)
    // On the way down to perigee the Earth's disc grows too.
    return (
      ((separationRad - earthRad - sunRad) * perigeeTurnS(state)) / (TURN_RAD * (1 + eccentricity))
    )
  }
}
