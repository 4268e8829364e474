import type { Constraints, Spacecraft } from '../../../../shared/scenario'
import { discsFrom } from '../../../astro/environment/eclipse'
import type { Environment } from '../../../astro/environment/Environment'
import { SUN } from '../../../astro/environment/EphemerisCache'
import { TURN_RAD } from '../../../astro/math/angles'
import { perigeeTurnS, toMeanAnomaly, toState } from '../../../astro/orbits/elements'
import { later, type Instant } from '../../../astro/time/Instant'
import type { Timetable } from '../../scheduling/Timetable'
import { slotCoordinatesAt, type Slot } from '../../slots/Slot'
import { CLEARANCE_S } from '../../targeting/BurnPlacer'
import type { Thruster } from '../../targeting/Thruster'
import type { MeanOrbit } from './meanOrbit'

/** The margin on each constraint, for the mean orbit's error in the time of a pass. */
const SLACK_S = 60

export interface BurnRulesOptions {
  readonly constraints: Constraints
  readonly spacecraft: Spacecraft
  readonly environment: Environment
  readonly isFinite: boolean
  readonly slot: Slot
  readonly thruster: Thruster
  /** No burn ignites before this. */
  readonly from: number
  /** The satellite's own burns that are still ahead, and the times of missed ones. */
  readonly taken: readonly { readonly epoch: number; readonly durationS: number }[]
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
    const { from, taken, timetable, slot } = this.options
    const shortestS = Math.min(longestS, Math.max(1e-3, this.durationS(this.minimumMps)))
    let durationS = Math.min(
      longestS,
      2 * (epoch - from),
      2 * (this.sunlitS(orbit, angleRad) - SLACK_S),
    )
    for (const other of taken)
      durationS = Math.min(
        durationS,
        2 * (Math.abs(other.epoch - epoch) - this.gapS) - other.durationS,
      )

    const fits = (lengthS: number): boolean =>
      timetable?.allows({ id: '', satellite: slot.id, epoch, durationS: lengthS }, SLACK_S) ?? true
    if (durationS < shortestS || !fits(shortestS)) return 0
    while (!fits(durationS)) durationS = Math.max(shortestS, durationS / 2)
    return durationS
  }

  /** About the first time, up to `until`, at which the timetable allows a short burn. */
  nextFree(from: number, periodS: number, until: number): number {
    const { timetable, slot } = this.options
    const stepS = Math.min(periodS / 4, 1800)
    let epoch = from as Instant
    while (
      epoch < until &&
      timetable?.allows({ id: '', satellite: slot.id, epoch, durationS: 0 }, SLACK_S) === false
    )
      epoch = later(epoch, stepS)
    return epoch
  }

  /** The least time to the edge of the shadow: the angle to it, over the fastest that the satellite moves. */
  private sunlitS(orbit: MeanOrbit, angleRad: number): number {
    const { constraints, environment, slot } = this.options
    if (!constraints.avoidEclipse) return Infinity
    const { epoch, semiMajorAxisKm, eccentricityX: x, eccentricityY: y, tiltXRad, tiltYRad } = orbit
    const [eccentricity, perigeeRad] = [Math.hypot(x, y), Math.atan2(y, x)]
    const way = slot.isEquatorial ? Math.sign(Math.cos(slot.elements.inclinationRad)) : 1
    const nodeRad = Math.atan2(way * tiltYRad, way * tiltXRad)
    const tiltRad = Math.hypot(tiltXRad, tiltYRad)
    const state = toState(
      {
        semiMajorAxisKm,
        eccentricity,
        inclinationRad: way > 0 ? tiltRad : Math.PI - tiltRad,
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
