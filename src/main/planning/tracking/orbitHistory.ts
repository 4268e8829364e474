/** The size and the plane of an orbit over time, in which a maneuver shows as a step. */
import type { ObservationKind } from '../../../shared/tracking'
import { axisOfKm, sgp4Ephemeris, type ElementSet } from '../../astro/estimation/sgp4'
import type { Dynamics } from '../../astro/forces/ForceModel'
import { radians } from '../../astro/math/angles'
import { median } from '../../astro/math/statistics'
import { cross, dot, norm, subtract, unit, type Vector3 } from '../../astro/math/vector'
import { keplerPeriodS, toElements } from '../../astro/orbits/elements'
import { orbitNormal, type OrbitState } from '../../astro/orbits/OrbitState'
import { statesAt } from '../../astro/propagation/Propagator'
import type { Instant } from '../../astro/time/Instant'
import { isNearEquatorial } from '../slots/coordinates'
import { planeChangeRad, positionResidualOf } from './continuity'
import { fitPositions, propagatorOf, type ObservationFit } from './fitObservations'
import type { PositionObservation, Positions } from './Observation'

/** The orbit from one element set or one arc of positions. A coast keeps the axis, and has no turn. */
export interface OrbitSample {
  readonly from: Instant
  readonly to: Instant
  readonly axisKm: number
  /** The plane change since the sample before, beyond what the forces explain. */
  readonly turnRad: number
  /** For an element set, that change as the orbit normal's move along the line of nodes, and across it. */
  readonly tiltRad?: readonly [node: number, inclination: number]
  /** For an element set, its lead along the orbit over what the set before predicts with no drag. */
  readonly aheadRad?: number
  /** Whether the arc before ended only for its length, so that a change may lie inside either. */
  readonly isRunOn?: boolean
}

/** Stored as JSON, under these keys. */
export interface OrbitHistory {
  readonly source: ObservationKind
  readonly levels: readonly OrbitSample[]
}

interface FitArc {
  readonly arc: PositionObservation[]
  readonly isRunOn: boolean
}

/** Over a revolution, so that each arc fixes the axis, but short enough to date a burn. */
const ARC_REVOLUTIONS = 1.5
/** A gap ends an arc if it is this many usual steps long, and over this part of an arc. */
const GAP_STEPS = 4

export function historyOfElementSets(sets: readonly ElementSet[]): OrbitHistory {
  const isEquatorial = isNearEquatorial(radians(sets.at(-1)?.inclinationDeg ?? 0))
  const levels = sets.map((set, index): OrbitSample => {
    const { epoch } = set
    const [expected, found] = [sets[Math.max(0, index - 1)], set].map((each) =>
      sgp4Ephemeris({ ...each, bstar: 0 }).stateAt(epoch),
    )
    return {
      from: epoch,
      to: epoch,
      axisKm: axisOfKm(set),
      turnRad: planeChangeRad(expected, found),
      tiltRad: tiltOfRad(expected, found, isEquatorial),
      aheadRad: positionResidualOf(expected, found).aheadRad,
    }
  })
  return { source: 'elements', levels }
}

/** A near-equatorial orbit has no steady node, so the x axis stands in for it. */
function tiltOfRad(from: OrbitState, to: OrbitState, isEquatorial: boolean): [number, number] {
  const normal = orbitNormal(to)
  const node: Vector3 = isEquatorial ? [1, 0, 0] : unit(cross([0, 0, 1], normal))
  const change = subtract(normal, orbitNormal(from))
  return [dot(change, node), dot(change, cross(node, normal))]
}

/**
 * Each short arc is fitted alone. Its change of axis is taken against the arc before, propagated to
 * the same epoch, which cancels the periodic terms. `burns` end an arc.
 */
export function historyOfPositions(
  positions: Positions,
  burns: readonly number[],
  dynamics: Dynamics,
): OrbitHistory {
  const propagator = propagatorOf(dynamics)
  const levels: OrbitSample[] = []
  let last: OrbitState | null = null
  for (const { arc, isRunOn } of arcsOf(positions, burns)) {
    const fit = tryFit(arc, dynamics)
    if (!fit) continue
    const { state, epochs, isRejected } = fit
    // Records at either end that the fit rejects may lie beyond a burn.
    const kept = epochs.filter((_, at) => !isRejected[at])
    const [expected]: OrbitState[] = last ? statesAt(propagator, last, [state.epoch]) : [state]
    const riseKm = toElements(state).semiMajorAxisKm - toElements(expected).semiMajorAxisKm
    const axisKm = (levels.at(-1)?.axisKm ?? toElements(state).semiMajorAxisKm) + riseKm
    levels.push({
      from: isRejected[0] ? kept[0] : arc[0].epoch,
      to: kept[kept.length - 1],
      axisKm,
      turnRad: planeChangeRad(expected, state),
      isRunOn,
    })
    last = state
  }
  return { source: 'positions', levels }
}

function arcsOf(positions: Positions, burns: readonly number[]): FitArc[] {
  const arcs: FitArc[] = []
  const usualStepS = median(positions.slice(1).map(({ epoch }, at) => epoch - positions[at].epoch))
  for (const position of positions) {
    const { arc = [] } = arcs.at(-1) ?? {}
    const last = arc.at(-1)?.epoch ?? -Infinity
    const arcS = ARC_REVOLUTIONS * keplerPeriodS(norm((arc.at(0) ?? position).positionKm))
    const isRunOn =
      position.epoch - last < Math.min(arcS, Math.max(arcS / GAP_STEPS, GAP_STEPS * usualStepS)) &&
      !position.isAfterBreak &&
      !burns.some((burn) => burn > last && burn <= position.epoch)
    if (isRunOn && position.epoch - arc[0].epoch < arcS) arc.push(position)
    else arcs.push({ arc: [position], isRunOn })
  }
  return arcs
}

/** Null if no orbit fits, or if the arc is under half a revolution of bare positions. */
function tryFit(arc: Positions, dynamics: Dynamics): ObservationFit | null {
  const [first, last] = [arc[0], arc[arc.length - 1]]
  if (!last.velocityKmps && last.epoch - first.epoch < keplerPeriodS(norm(last.positionKm)) / 2)
    return null
  try {
    return fitPositions(arc, dynamics, true)
  } catch (error) {
    if (error instanceof RangeError) return null
    throw error
  }
}
