/** Sets aside the records that the rest contradict, such as those cross-tagged from another satellite. */
import type { QuarantinedRun } from '../../../shared/tracking'
import { DAY_S } from '../../astro/time/Instant'
import { isContinuous, missOf, offsetOf, routineMissKm } from './continuity'
import { isPrecise, isShortArc, localOrbits, type LocalOrbit } from './localOrbit'
import { fixOf, isElementSet, type Observation } from './Observation'
import { extendRuns, reasonFor } from './quarantinedRuns'

export interface Screening {
  /** In time order. */
  readonly accepted: readonly Observation[]
  readonly quarantined: readonly QuarantinedRun[]
  /** Where the accepted records break with those before, and later ones bear the break out. */
  readonly jumps: readonly (readonly [before: LocalOrbit, after: LocalOrbit])[]
}

/** Records in time order, each continuous with the one before. */
type Track = LocalOrbit[]

/** A cross-tag often lasts two element sets, or one daily file of positions. */
const CONFIRMATION = { records: 3, spanS: DAY_S + 60 }
/** A track that has been interrupted for longer than this has ended. */
const LONGEST_INTERRUPTION_S = 30 * DAY_S
/** Tracks that a record is tried against. It bounds the work on a file of noise. */
const MAX_OPEN_TRACKS = 8
/** Looking further back for agreement would find it by chance, as the limits widen with time. */
const LONGEST_SPIKE = { records: 5, spanS: 15 * DAY_S }

/**
 * Nothing is remembered: each call judges all of `observations`, which are in time order. So a
 * record leaves quarantine as soon as later ones agree with it.
 */
export function screen(observations: readonly Observation[]): Screening {
  const orbits = observations.length > 1 ? localOrbits(observations) : []
  const tracks = believed(linkTracks(orbits.filter((orbit) => orbit !== null)))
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
    const witnesses = trusted.slice(Math.max(0, next - 1), next + 1)
    const orbit = orbits[index]
    if (!orbit && !isStray(observation, witnesses)) {
      accepted.push(observation)
      continue
    }
    extendRuns(quarantined, index > 0 && accepted.at(-1) !== observations[index - 1], {
      source: isElementSet(observation) ? 'elements' : 'positions',
      epoch: observation.epoch,
      reason: () => reasonFor(observation, orbit, witnesses[0]),
    })
  }
  const jumps = cleaned.slice(1).map((track, at) => [lastOf(cleaned[at]), track[0]] as const)
  return { accepted, quarantined, jumps }
}

/** Each record joins the most recently extended track that it is continuous with, or begins one. */
function linkTracks(orbits: readonly LocalOrbit[]): Track[] {
  const tracks: Track[] = []
  let open: { readonly track: Track; readonly interruptedAt: number }[] = []
  for (const orbit of orbits) {
    const { epoch } = orbit.state
    open = open.filter(({ interruptedAt }) => epoch - interruptedAt < LONGEST_INTERRUPTION_S)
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
function trackFor(orbit: LocalOrbit, tracks: readonly Track[]): Track | undefined {
  for (let back = 1; back <= LONGEST_SPIKE.records + 1; back++) {
    const found = tracks.find((track) => {
      const earlier = track.at(-back)
      if (!earlier || lastOf(track).state.epoch - earlier.state.epoch > LONGEST_SPIKE.spanS)
        return false
      return isContinuous(missOf(earlier, orbit))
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
function believed(tracks: readonly Track[]): Track[] {
  const longest = tracks.reduce((most, { length }) => Math.max(most, length), 0)
  const incumbent = tracks.find(({ length }) => 2 * length > longest)
  if (!incumbent) return []
  const chosen = [incumbent]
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

function isConfirmed(track: Track): boolean {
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
function withoutSpikes(track: Track): Track {
  if (track.length < 3) return track
  const agree = (a: LocalOrbit, b: LocalOrbit): boolean => missOf(a, b).isRoutine
  const isSteady = track.map((orbit, at) => at > 0 && agree(track[at - 1], orbit))
  const start =
    isPrecise(track[0]) && !isSteady[1] && isSteady[2] && !agree(track[0], track[2]) ? 1 : 0
  const kept = [track[start]]
  for (let at = start + 1; at < track.length; at++) {
    if (!isSteady[at]) {
      if (at === track.length - 1 && isSteady[at - 1]) break
      const length = track
        .slice(at + 1, at + 1 + LONGEST_SPIKE.records)
        .findIndex((orbit, step) => !isSteady[at + 1 + step] && agree(lastOf(kept), orbit))
      at += length + 1
    }
    kept.push(track[at])
  }
  return kept
}

/** A record that gives no orbit of its own is judged by its position, if a precise one is near. */
function isStray(observation: Observation, witnesses: readonly LocalOrbit[]): boolean {
  const fix = fixOf(observation)
  const near = witnesses.filter((each) => isPrecise(each) && isShortArc(each.state, fix))
  return (
    near.length > 0 &&
    near.every(
      (each) => offsetOf(each.stateAt(fix.epoch), fix).distanceKm > routineMissKm(each, fix),
    )
  )
}

function lastOf<T>(items: readonly T[]): T {
  return items[items.length - 1]
}
