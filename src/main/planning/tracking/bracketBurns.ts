/**
 * Finds the burns in an ephemeris. Each state is propagated to the next, and the velocity mismatch
 * there is the defect, as in multiple shooting: d = |v(k+1) − v̂(k+1 | k)|. Being local, a defect
 * does not accumulate force-model error, and shows a burn of any direction up to the last record.
 */
import { EARTH } from '../../astro/environment/earth'
import { whyUnflyable, type ObservedPosition } from '../../astro/estimation/fitOrbit'
import { median } from '../../astro/math/statistics'
import { add, norm, subtract } from '../../astro/math/vector'
import { keplerPeriodS } from '../../astro/orbits/elements'
import type { OrbitState } from '../../astro/orbits/OrbitState'
import { statesAt, type Propagator } from '../../astro/propagation/Propagator'
import { later, type Instant } from '../../astro/time/Instant'
import { arcBetween } from './localOrbit'
import {
  positionOf,
  relativeSpeedKmps,
  separationKm,
  stateOf,
  type PositionObservation,
  type Positions,
} from './Observation'

/** The records on either side of a burn, and the two coasts where they come closest. */
export interface BurnBracket {
  readonly from: Instant
  readonly to: Instant
  readonly before: OrbitState
  readonly after: OrbitState
  readonly noiseKmps: number
}

/** The data between two states, which a coast joins but for a velocity mismatch of `defectKmps`. */
interface ShootingArc {
  readonly start: OrbitState
  readonly end: OrbitState
  readonly defectKmps: number
}

/** In time order, with null where the data has a gap. */
type ShootingArcs = readonly (ShootingArc | null)[]

/** Denser data is thinned to this, so that a burn is not spread over many steps, nor lost in rounding. */
const STEPS_PER_REVOLUTION = 24
/** Bare positions cannot show a burn in their first or last two steps, so steps there are this much shorter. */
const FINER_AT_ENDS = 4
/** Over a longer gap the errors of the force model pass for a burn. */
const MAX_ARC_REVOLUTIONS = 2
/** The arcs on each side whose median defect is the noise. Thrust as long as this passes for noise. */
const NEIGHBOURS = 2 * STEPS_PER_REVOLUTION
/** In multiples of the noise: the least burn, and the least defect of a step that is part of one. */
const NOISES = { burn: 10, edge: 4 }
/** Makes the least burn 1 mm/s, which the joins between daily precise orbits do not reach. */
const MIN_NOISE_KMPS = 1e-7
/** Places the equivalent impulse to within half a percent of its bracket. */
const CLOSEST_APPROACH_SAMPLES = 200

export function bracketBurns(positions: Positions, propagator: Propagator): BurnBracket[] {
  const hasVelocities = positions.every(({ velocityKmps }) => velocityKmps)
  const arcs = hasVelocities
    ? arcsOfStates(thinned(positions, 1), propagator)
    : arcsOfPositions(thinned(positions, FINER_AT_ENDS), propagator)
  const noisesKmps = arcs.map((_, at) => noiseKmpsAt(arcs, at, hasVelocities))

  const runs: number[][] = [[]]
  for (const [at, arc] of arcs.entries()) {
    if (arc && arc.defectKmps > NOISES.edge * noisesKmps[at]) runs[runs.length - 1].push(at)
    else if (runs[runs.length - 1].length > 0) runs.push([])
  }
  return runs.flatMap((run): BurnBracket[] => {
    const [first, last] = [run[0], run[run.length - 1]]
    const [start, end] = [arcs[first]?.start, arcs[last]?.end]
    // Without velocities, only a coast on each side tells a burn from an outlier.
    if (!start || !end || !(hasVelocities || (arcs[first - 1] && arcs[last + 1]))) return []
    const noiseKmps = Math.max(...run.map((at) => noisesKmps[at]))
    const [before, after] = closestApproach(start, end, propagator)
    const deltaVKmps = relativeSpeedKmps(before, after)
    // The defects around an outlier cancel, and a new solution moves the position as no burn can.
    const isBurn =
      deltaVKmps > NOISES.burn * noiseKmps &&
      separationKm(before, after) < deltaVKmps * (end.epoch - start.epoch)
    if (!isBurn) return []
    const inside = positions.filter(({ epoch }) => epoch >= start.epoch && epoch <= end.epoch)
    const toleranceKmps = Math.min(NOISES.edge * noiseKmps, deltaVKmps / 4)
    const [from, to] = narrowed(inside, [start, end], { deltaVKmps, toleranceKmps }, propagator)
    return [{ from, to, before, after, noiseKmps }]
  })
}

