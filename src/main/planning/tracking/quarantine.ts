/** Sets aside the records that the rest contradict, such as those cross-tagged from another satellite. */
import type { QuarantinedRun } from '../../../shared/tracking'
import { DAY_S } from '../../astro/time/Instant'
import { isContinuous, maxRoutineResidualKm, residualOf } from './continuity'
import { isPrecise, isShortArc, localOrbits, type LocalOrbit } from './localOrbit'
import { isElementSet, positionOf, separationKm, type Observation } from './Observation'
import { extendRuns, reasonFor } from './quarantinedRuns'

export interface Screening {
  /** In time order. */
  readonly accepted: readonly Observation[]
  readonly quarantined: readonly QuarantinedRun[]
  /** Where the accepted records break with those before, and later ones bear the break out. */
  readonly jumps: readonly (readonly [before: LocalOrbit, after: LocalOrbit])[]
}

/** Records in time order, each continuous with the one before. */
type Tracklet = LocalOrbit[]

/** A cross-tag often lasts two element sets, or one daily file of positions. */
const CONFIRMATION = { records: 3, spanS: DAY_S + 60 }
/** A tracklet that has been interrupted for longer than this has ended. */
const MAX_INTERRUPTION_S = 30 * DAY_S
/** Tracklets that a record is tried against. It bounds the work on a file of noise. */
const MAX_OPEN_TRACKLETS = 8
/** Looking further back for agreement would find it by chance, as the limits widen with time. */
const MAX_SPIKE = { records: 5, spanS: 15 * DAY_S }

/**
 * Nothing is remembered: each call judges all of `observations`, which are in time order. So a
 * record leaves quarantine as soon as later ones agree with it.
 */
export function screenObservations(observations: readonly Observation[]): Screening {
  const orbits = observations.length > 1 ? localOrbits(observations) : []
  const tracklets = acceptedTracklets(linkTracklets(orbits.filter((orbit) => orbit !== null)))
  if (tracklets.length === 0) return { accepted: observations, quarantined: [], jumps: [] }
  const cleaned = tracklets.map(withoutSpikes)
  const trusted = cleaned.flat()

  const accepted: Observation[] = []
  const quarantined: QuarantinedRun[] = []
  let next = 0
  for (const [index, observation] of observations.entries()) {
    if (trusted.at(next)?.observation === observation) {
      accepted.push(observation)
      next++
      continue
    }
    const references = trusted.slice(Math.max(0, next - 1), next + 1)
    const orbit = orbits[index]
    if (!orbit && !isFarFromNeighbours(observation, references)) {
      accepted.push(observation)
      continue
    }
    const source = isElementSet(observation) ? 'elements' : 'positions'
    const isConsecutive = index > 0 && accepted.at(-1) !== observations[index - 1]
    extendRuns(quarantined, isConsecutive, source, observation.epoch, () =>
      reasonFor(observation, orbit, references[0]),
    )
  }
  const jumps = cleaned.slice(1).map((tracklet, at) => [lastOf(cleaned[at]), tracklet[0]] as const)
  return { accepted, quarantined, jumps }
}

/** Each record joins the most recently extended tracklet that it is continuous with, or begins one. */
function linkTracklets(orbits: readonly LocalOrbit[]): Tracklet[] {
  const tracklets: Tracklet[] = []
  let open: { readonly tracklet: Tracklet; readonly interruptedAt: number }[] = []
  for (const orbit of orbits) {
    const { epoch } = orbit.state
    open = open.filter(({ interruptedAt }) => epoch - interruptedAt < MAX_INTERRUPTION_S)
    const candidates = open.map((each) => each.tracklet)
    const tracklet = trackletFor(orbit, candidates) ?? []
    if (tracklet.length === 0) tracklets.push(tracklet)
    tracklet.push(orbit)
    const others = open
      .filter((each) => each.tracklet !== tracklet)
      .map((each) => ({ ...each, interruptedAt: Math.min(each.interruptedAt, epoch) }))
    open = [{ tracklet, interruptedAt: Infinity }, ...others].slice(0, MAX_OPEN_TRACKLETS)
  }
  return tracklets
}

