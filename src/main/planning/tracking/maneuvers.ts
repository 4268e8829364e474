/** Finds burns in orbit data, as lasting changes in the size or the plane of the orbit. */
import { radians } from '../../astro/angles'
import { EARTH, isLow } from '../../astro/earth'
import { keplerPeriodS, toElements } from '../../astro/elements'
import { ForceModel } from '../../astro/forces/ForceModel'
import { propagate } from '../../astro/propagate'
import { axisOfKm, sgp4Path, type ElementSet } from '../../astro/sgp4'
import { orbitNormal, type OrbitState } from '../../astro/state'
import { median } from '../../astro/statistics'
import { DAY_S, YEAR_S, type Instant } from '../../astro/time'
import { norm, subtract } from '../../astro/vector'
import type { BurnWindow } from './burnWindows'
import { missOf } from './continuity'
import { fitSightings, type Dynamics, type Fitted } from './fitObservations'
import { meanAxisKm, type LocalOrbit } from './localOrbit'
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

/** A change of orbit between two times. */
export interface Change {
  readonly from: Instant
  readonly to: Instant
  readonly riseKm: number
  readonly turnRad: number
  /** How far along its orbit the satellite moved, where the burns that did it fell between records. */
  readonly shiftRad?: number
  readonly deltaVMps: number
  readonly sigmaMps: number
}

/**
 * The least change that counts, and the scatter of one level. Element sets have glitches of a few
 * hundred metres that last a few sets, so a change must outlast `window` of them or be `gross`.
 */
const SENSITIVITY = {
  elements: { window: 7, riseKm: 0.15, grossKm: 1, turnRad: radians(0.1), scatterKm: 0.03 },
  positions: { window: 1, riseKm: 0.05, grossKm: 0.05, turnRad: radians(0.002), scatterKm: 0.005 },
}
/** Drag takes up to this much from a low orbit. */
const DRAG_KM_PER_DAY = 0.5
const ARC_REVOLUTIONS = 1.5
/** A gap ends an arc if it is this many usual steps long, and over this part of an arc. */
const GAP_STEPS = 4
/** Changes this close together are one maneuver in several steps. */
const SAME_MANEUVER_S = 3 * DAY_S