/** The defect to expect with no burn: the median of the arcs around, scaled for its length. */
function noiseKmpsAt(arcs: ShootingArcs, at: number, hasVelocities: boolean): number {
  const arc = arcs[at]
  const around = arcs
    .slice(Math.max(0, at - NEIGHBOURS), at + NEIGHBOURS + 1)
    .filter((each): each is ShootingArc => each !== null && each !== arc)
  if (!arc || around.length === 0) return Infinity
  const length = durationS(arc) / median(around.map(durationS))
  // The model's error grows with the step. The noise of positions counts for more in a short one.
  const stretch = Math.max(length, hasVelocities ? 1 : 1 / length)
  const usualKmps = median(around.map(({ defectKmps }) => defectKmps))
  return Math.max(MIN_NOISE_KMPS, unmodelledKmps(arc), stretch * usualKmps)
}

function durationS({ start, end }: ShootingArc): number {
  return end.epoch - start.epoch
}

/** The shooting nodes: `STEPS_PER_REVOLUTION` of them, and `finerAtEnds` times as many at each end. */
function thinned(positions: Positions, finerAtEnds: number): Positions {
  const nodes = positions.slice(0, 1)
  const stepS = ({ epoch, positionKm }: PositionObservation): number => {
    const usualS = keplerPeriodS(norm(positionKm)) / STEPS_PER_REVOLUTION
    const toEndS = Math.min(epoch - nodes[0].epoch, positions[positions.length - 1].epoch - epoch)
    return toEndS < finerAtEnds * usualS ? usualS / finerAtEnds : usualS
  }
  for (let at = 1; at < positions.length; at++) {
    const last = nodes[nodes.length - 1]
    // The last record is a node, and so are those around a gap.
    if ((positions.at(at + 1)?.epoch ?? Infinity) - last.epoch > stepS(last))
      nodes.push(positions[at])
  }
  return nodes
}

function arcsOfStates(nodes: Positions, propagator: Propagator): ShootingArcs {
  const states = nodes.map(stateOf)
  return states.slice(1).map((end, at) => {
    const start = states[at]
    const longestS = MAX_ARC_REVOLUTIONS * keplerPeriodS(norm(start.positionKm))
    if (end.epoch - start.epoch > longestS || whyUnflyable(start) || whyUnflyable(end)) return null
    const [predicted] = statesAt(propagator, start, [end.epoch])
    return { start, end, defectKmps: relativeSpeedKmps(predicted, end) }
  })
}

/**
 * A coast joins any two positions, so the defect is where one such coast meets the next, and the
 * burn may be in either. The states of the arc come from the coasts beyond those two.
 */
function arcsOfPositions(nodes: Positions, propagator: Propagator): ShootingArcs {
  const positions = nodes.map(positionOf)
  const coasts = positions.slice(1).map((to, at) => coastBetween(positions[at], to, propagator))
  return coasts.slice(1).map((out, at) => {
    const into = coasts[at]
    if (!into || !out) return null
    return {
      start: coasts[at - 1]?.[1] ?? into[0],
      end: coasts.at(at + 2)?.[0] ?? out[1],
      defectKmps: relativeSpeedKmps(into[1], out[0]),
    }
  })
}