/** The last records of a tracklet may be a spike, so those before them are tried too. */
function trackletFor(orbit: LocalOrbit, tracklets: readonly Tracklet[]): Tracklet | undefined {
  for (let back = 1; back <= MAX_SPIKE.records + 1; back++) {
    const found = tracklets.find((tracklet) => {
      const earlier = tracklet.at(-back)
      if (!earlier || lastOf(tracklet).state.epoch - earlier.state.epoch > MAX_SPIKE.spanS)
        return false
      return isContinuous(residualOf(earlier, orbit))
    })
    if (found) return found
  }
  return undefined
}

/**
 * The tracklets that are the satellite's, in time order. The first that is over half as long as the
 * longest is accepted. Another must be confirmed, and counts only outside the span of those that are
 * accepted, since a satellite is in one place at a time.
 */
function acceptedTracklets(tracklets: readonly Tracklet[]): Tracklet[] {
  const longest = tracklets.reduce((max, { length }) => Math.max(max, length), 0)
  const primary = tracklets.find(({ length }) => 2 * length > longest)
  if (!primary) return []
  const chosen = [primary]
  for (const tracklet of tracklets.filter(isConfirmed).sort((a, b) => b.length - a.length)) {
    const gaps = Array.from({ length: chosen.length + 1 }, (_, at) => {
      const after = at > 0 ? lastOf(chosen[at - 1]).state.epoch : -Infinity
      const before = chosen.at(at)?.[0].state.epoch ?? Infinity
      return tracklet.filter(({ state: { epoch } }) => epoch > after && epoch < before)
    })
    chosen.push(...gaps.filter(isConfirmed))
    chosen.sort((a, b) => a[0].state.epoch - b[0].state.epoch)
  }
  return chosen
}

function isConfirmed(tracklet: Tracklet): boolean {
  if (tracklet.length < CONFIRMATION.records) return false
  return lastOf(tracklet).state.epoch - tracklet[0].state.epoch > CONFIRMATION.spanS
}

/**
 * A large maneuver and an outlier look alike until the next records come: after an outlier they are
 * back on the old orbit. A large step at the end cannot be told yet, and so is dropped too, as is one
 * at the start of an ephemeris. A first element set may be of the launch, and is kept.
 */
function withoutSpikes(tracklet: Tracklet): Tracklet {
  if (tracklet.length < 3) return tracklet
  const agree = (a: LocalOrbit, b: LocalOrbit): boolean => residualOf(a, b).isRoutine
  const isSteady = tracklet.map((orbit, at) => at > 0 && agree(tracklet[at - 1], orbit))
  const isFirstOutlier = !isSteady[1] && isSteady[2] && !agree(tracklet[0], tracklet[2])
  const start = isPrecise(tracklet[0]) && isFirstOutlier ? 1 : 0
  const kept = [tracklet[start]]
  for (let at = start + 1; at < tracklet.length; at++) {
    if (!isSteady[at]) {
      if (at === tracklet.length - 1 && isSteady[at - 1]) break
      const length = tracklet
        .slice(at + 1, at + 1 + MAX_SPIKE.records)
        .findIndex((orbit, step) => !isSteady[at + 1 + step] && agree(lastOf(kept), orbit))
      at += length + 1
    }
    kept.push(tracklet[at])
  }
  return kept
}

/** A record that gives no orbit of its own is judged by its position, if a precise one is near. */
function isFarFromNeighbours(observation: Observation, references: readonly LocalOrbit[]): boolean {
  const position = positionOf(observation)
  const near = references.filter((each) => isPrecise(each) && isShortArc(each.state, position))
  const isFar = (each: LocalOrbit): boolean =>
    separationKm(each.stateAt(position.epoch), position) > maxRoutineResidualKm(each, position)
  return near.length > 0 && near.every(isFar)
}

function lastOf<T>(items: readonly T[]): T {
  return items[items.length - 1]
}
