/** Chooses the departure and the transfer time that a whole fleet shares. */
import { EARTH, MIN_PERIGEE_HEIGHT_KM } from '../../../astro/environment/earth'
import { radians, TURN_RAD, wrapPositive, wrapSigned } from '../../../astro/math/angles'
import { minimise, type Pair } from '../../../astro/math/minimise'
import {
  cross,
  distance,
  dot,
  norm,
  rotateAbout,
  subtract,
  unit,
  type Vector3,
} from '../../../astro/math/vector'
import {
  CIRCULAR_ECCENTRICITY,
  conicOf,
  keplerPeriodS,
  toElements,
  toMeanAnomaly,
  toState,
  type Elements,
} from '../../../astro/orbits/elements'
import { solveLambert } from '../../../astro/orbits/lambert'
import { orbitNormal, type OrbitState } from '../../../astro/orbits/OrbitState'
import type { Instant } from '../../../astro/time/Instant'
import type { Step } from '../../model/Step'
import type { ResolvedScenario } from '../../scenario/ResolvedScenario'
import type { Correction } from '../../scheduling/schedule'
import { withoutDrag } from '../../slots/withoutDrag'

export interface Transfer {
  /** An argument of latitude. */
  readonly departureRad: number
  readonly durationS: number
}

export interface TransferCorrection extends Correction {
  readonly transfer: Transfer
}

export const DESIGN_TRANSFERS: Step<readonly Correction[], OrbitState, TransferCorrection[]> = {
  title: 'Designing the transfers',
  progress: [0.15, 0.2],
  perform: designTransfers,
}

/** The longest transfer, in revolutions. Longer ones save little, and would crowd the next correction. */
const LONGEST_TRANSFER = 1.7
/**
 * With its ends nearly in line with the Earth's centre, a transfer's plane swings wildly for the
 * smallest perturbation, and what was cheap for two bodies no longer is.
 */
const MIN_SINE = Math.sin(radians(8))
/** A transfer is designed anew once the perigee has moved this far since the last design. */
const STALE_RAD = radians(3)

/** The state rotated about the z axis, which changes Ω alone. */
export function shifted(
  { positionKm, velocityKmps, ...rest }: OrbitState,
  raanShiftRad: number,
): OrbitState {
  const turned = (vector: Vector3): Vector3 => rotateAbout(vector, [0, 0, 1], raanShiftRad)
  return { ...rest, positionKm: turned(positionKm), velocityKmps: turned(velocityKmps) }
}

/** The two-body transfer that goes round as often as the satellite would have, and clears the Earth. */
export function cheapestArc(
  from: OrbitState,
  to: OrbitState,
): { departureDeltaVKmps: Vector3; totalKmps: number } | undefined {
  const durationS = to.epoch - from.epoch
  const normal = orbitNormal(from)
  const angleRad = wrapPositive(
    Math.atan2(
      dot(cross(from.positionKm, to.positionKm), normal),
      dot(from.positionKm, to.positionKm),
    ),
  )
  const whole = Math.floor(durationS / keplerPeriodS(toElements(from).semiMajorAxisKm))
  // Near a whole number of turns, the shift can carry the far end past the near one.
  return [whole, whole + (angleRad < Math.PI ? 1 : -1)]
    .filter((revolutions) => revolutions >= 0)
    .flatMap((revolutions) =>
      solveLambert({
        fromKm: from.positionKm,
        toKm: to.positionKm,
        durationS,
        revolutions,
        normal,
      }),
    )
    .filter(
      ({ departureKmps }) =>
        conicOf({ ...from, velocityKmps: departureKmps }).perigeeRadiusKm >
        EARTH.radiusKm + MIN_PERIGEE_HEIGHT_KM,
    )
    .map(({ departureKmps, arrivalKmps }) => {
      const departureDeltaVKmps = subtract(departureKmps, from.velocityKmps)
      return {
        departureDeltaVKmps,
        totalKmps: norm(departureDeltaVKmps) + distance(to.velocityKmps, arrivalKmps),
      }
    })
    .sort((a, b) => a.totalKmps - b.totalKmps)
    .at(0)
}

function designTransfer(elements: Elements, raanShiftRad: number): Transfer {
  const periodS = keplerPeriodS(elements.semiMajorAxisKm)
  const costKmps = ([departureRad, turns]: Pair): number => {
    const meanAnomalyRad = toMeanAnomaly(
      departureRad - elements.argumentOfPerigeeRad,
      elements.eccentricity,
    )
    const from = toState({ ...elements, meanAnomalyRad }, 0 as Instant)
    const to = shifted(
      toState(
        { ...elements, meanAnomalyRad: meanAnomalyRad + TURN_RAD * turns },
        (turns * periodS) as Instant,
      ),
      raanShiftRad,
    )
    if (norm(cross(unit(from.positionKm), unit(to.positionKm))) < MIN_SINE) return Infinity
    return cheapestArc(from, to)?.totalKmps ?? Infinity
  }
  const { at } = minimise(costKmps, {
    from: [-0.3, 0.1],
    to: [TURN_RAD, LONGEST_TRANSFER],
    points: [40, 33],
    refinements: 8,
  })
  return { departureRad: wrapPositive(at[0]), durationS: Math.round(at[1] * periodS) }
}

/** Makes each of `corrections` a transfer, designed on the orbit that `initial` will have by then. */
function designTransfers(
  corrections: readonly Correction[],
  scenario: ResolvedScenario,
  initial: OrbitState,
): TransferCorrection[] {
  const coast = withoutDrag(scenario.propagatorOf()).coast(initial)
  let last: { elements: Elements; transfer: Transfer } | null = null
  return corrections.map(({ kind, due, raanShiftRad }) => {
    const elements = toElements(coast.stateAt(due))
    const movedRad = Math.abs(
      wrapSigned(elements.argumentOfPerigeeRad - (last?.elements.argumentOfPerigeeRad ?? 0)),
    )
    if (!last || (elements.eccentricity > CIRCULAR_ECCENTRICITY && movedRad > STALE_RAD)) {
      last = { elements, transfer: designTransfer(elements, raanShiftRad) }
    }
    return { kind, due, raanShiftRad, transfer: last.transfer }
  })
}
