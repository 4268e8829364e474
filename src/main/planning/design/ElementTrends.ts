import { unwrap } from '../../astro/math/angles'
import { distance } from '../../astro/math/vector'
import {
  CIRCULAR_ECCENTRICITY,
  perigeeTurnS,
  toElements,
  toState,
  type Elements,
} from '../../astro/orbits/elements'
import type { OrbitState } from '../../astro/orbits/OrbitState'
import type { Propagator } from '../../astro/propagation/Propagator'
import { later } from '../../astro/time/Instant'
import { fromNonsingular, toNonsingular } from '../slots/meanElements'
import { fitTaperedLine } from '../slots/secularMotion'

interface Trend {
  readonly start: number
  readonly ratePerS: number
}

/** Far from any simple fraction, and dense enough to catch the peak of a short-period term. */
const SAMPLES_PER_TURN = 24.382

/** A flight split into its secular part, a straight line in each element, and the rest. */
export class ElementTrends {
  readonly axisKm: Trend
  readonly inclinationRad: Trend
  readonly eccentricityRatePerS: number
  /** Null where the orbit is too nearly circular to have a perigee. */
  readonly perigeeRateRadPerS: number | null

  private readonly states: OrbitState[]
  /** One for each nonsingular element, in axes that turn with the perigee. */
  private readonly trends: Trend[]

  constructor(initial: OrbitState, propagator: Propagator, spanS: number) {
    const stepS = perigeeTurnS(initial) / SAMPLES_PER_TURN
    const coast = propagator.coast(initial)
    this.states = Array.from({ length: Math.ceil(spanS / stepS) }, (_, step) =>
      coast.stateAt(later(initial.epoch, step * stepS)),
    )
    const trendOf = (values: readonly number[]): Trend => {
      const { start, slope } = fitTaperedLine(values)
      return { start, ratePerS: slope / stepS }
    }

    const flown = this.states.map(toElements)
    const isCircular = flown.some(({ eccentricity }) => eccentricity < CIRCULAR_ECCENTRICITY)
    const turningRadPerS = isCircular
      ? 0
      : trendOf(unwrapped(flown.map((each) => each.argumentOfPerigeeRad))).ratePerS
    const nonsingular = flown.map((each, step) =>
      toNonsingular(perigeeTurned(each, -turningRadPerS * step * stepS), false),
    )
    this.trends = nonsingular[0].map((_, at) => {
      const values = nonsingular.map((each) => each[at])
      return trendOf(at >= 4 ? unwrapped(values) : values)
    })
    this.axisKm = this.trends[0]
    this.inclinationRad = this.trends[3]
    this.eccentricityRatePerS = trendOf(flown.map((each) => each.eccentricity)).ratePerS
    this.perigeeRateRadPerS = isCircular ? null : turningRadPerS
  }

  /** The greatest distance between the satellite and where the straight lines alone would put it. */
  nonSecularKm(): number {
    return this.states.reduce((most, { epoch, positionKm }) => {
      const elapsedS = epoch - this.states[0].epoch
      const still = fromNonsingular(
        this.trends.map(({ start, ratePerS }) => start + ratePerS * elapsedS),
      )
      const secular = perigeeTurned(still, (this.perigeeRateRadPerS ?? 0) * elapsedS)
      return Math.max(most, distance(positionKm, toState(secular, epoch).positionKm))
    }, 0)
  }
}

/** Moves the perigee and leaves M + ω as it is. */
function perigeeTurned(elements: Elements, byRad: number): Elements {
  return {
    ...elements,
    argumentOfPerigeeRad: elements.argumentOfPerigeeRad + byRad,
    meanAnomalyRad: elements.meanAnomalyRad - byRad,
  }
}

function unwrapped(anglesRad: readonly number[]): number[] {
  let last = anglesRad[0]
  return anglesRad.map((angleRad) => (last = unwrap(angleRad, last)))
}
