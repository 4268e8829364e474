import { EARTH } from '../../astro/environment/earth'
import type { ForceModel } from '../../astro/forces/ForceModel'
import { degrees, TURN_RAD, unwrap, wrapSigned } from '../../astro/math/angles'
import { cross, dot, norm } from '../../astro/math/vector'
import { keplerPeriodS, toElements, toMeanAnomaly } from '../../astro/orbits/elements'
import type { OrbitState } from '../../astro/orbits/OrbitState'
import { later, type Instant } from '../../astro/time/Instant'
import type { Reading } from '../model/series'
import type { Slot } from '../slots/Slot'
import type { TrackGrid } from '../slots/TrackGrid'
import type { Sampler } from './Sampler'

/** This near the node, the rest of the way is taken at the present rate. */
const NEAR_RAD = 1e-4
/** Within this, a step at the present rate lands within `NEAR_RAD`. */
const LINEAR_RAD = 0.01
/** A search takes one to three, unless a newly observed orbit jumps across the node. */
const MAX_PASSES = 8
/** An interval that differs from the period by more than this part holds a jump, and predicts nothing. */
const MAX_PERIOD_CHANGE = 0.1

/** Every ascending node up to the first after `span.end`, as degrees east of its place on the grid. */
export class NodeSampler implements Sampler {
  readonly readings: Reading[] = []
  next: Instant | null
  private periodS: number
  private raanRad: number
  private revolution = 0
  private passes = 0

  constructor(
    private readonly slot: Slot,
    private readonly grid: TrackGrid,
    private readonly forces: ForceModel,
    private readonly span: { start: Instant; end: Instant; periodS: number },
  ) {
    this.next = span.start
    this.periodS = span.periodS
    this.raanRad = grid.raanRad
  }

  read(inertial: OrbitState): void {
    const state = this.forces.toEquatorial(inertial)
    const { positionKm, velocityKmps } = state
    const [x, y, z] = positionKm
    const momentum = cross(positionKm, velocityKmps)
    const momentumKm2PerS = norm(momentum)
    const pastRad = this.slot.isEquatorial
      ? Math.atan2(Math.sign(momentum[2]) * y, x)
      : Math.atan2(z * momentumKm2PerS, momentum[0] * y - momentum[1] * x)

    const pastS = (pastRad * dot(positionKm, positionKm)) / momentumKm2PerS
    if (Math.abs(pastRad) < NEAR_RAD || ++this.passes === MAX_PASSES) {
      const raanRad = this.slot.isEquatorial ? 0 : Math.atan2(momentum[0], -momentum[1])
      this.record(later(state.epoch, -pastS), raanRad)
      return
    }
    const epoch = later(
      state.epoch,
      Math.abs(pastRad) < LINEAR_RAD ? -pastS : -timeSinceS(state, pastRad),
    )
    this.next = epoch > this.span.start ? epoch : later(epoch, this.periodS)
  }

  private record(epoch: Instant, raanRad: number): void {
    const { grid } = this
    const last = this.readings.at(-1)
    this.revolution = last ? this.revolution + 1 : Math.round((epoch - grid.epoch) / this.periodS)
    this.raanRad = unwrap(raanRad, this.raanRad)
    const eastRad =
      grid.deviationRad +
      (this.raanRad - grid.raanRad) -
      EARTH.rotationRadPerS * (epoch - grid.epoch) +
      this.revolution * grid.spacingRad
    this.readings.push({ epoch, value: degrees(eastRad) })

    if (last && Math.abs((epoch - last.epoch) / this.periodS - 1) < MAX_PERIOD_CHANGE)
      this.periodS = epoch - last.epoch
    this.passes = 0
    this.next = epoch > this.span.end ? null : later(epoch, this.periodS)
  }
}

/** How long ago the osculating orbit was `angleRad` further back, by Kepler's equation. */
function timeSinceS(state: OrbitState, angleRad: number): number {
  const { positionKm, velocityKmps } = state
  const { semiMajorAxisKm, eccentricity } = toElements(state)
  const momentumKm2PerS = norm(cross(positionKm, velocityKmps))
  // tan ν = h (r · v) / (h² − μ r).
  const anomalyRad = Math.atan2(
    momentumKm2PerS * dot(positionKm, velocityKmps),
    momentumKm2PerS ** 2 - EARTH.muKm3PerS2 * norm(positionKm),
  )
  const meanRad = wrapSigned(
    toMeanAnomaly(anomalyRad, eccentricity) - toMeanAnomaly(anomalyRad - angleRad, eccentricity),
  )
  return (meanRad / TURN_RAD) * keplerPeriodS(semiMajorAxisKm)
}
