/** Finds burns in orbit data, as lasting changes in the size or the plane of the orbit. */
import { radians } from '../../astro/math/angles'
import { total } from '../../astro/math/statistics'
import { subtract } from '../../astro/math/vector'
import { toRtn } from '../../astro/orbits/OrbitState'
import { DAY_S, YEAR_S } from '../../astro/time/Instant'
import type { BurnBracket } from './bracketBurns'
import { planeChangeRad, residualOf } from './continuity'
import {
  componentsOf,
  costMps,
  maneuverOf,
  maxDecayKm,
  type DetectedManeuver,
} from './DetectedManeuver'
import { elementSetManeuvers, measureElementSets } from './elementSetManeuvers'
import { meanAxisKm, type LocalOrbit } from './localOrbit'
import { relativeSpeedKmps } from './Observation'
import type { OrbitHistory, OrbitSample } from './orbitHistory'
import type { IndexSpan } from './StepSeries'

/** The least change between two arcs of positions that counts. */
const LEAST = { riseKm: 0.05, turnRad: radians(0.002) }
/** The error of a difference of two arcs, or of two element sets: √2 times the scatter of one. */
const SIGMA = {
  positions: { riseKm: Math.SQRT2 * 0.005, turnRad: 0 },
  elements: { riseKm: Math.SQRT2 * 0.03, turnRad: 0 },
}
/** Across a relocation the node drifts at another rate, so a smaller turn is no sign of a burn. */
const LEAST_RELOCATION_TURN_RAD = radians(0.1)
/** Changes this close together are one maneuver in several steps. */
const SAME_MANEUVER_S = 3 * DAY_S

/** In time order. Steps in positions that an `explained` maneuver accounts for are passed over. */
export function detectManeuvers(
  { levels, source }: OrbitHistory,
  explained: readonly DetectedManeuver[] = [],
): DetectedManeuver[] {
  if (source === 'elements') return elementSetManeuvers(levels)
  const runs: { first: number; last: number }[] = []
  for (let at = 1; at < levels.length; at++) {
    const gapS = levels[at].to - levels[at - 1].to
    const stepKm = levels[at].axisKm - levels[at - 1].axisKm
    const dragKm = stepKm < 0 ? maxDecayKm(levels[at].axisKm, gapS) : 0
    // What is not modelled has longer to add up across a gap in the data.
    const slack = 1 + (4 * gapS) / YEAR_S
    const isRise = Math.abs(stepKm) > slack * LEAST.riseKm + dragKm
    const isTurn = levels[at].turnRad > slack * LEAST.turnRad
    if (!isRise && !isTurn) continue
    if (explained.some(({ from, to }) => from < levels[at].to && to > levels[at - 1].from)) continue
    const run = runs.at(-1)
    if (run && levels[at - 1].from - levels[run.last].to < SAME_MANEUVER_S) run.last = at
    else runs.push({ first: at, last: at })
  }
  return runs.map((run) => measureArcs(levels, run))
}

/** A burn that the ephemeris shows directly, so that its Δv is the true one and not the least. */
export function bracketedManeuver(bracket: BurnBracket): DetectedManeuver {
  const { from, to, before, after, noiseKmps } = bracket
  const axisKm = meanAxisKm(after)
  const [, alongKmps, acrossKmps] = toRtn(before, subtract(after.velocityKmps, before.velocityKmps))
  return {
    from,
    to,
    riseKm: axisKm - meanAxisKm(before),
    turnRad: beyondNoiseRad(planeChangeRad(before, after)),
    alongTrackMps: 1000 * alongKmps,
    outOfPlaneMps: 1000 * Math.abs(acrossKmps),
    deltaVMps: 1000 * relativeSpeedKmps(after, before),
    sigmaMps: Math.max(1000 * noiseKmps, costMps(axisKm, SIGMA.positions)),
  }
}

/** A relocation that began and ended between two records. */
export function relocationBetween(before: LocalOrbit, after: LocalOrbit): DetectedManeuver {
  const { aheadRad, phasingKmps, riseKm, turnRad } = residualOf(before, after)
  const { axisKm } = after
  const { alongTrackMps, outOfPlaneMps } = componentsOf(axisKm, { riseKm, turnRad })
  return {
    from: before.state.epoch,
    to: after.state.epoch,
    riseKm,
    turnRad: turnRad > LEAST_RELOCATION_TURN_RAD ? turnRad : 0,
    shiftRad: aheadRad,
    deltaVMps: Math.hypot(Math.max(1000 * phasingKmps, Math.abs(alongTrackMps)), outOfPlaneMps),
    alongTrackMps,
    outOfPlaneMps,
    sigmaMps: costMps(axisKm, SIGMA.elements),
  }
}

/** The change of orbit across a known burn, however small. Null without data on both sides. */
export function measureManeuverAt(
  { levels, source }: OrbitHistory,
  epoch: number,
  isOutOfPlane = false,
): DetectedManeuver | null {
  const last = levels.findIndex(({ from }) => from >= epoch)
  const before = levels.findLastIndex(({ to }) => to <= epoch && to < (levels[last]?.to ?? 0))
  if (last < 1 || before === -1) return null
  const span = { first: before + 1, last }
  return source === 'elements'
    ? measureElementSets(levels, span, isOutOfPlane)
    : measureArcs(levels, span)
}

function measureArcs(levels: readonly OrbitSample[], { first, last }: IndexSpan): DetectedManeuver {
  const { axisKm } = levels[last]
  return maneuverOf(
    {
      from: levels[first - 1][levels[first].isRunOn ? 'from' : 'to'],
      to: levels[last][levels[last].isRunOn ? 'to' : 'from'],
    },
    axisKm,
    {
      riseKm: axisKm - levels[first - 1].axisKm,
      turnRad: total(levels.slice(first, last + 1), ({ turnRad }) => beyondNoiseRad(turnRad)),
    },
    SIGMA.positions,
  )
}

function beyondNoiseRad(turnRad: number): number {
  return turnRad > LEAST.turnRad ? turnRad : 0
}