export function levelsOfSets(sets: readonly ElementSet[]): Levels {
  const levels = sets.map((set, index): Level => {
    const { epoch } = set
    const [expected, found] = [sets[Math.max(0, index - 1)], set].map((each) =>
      sgp4Path({ ...each, bstar: 0 }).stateAt(epoch),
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
  const forces = new ForceModel(dynamics)
  const levels: Level[] = []
  let last: OrbitState | null = null
  for (const { arc, isRunOn } of arcsOf(sightings, burns)) {
    const fit = tryFit(arc, dynamics)
    if (!fit) continue
    const { state, epochs, isRejected } = fit
    // Records at either end that the fit rejects may lie beyond a burn.
    const kept = epochs.filter((_, at) => !isRejected[at])
    const [expected]: OrbitState[] = last ? propagate(last, [state.epoch], forces) : [state]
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

/** Steps between levels that one of the `explained` changes accounts for are passed over. */
export function findChanges(data: Levels, explained: readonly Change[] = []): Change[] {
  const { levels, source } = data
  const { window, riseKm, grossKm, turnRad } = SENSITIVITY[source]
  const runs: [first: number, last: number][] = []
  for (let at = 1; at < levels.length; at++) {
    const gapS = levels[at].to - levels[at - 1].to
    const stepKm = levels[at].axisKm - levels[at - 1].axisKm
    const lastingKm = riseAcross(data, at, at)
    const isWellSeen = Math.min(at, levels.length - at) >= window
    const dragKm =
      isLow(levels[at].axisKm) && stepKm < 0 ? (DRAG_KM_PER_DAY * Math.max(gapS, DAY_S)) / DAY_S : 0
    // What is not modelled has longer to add up across a gap in the data.
    const slack = 1 + (4 * gapS) / YEAR_S
    const leastKm = slack * (isWellSeen ? riseKm : grossKm) + dragKm
    const isRise = Math.abs(lastingKm) > leastKm && stepKm / Math.sign(lastingKm) > leastKm / 2
    const isTurn = turnAt(data, at) > slack * turnRad
    if (!isRise && !isTurn) continue
    if (explained.some(({ from, to }) => from < levels[at].to && to > levels[at - 1].from)) continue
    const run = runs.at(-1)
    if (run && levels[at - 1].from - levels[run[1]].to < SAME_MANEUVER_S) run[1] = at
    else runs.push([at, at])
  }
  return runs.map(([first, last]) => changeOver(data, first, last))
}

/** A burn that the ephemeris shows directly, so that its Δv is the true one and not the least. */
export function changeIn({ from, to, before, after, noiseKmps }: BurnWindow): Change {
  const turnRad = turnBetween(before, after)
  const riseKm = meanAxisKm(after) - meanAxisKm(before)
  const axisKm = meanAxisKm(after)
  return {
    from,
    to,
    riseKm,
    turnRad: turnRad > SENSITIVITY.positions.turnRad ? turnRad : 0,
    deltaVMps: 1000 * norm(subtract(after.velocityKmps, before.velocityKmps)),
    sigmaMps: Math.max(1000 * noiseKmps, sigmaMps('positions', axisKm)),
  }
}

/**
 * A relocation that began and ended between two records. The slowest drift that makes it takes two
 * tangential burns of Δv = Δs / 3t each, by the secular term of the Clohessy-Wiltshire solution.
 */
export function changeBetween(before: LocalOrbit, after: LocalOrbit): Change {
  const { aheadRad, riseKm, turnRad } = missOf(before, after)
  const [from, to] = [before.state.epoch, after.state.epoch]
  const { axisKm } = after
  const phasingMps = (2000 * Math.abs(aheadRad) * axisKm) / (3 * (to - from))
  return {
    from,
    to,
    riseKm,
    turnRad: turnRad > SENSITIVITY.elements.turnRad ? turnRad : 0,
    shiftRad: aheadRad,
    deltaVMps: Math.hypot(
      Math.max(phasingMps, riseCostMps(axisKm, riseKm)),
      speedMps(axisKm) * turnRad,
    ),
    sigmaMps: sigmaMps('elements', axisKm),
  }
}

/** However small. Null unless there is data on both sides. */
export function changeAcross(data: Levels, epoch: number): Change | null {
  const after = data.levels.findIndex(({ from }) => from >= epoch)
  const before = data.levels.findLastIndex(
    ({ to }) => to <= epoch && to < (data.levels[after]?.to ?? 0),
  )
  return after < 1 || before === -1 ? null : changeOver(data, before + 1, after)
}

/** Over the steps up to the levels `first` to `last`. It takes burns to be tangential, or across the plane. */
function changeOver(data: Levels, first: number, last: number): Change {
  const { levels, source } = data
  const { axisKm } = levels[last]
  const riseKm = riseAcross(data, first, last)
  const turnRad = levels
    .slice(first, last + 1)
    .reduce((sum, _, step) => sum + turnAt(data, first + step), 0)
  return {
    from: levels[first - 1][levels[first].isRunOn ? 'from' : 'to'],
    to: levels[last][levels[last].isRunOn ? 'to' : 'from'],
    riseKm,
    turnRad,
    deltaVMps: Math.hypot(riseCostMps(axisKm, riseKm), speedMps(axisKm) * turnRad),
    sigmaMps: sigmaMps(source, axisKm),
  }
}

function speedMps(axisKm: number): number {
  return 1000 * Math.sqrt(EARTH.muKm3PerS2 / axisKm)
}

/** Of reaching `axisKm` by tangential burns. */
function riseCostMps(axisKm: number, riseKm: number): number {
  return Math.abs(speedMps(axisKm - riseKm) - speedMps(axisKm))
}

function sigmaMps(source: Levels['source'], axisKm: number): number {
  return riseCostMps(axisKm, Math.SQRT2 * SENSITIVITY[source].scatterKm)
}

/** Zero unless it is beyond doubt. A wild element set turns the plane, and the next one turns it back. */
function turnAt({ levels, source }: Levels, at: number): number {
  const isTurned = (index: number): boolean =>
    (levels.at(index)?.turnRad ?? 0) > SENSITIVITY[source].turnRad
  const isWild = source === 'elements' && (isTurned(at - 1) || isTurned(at + 1))
  return isTurned(at) && !isWild ? levels[at].turnRad : 0
}

function riseAcross({ levels, source }: Levels, first: number, last: number): number {
  const { window } = SENSITIVITY[source]
  const middleKm = (from: number, to: number): number =>
    median(levels.slice(Math.max(0, from), to).map(({ axisKm }) => axisKm))
  return middleKm(last, last + window) - middleKm(first - window, first)
}

/** The chord between the two normals, which is what a plane change costs. */
function turnBetween(a: OrbitState, b: OrbitState): number {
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
