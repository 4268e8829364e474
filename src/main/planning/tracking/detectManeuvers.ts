/** Finds burns in orbit data, as lasting changes in the size or the plane of the orbit. */
import { EARTH, isLow } from '../../astro/environment/earth'
import { radians } from '../../astro/math/angles'
import { median } from '../../astro/math/statistics'
import { norm, subtract } from '../../astro/math/vector'
import { DAY_S, YEAR_S, type Instant } from '../../astro/time/Instant'
import type { BurnBracket } from './bracketBurns'
import { residualOf } from './continuity'
import { meanAxisKm, type LocalOrbit } from './localOrbit'
import { planeChangeRad, type OrbitHistory } from './orbitHistory'

/** A change of orbit between two times. */
export interface DetectedManeuver {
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
/** Changes this close together are one maneuver in several steps. */
const SAME_MANEUVER_S = 3 * DAY_S

/** Steps between levels that one of the `explained` changes accounts for are passed over. */
export function detectManeuvers(
  data: OrbitHistory,
  explained: readonly DetectedManeuver[] = [],
): DetectedManeuver[] {
  const { levels, source } = data
  const { window, riseKm, grossKm, turnRad } = SENSITIVITY[source]
  const runs: [first: number, last: number][] = []
  for (let at = 1; at < levels.length; at++) {
    const gapS = levels[at].to - levels[at - 1].to
    const stepKm = levels[at].axisKm - levels[at - 1].axisKm
    const lastingKm = riseAcross(data, at, at)
    const isWellObserved = Math.min(at, levels.length - at) >= window
    const dragKm =
      isLow(levels[at].axisKm) && stepKm < 0 ? (DRAG_KM_PER_DAY * Math.max(gapS, DAY_S)) / DAY_S : 0
    // What is not modelled has longer to add up across a gap in the data.
    const slack = 1 + (4 * gapS) / YEAR_S
    const minKm = slack * (isWellObserved ? riseKm : grossKm) + dragKm
    const isRise = Math.abs(lastingKm) > minKm && stepKm / Math.sign(lastingKm) > minKm / 2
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
export function bracketedManeuver({
  from,
  to,
  before,
  after,
  noiseKmps,
}: BurnBracket): DetectedManeuver {
  const turnRad = planeChangeRad(before, after)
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

/** A relocation that began and ended between two records. */
export function relocationBetween(before: LocalOrbit, after: LocalOrbit): DetectedManeuver {
  const { aheadRad, phasingKmps, riseKm, turnRad } = residualOf(before, after)
  const [from, to] = [before.state.epoch, after.state.epoch]
  const { axisKm } = after
  return {
    from,
    to,
    riseKm,
    turnRad: turnRad > SENSITIVITY.elements.turnRad ? turnRad : 0,
    shiftRad: aheadRad,
    deltaVMps: Math.hypot(
      Math.max(1000 * phasingKmps, riseCostMps(axisKm, riseKm)),
      speedMps(axisKm) * turnRad,
    ),
    sigmaMps: sigmaMps('elements', axisKm),
  }
}

/** However small. Null unless there is data on both sides. */
export function measureManeuverAt(data: OrbitHistory, epoch: number): DetectedManeuver | null {
  const after = data.levels.findIndex(({ from }) => from >= epoch)
  const before = data.levels.findLastIndex(
    ({ to }) => to <= epoch && to < (data.levels[after]?.to ?? 0),
  )
  return after < 1 || before === -1 ? null : changeOver(data, before + 1, after)
}

/** Over the steps up to the levels `first` to `last`. It takes burns to be tangential, or across the plane. */
function changeOver(data: OrbitHistory, first: number, last: number): DetectedManeuver {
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

function sigmaMps(source: OrbitHistory['source'], axisKm: number): number {
  return riseCostMps(axisKm, Math.SQRT2 * SENSITIVITY[source].scatterKm)
}

/** Zero unless it is beyond doubt. A wild element set turns the plane, and the next one turns it back. */
function turnAt({ levels, source }: OrbitHistory, at: number): number {
  const isTurned = (index: number): boolean =>
    (levels.at(index)?.turnRad ?? 0) > SENSITIVITY[source].turnRad
  const isOutlier = source === 'elements' && (isTurned(at - 1) || isTurned(at + 1))
  return isTurned(at) && !isOutlier ? levels[at].turnRad : 0
}

function riseAcross({ levels, source }: OrbitHistory, first: number, last: number): number {
  const { window } = SENSITIVITY[source]
  const middleKm = (from: number, to: number): number =>
    median(levels.slice(Math.max(0, from), to).map(({ axisKm }) => axisKm))
  return middleKm(last, last + window) - middleKm(first - window, first)
}
