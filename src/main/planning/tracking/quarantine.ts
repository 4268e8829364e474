/** Sets aside the records that the rest contradict, such as those cross-tagged from another satellite. */
import type { QuarantinedRun } from '../../../shared/tracking'
import { DAY_S } from '../../astro/time/Instant'
import { isContinuous, maxRoutineResidualKm, positionResidualOf, residualOf } from './continuity'
import { isPrecise, isShortArc, localOrbits, type LocalOrbit } from './localOrbit'
import { isElementSet, positionOf, type Observation } from './Observation'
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
/** A track that has been interrupted for longer than this has ended. */
const MAX_INTERRUPTION_S = 30 * DAY_S
/** Tracks that a record is tried against. It bounds the work on a file of noise. */
const MAX_OPEN_TRACKS = 8
/** Looking further back for agreement would find it by chance, as the limits widen with time. */
const MAX_SPIKE = { records: 5, spanS: 15 * DAY_S }

/**
 * Nothing is remembered: each call judges all of `observations`, which are in time order. So a
 * record leaves quarantine as soon as later ones agree with it.
 */
export function screenObservations(observations: readonly Observation[]): Screening {
  const orbits = observations.length > 1 ? localOrbits(observations) : []
  const tracks = acceptedTracklets(linkTracks(orbits.filter((orbit) => orbit !== null)))
  if (tracks.length === 0) return { accepted: observations, quarantined: [], jumps: [] }
  const cleaned = tracks.map(withoutSpikes)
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
    extendRuns(quarantined, index > 0 && accepted.at(-1) !== observations[index - 1], {
      source: isElementSet(observation) ? 'elements' : 'positions',
      epoch: observation.epoch,
      reason: () => reasonFor(observation, orbit, references[0]),
    })
  }
  const jumps = cleaned.slice(1).map((track, at) => [lastOf(cleaned[at]), track[0]] as const)
  return { accepted, quarantined, jumps }
}

/** Each record joins the most recently extended track that it is continuous with, or begins one. */
function linkTracks(orbits: readonly LocalOrbit[]): Tracklet[] {
  const tracks: Tracklet[] = []
  let open: { readonly track: Tracklet; readonly interruptedAt: number }[] = []
  for (const orbit of orbits) {
    const { epoch } = orbit.state
    open = open.filter(({ interruptedAt }) => epoch - interruptedAt < MAX_INTERRUPTION_S)
    const track =
      trackFor(
        orbit,
        open.map((each) => each.track),
      ) ?? []
    if (track.length === 0) tracks.push(track)
    track.push(orbit)
    const others = open
      .filter((each) => each.track !== track)
      .map((each) => ({ ...each, interruptedAt: Math.min(each.interruptedAt, epoch) }))
    open = [{ track, interruptedAt: Infinity }, ...others].slice(0, MAX_OPEN_TRACKS)
  }
  return tracks
}

/** The last records of a track may be a spike, so those before them are tried too. */
function trackFor(orbit: LocalOrbit, tracks: readonly Tracklet[]): Tracklet | undefined {
  for (let back = 1; back <= MAX_SPIKE.records + 1; back++) {
    const found = tracks.find((track) => {
      const earlier = track.at(-back)
      if (!earlier || lastOf(track).state.epoch - earlier.state.epoch > MAX_SPIKE.spanS)
        return false
      return isContinuous(residualOf(earlier, orbit))
    })
    if (found) return found
  }
  return undefined
}

/**
 * In time order. The first track of any weight is the satellite's. Another is believed only
 * outside the span of those that are, since a satellite is in one place at a time, and only once
 * it is confirmed.
 */
function acceptedTracklets(tracks: readonly Tracklet[]): Tracklet[] {
  const longest = tracks.reduce((max, { length }) => Math.max(max, length), 0)
  const primary = tracks.find(({ length }) => 2 * length > longest)
  if (!primary) return []
  const chosen = [primary]
  for (const track of tracks.filter(isConfirmed).sort((a, b) => b.length - a.length)) {
    const gaps = Array.from({ length: chosen.length + 1 }, (_, at) => {
      const after = at > 0 ? lastOf(chosen[at - 1]).state.epoch : -Infinity
      const before = chosen.at(at)?.[0].state.epoch ?? Infinity
      return track.filter(({ state: { epoch } }) => epoch > after && epoch < before)
    })
    chosen.push(...gaps.filter(isConfirmed))
    chosen.sort((a, b) => a[0].state.epoch - b[0].state.epoch)
  }
  return chosen
}

function isConfirmed(track: Tracklet): boolean {
  return (
    track.length >= CONFIRMATION.records &&
    lastOf(track).state.epoch - track[0].state.epoch > CONFIRMATION.spanS
  )
}

/**
 * A large maneuver and a wild record look alike until the next records come. After a spike they
 * are back on the old orbit. A large step at the end has no such witness yet, and so is held too, as
 * is one at the start of an ephemeris. A first element set may be of the launch, and stands.
 */
function withoutSpikes(track: Tracklet): Tracklet {
  if (track.length < 3) return track
  const agree = (a: LocalOrbit, b: LocalOrbit): boolean => residualOf(a, b).isRoutine
  const isSteady = track.map((orbit, at) => at > 0 && agree(track[at - 1], orbit))
  const start =
    isPrecise(track[0]) && !isSteady[1] && isSteady[2] && !agree(track[0], track[2]) ? 1 : 0
  const kept = [track[start]]
  for (let at = start + 1; at < track.length; at++) {
    if (!isSteady[at]) {
      if (at === track.length - 1 && isSteady[at - 1]) break
      const length = track
        .slice(at + 1, at + 1 + MAX_SPIKE.records)
        .findIndex((orbit, step) => !isSteady[at + 1 + step] && agree(lastOf(kept), orbit))
      at += length + 1
    }
    kept.push(track[at])
  }
  return kept
}

/** A record that gives no orbit of its own is judged by its position, if a precise one is near. */
function isFarFromNeighbours(observation: Observation, references: readonly LocalOrbit[]): boolean {
  const position = positionOf(observation)
  const near = references.filter((each) => isPrecise(each) && isShortArc(each.state, position))
  return (
    near.length > 0 &&
    near.every(
      (each) =>
        positionResidualOf(each.stateAt(position.epoch), position).distanceKm >
        maxRoutineResidualKm(each, position),
    )
  )
}

function lastOf<T>(items: readonly T[]): T {
  return items[items.length - 1]
}
