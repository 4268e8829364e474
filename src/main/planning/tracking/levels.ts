/** The size and the plane of an orbit over time, in which a maneuver shows as a step. */
import { axisOfKm, sgp4Ephemeris, type ElementSet } from '../../astro/estimation/sgp4'
import { median } from '../../astro/math/statistics'
import { norm, subtract } from '../../astro/math/vector'
import { keplerPeriodS, toElements } from '../../astro/orbits/elements'
import { orbitNormal, type OrbitState } from '../../astro/orbits/OrbitState'
import { statesAt } from '../../astro/propagation/Propagator'
import type { Instant } from '../../astro/time/Instant'
import { fitSightings, propagatorOf, type Dynamics, type Fitted } from './fitObservations'
import type { Sighting } from './Observation'

/** The orbit over a stretch of data. With no burn, every level has the same axis and no turn. */
export interface Level {
  readonly from: Instant
  readonly to: Instant
  readonly axisKm: number
  /** Of the plane since the level before, beyond what the forces explain. */
  readonly turnRad: number
  /** Whether the level before ended only for its length, so that a change may lie inside either. */
  readonly isRunOn?: boolean
}

export interface Levels {
  readonly source: 'elements' | 'positions'
  readonly levels: readonly Level[]
}

const ARC_REVOLUTIONS = 1.5
/** A gap ends an arc if it is this many usual steps long, and over this part of an arc. */
const GAP_STEPS = 4

export function levelsOfSets(sets: readonly ElementSet[]): Levels {
  const levels = sets.map((set, index): Level => {
    const { epoch } = set
    const [expected, found] = [sets[Math.max(0, index - 1)], set].map((each) =>
      sgp4Ephemeris({ ...each, bstar: 0 }).stateAt(epoch),
    )
    return { from: epoch, to: epoch, axisKm: axisOfKm(set), turnRad: turnBetween(expected, found) }
  })
  return { source: 'elements', levels }
}

/** Each short arc is fitted alone, and flown on to the end of the next. `burns` end an arc. */
export function levelsOfSightings(
  sightings: readonly Sighting[],
  burns: readonly number[],
  dynamics: Dynamics,
): Levels {
  const propagator = propagatorOf(dynamics)
  const levels: Level[] = []
  let last: OrbitState | null = null
  for (const { arc, isRunOn } of arcsOf(sightings, burns)) {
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
      turnRad: turnBetween(expected, state),
      isRunOn,
    })
    last = state
  }
  return { source: 'positions', levels }
}

/** The chord between the two normals, which is what a plane change costs. */
export function turnBetween(a: OrbitState, b: OrbitState): number {
  return norm(subtract(orbitNormal(a), orbitNormal(b)))
}

function arcsOf(
  sightings: readonly Sighting[],
  burns: readonly number[],
): { arc: Sighting[]; isRunOn: boolean }[] {
  const arcs: ReturnType<typeof arcsOf> = []
  const usualStepS = median(sightings.slice(1).map(({ epoch }, at) => epoch - sightings[at].epoch))
  for (const sighting of sightings) {
    const { arc = [] } = arcs.at(-1) ?? {}
    const last = arc.at(-1)?.epoch ?? -Infinity
    const arcS = ARC_REVOLUTIONS * keplerPeriodS(norm((arc.at(0) ?? sighting).positionKm))
    const isRunOn =
      sighting.epoch - last < Math.min(arcS, Math.max(arcS / GAP_STEPS, GAP_STEPS * usualStepS)) &&
      !sighting.isAfterBreak &&
      !burns.some((burn) => burn > last && burn <= sighting.epoch)
    if (isRunOn && sighting.epoch - arc[0].epoch < arcS) arc.push(sighting)
    else arcs.push({ arc: [sighting], isRunOn })
  }
  return arcs
}

/** Null for a scrap that is too short to say anything. */
function tryFit(arc: readonly Sighting[], dynamics: Dynamics): Fitted | null {
  const [first, last] = [arc[0], arc[arc.length - 1]]
  if (!last.velocityKmps && last.epoch - first.epoch < keplerPeriodS(norm(last.positionKm)) / 2)
    return null
  try {
    return fitSightings(arc, dynamics, false)
  } catch (error) {
    if (error instanceof RangeError) return null
    throw error
  }
}
