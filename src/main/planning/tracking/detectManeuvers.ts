/** Finds burns in orbit data, as lasting changes in the size or the plane of the orbit. */
import type { ObservationKind } from '../../../shared/tracking'
import { EARTH, isLow } from '../../astro/environment/earth'
import { radians } from '../../astro/math/angles'
import { median } from '../../astro/math/statistics'
import { DAY_S, YEAR_S, type Instant } from '../../astro/time/Instant'
import type { BurnBracket } from './bracketBurns'
import { planeChangeRad, residualOf } from './continuity'
import { meanAxisKm, type LocalOrbit } from './localOrbit'
import { relativeSpeedKmps } from './Observation'
import type { OrbitHistory } from './orbitHistory'

/** A change of orbit between two times. Stored as JSON, under these keys. */
export interface DetectedManeuver {
  readonly from: Instant
  readonly to: Instant
  /** The changes of semi-major axis and of plane. */
  readonly riseKm: number
  readonly turnRad: number
  /** How far along its orbit the satellite moved, where the burns that did it fell between records. */
  readonly shiftRad?: number
  readonly deltaVMps: number
  readonly sigmaMps: number
}

/**
 * The least change that counts, and the scatter of one sample. Element sets have glitches of a few
 * hundred metres that last a few sets, so a change must outlast `window` of them or be `gross`.
 */
const SENSITIVITY = {
  elements: { window: 7, riseKm: 0.15, grossKm: 1, turnRad: radians(0.1), scatterKm: 0.03 },
  positions: { window: 1, riseKm: 0.05, grossKm: 0.05, turnRad: radians(0.002), scatterKm: 0.005 },
}
/** Drag takes up to this much from a low orbit, and under `belowKm` more, as the air thickens. */
const DRAG = { kmPerDay: 0.5, belowKm: 400, scaleHeightKm: 45 }
/** Changes this close together are one maneuver in several steps. */
const SAME_MANEUVER_S = 3 * DAY_S

/**
 * A step detector: the median axis of the samples after each one, less that of the samples before.
 * Steps that one of the `explained` maneuvers accounts for are passed over.
 */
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
    const dragKm = stepKm < 0 ? maxDecayKm(levels[at].axisKm, gapS) : 0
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
  return runs.map(([first, last]) => maneuverOver(data, first, last))
}

/** The most that an orbit may fall with no burn. */
function maxDecayKm(axisKm: number, spanS: number): number {
  if (!isLow(axisKm)) return 0
  const depthKm = Math.max(0, EARTH.radiusKm + DRAG.belowKm - axisKm)
  return (DRAG.kmPerDay * Math.exp(depthKm / DRAG.scaleHeightKm) * Math.max(spanS, DAY_S)) / DAY_S
}

/** A burn that the ephemeris shows directly, so that its Δv is the true one and not the least. */
export function bracketedManeuver(bracket: BurnBracket): DetectedManeuver {
  const { from, to, before, after, noiseKmps } = bracket
  const turnRad = planeChangeRad(before, after)
  const axisKm = meanAxisKm(after)
  return {
    from,
    to,
    riseKm: axisKm - meanAxisKm(before),
    turnRad: turnRad > SENSITIVITY.positions.turnRad ? turnRad : 0,
    deltaVMps: 1000 * relativeSpeedKmps(after, before),
    sigmaMps: Math.max(1000 * noiseKmps, sigmaMps('positions', axisKm)),
  }
}

/** A relocation that began and ended between two records. */
export function relocationBetween(before: LocalOrbit, after: LocalOrbit): DetectedManeuver {
  const { aheadRad, phasingKmps, riseKm, turnRad } = residualOf(before, after)
  const { axisKm } = after
  const inPlaneMps = Math.max(1000 * phasingKmps, riseCostMps(axisKm, riseKm))
  return {
    from: before.state.epoch,
    to: after.state.epoch,
    riseKm,
    turnRad: turnRad > SENSITIVITY.elements.turnRad ? turnRad : 0,
    shiftRad: aheadRad,
    deltaVMps: Math.hypot(inPlaneMps, speedMps(axisKm) * turnRad),
    sigmaMps: sigmaMps('elements', axisKm),
  }
}

/** The change of orbit across a known burn, however small. Null without data on both sides. */
export function measureManeuverAt(data: OrbitHistory, epoch: number): DetectedManeuver | null {
  const after = data.levels.findIndex(({ from }) => from >= epoch)
  const before = data.levels.findLastIndex(
    ({ to }) => to <= epoch && to < (data.levels[after]?.to ?? 0),
  )
  return after < 1 || before === -1 ? null : maneuverOver(data, before + 1, after)
}

/** From the sample before `first` to `last`, with the least Δv that would do: √(Δv_a² + (v θ)²). */
function maneuverOver(data: OrbitHistory, first: number, last: number): DetectedManeuver {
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

/** Tangential burns between near-circular orbits cost the difference of their circular speeds. */
function riseCostMps(axisKm: number, riseKm: number): number {
  return Math.abs(speedMps(axisKm - riseKm) - speedMps(axisKm))
}

/** The error of a difference of two samples, √2 times the scatter of one, as a Δv. */
function sigmaMps(source: ObservationKind, axisKm: number): number {
  return riseCostMps(axisKm, Math.SQRT2 * SENSITIVITY[source].scatterKm)
}

/** The plane change at a sample, or zero if it is noise or an outlier that the next set undoes. */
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