/**
 * The perturbed coast between two positions: Lambert's problem with one step of differential
 * correction. If the two-body solution, propagated, ends at r̂ and not r, it is re-aimed at 2r − r̂.
 */
function coastBetween(
  from: ObservedPosition,
  to: ObservedPosition,
  propagator: Propagator,
): [OrbitState, OrbitState] | null {
  const arc = arcBetween(from, to)
  if (!arc || whyUnflyable({ ...from, velocityKmps: arc.departureKmps })) return null
  const [flown] = statesAt(propagator, { ...from, velocityKmps: arc.departureKmps }, [to.epoch])
  const aimKm = add(to.positionKm, subtract(to.positionKm, flown.positionKm))
  const aimed = arcBetween(from, { ...to, positionKm: aimKm }) ?? arc
  return [
    { ...from, velocityKmps: aimed.departureKmps },
    { ...to, velocityKmps: add(flown.velocityKmps, subtract(aimed.arrivalKmps, arc.arrivalKmps)) },
  ]
}

/**
 * The velocity error from what the model lacks, a = 3 µm/s² × (R/r)⁸. Drag and the gravity field's
 * high degrees give about 2 µm/s² at 400 km, and fade fast with height.
 */
function unmodelledKmps({ start, end }: ShootingArc): number {
  const radiusKm = Math.min(norm(start.positionKm), norm(end.positionKm))
  return 3e-9 * (EARTH.radiusKm / radiusKm) ** 8 * (end.epoch - start.epoch)
}

/** The coast from `start` and the coast to `end`, at the time that an impulse would join them. */
function closestApproach(start: OrbitState, end: OrbitState, propagator: Propagator): OrbitState[] {
  const epochs = Array.from({ length: CLOSEST_APPROACH_SAMPLES + 1 }, (_, at) =>
    later(start.epoch, ((end.epoch - start.epoch) * at) / CLOSEST_APPROACH_SAMPLES),
  )
  const afters = statesAt(propagator, end, epochs)
  return statesAt(propagator, start, epochs)
    .map((before, at) => [before, afters[at]])
    .reduce((a, b) => (separationKm(b[0], b[1]) < separationKm(a[0], a[1]) ? b : a))
}

/**
 * The last record still on the coast before the burn, and the first on the coast after it. Thrust
 * takes time to show above the noise, so each limit is moved out by the longest that could be.
 */
function narrowed(
  inside: Positions,
  [start, end]: readonly [OrbitState, OrbitState],
  { deltaVKmps, toleranceKmps }: { deltaVKmps: number; toleranceKmps: number },
  propagator: Propagator,
): [from: Instant, to: Instant] {
  const states = inside.map(stateOf)
  const epochs = inside.map(({ epoch }) => epoch)
  const hasVelocities = inside.every(({ velocityKmps }) => velocityKmps)
  const leaves = (origin: OrbitState): boolean[] =>
    statesAt(propagator, origin, epochs).map((flown, at) =>
      hasVelocities
        ? relativeSpeedKmps(flown, states[at]) > toleranceKmps
        : separationKm(flown, states[at]) >
          toleranceKmps * Math.abs(flown.epoch - origin.epoch) + 1e-9,
    )
  const [first, last] = [leaves(start).indexOf(true) - 1, leaves(end).lastIndexOf(true) + 1]
  if (first < 0 || last <= first || last >= epochs.length) return [start.epoch, end.epoch]
  if (hasVelocities && last === first + 1) return [epochs[first], epochs[last]]
  // Under steady thrust the velocity departs in proportion to time, and the position to its square.
  const part = toleranceKmps / deltaVKmps
  const marginS = (end.epoch - start.epoch) * (hasVelocities ? part : Math.sqrt(2 * part))
  return [
    epochs.findLast((epoch) => epoch <= epochs[first] - marginS) ?? start.epoch,
    epochs.find((epoch) => epoch >= epochs[last] + marginS) ?? end.epoch,
  ]
}
