/** The size and the plane of an orbit over time, in which a maneuver shows as a step. */
import { axisOfKm, sgp4Ephemeris, type ElementSet } from '../../astro/estimation/sgp4'
import { median } from '../../astro/math/statistics'
import { norm, subtract } from '../../astro/math/vector'
import { keplerPeriodS, toElements } from '../../astro/orbits/elements'
import { orbitNormal, type OrbitState } from '../../astro/orbits/OrbitState'
import { statesAt } from '../../astro/propagation/Propagator'
import type { Instant } from '../../astro/time/Instant'
import { fitPositions, propagatorOf, type Dynamics, type ObservationFit } from './fitObservations'
import type { PositionObservation } from './Observation'

/** The orbit over a stretch of data. With no burn, every level has the same axis and no turn. */
export interface OrbitSample {
  readonly from: Instant
  readonly to: Instant
  readonly axisKm: number
  /** Of the plane since the level before, beyond what the forces explain. */
  readonly turnRad: number
  /** Whether the level before ended only for its length, so that a change may lie inside either. */
  readonly isRunOn?: boolean
}

export interface OrbitHistory {
  readonly source: 'elements' | 'positions'
  readonly levels: readonly OrbitSample[]
}

const ARC_REVOLUTIONS = 1.5
/** A gap ends an arc if it is this many usual steps long, and over this part of an arc. */
const GAP_STEPS = 4

export function historyOfElementSets(sets: readonly ElementSet[]): OrbitHistory {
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
    }
  })
  return { source: 'elements', levels }
}

/** Each short arc is fitted alone, and flown on to the end of the next. `burns` end an arc. */
export function historyOfPositions(
  positions: readonly PositionObservation[],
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

/** The chord between the two normals, which is what a plane change costs. */
export function planeChangeRad(a: OrbitState, b: OrbitState): number {
  return norm(subtract(orbitNormal(a), orbitNormal(b)))
}

function arcsOf(
  positions: readonly PositionObservation[],
  burns: readonly number[],
): { arc: PositionObservation[]; isRunOn: boolean }[] {
  const arcs: ReturnType<typeof arcsOf> = []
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

/** Null for a scrap that is too short to say anything. */
function tryFit(arc: readonly PositionObservation[], dynamics: Dynamics): ObservationFit | null {
  const [first, last] = [arc[0], arc[arc.length - 1]]
  if (!last.velocityKmps && last.epoch - first.epoch < keplerPeriodS(norm(last.positionKm)) / 2)
    return null
  try {
    return fitPositions(arc, dynamics, false)
  } catch (error) {
    if (error instanceof RangeError) return null
    throw error
  }
}
