/** Propagates a satellite through its burns from the start, knowing nothing of how they were chosen. */
import { degrees } from '../../astro/math/angles'
import { maximum } from '../../astro/math/statistics'
import { scale } from '../../astro/math/vector'
import { toElements } from '../../astro/orbits/elements'
import { cutoffOf, isLit } from '../../astro/orbits/FiniteBurn'
import { inGcrfMps } from '../../astro/orbits/Impulse'
import type { OrbitState } from '../../astro/orbits/OrbitState'
import { isImpulse, type TrajectoryEvent } from '../../astro/propagation/Ephemeris'
import type { Join } from '../../astro/propagation/Trajectory'
import { later, roundToMillisecond, type Instant } from '../../astro/time/Instant'
import { firingsOf, flyEvents, type FlightEvent } from '../model/flyEvents'
import type { Anchor, Discontinuity } from '../model/Plan'
import { toSeries, valueAt, type Reading, type Series } from '../model/series'
import type { LatticeCoordinates } from '../slots/coordinates'
import { PASS_SEARCH_ORBITS, type ReferenceTrack } from '../slots/ReferenceTrack'
import { inSlotAxes } from '../slots/Slot'

export interface VerificationFlight {
  readonly trackDeg: Series
  readonly maxTrackDeg: number
  readonly leavesBox: Instant | null
  readonly points: readonly LatticeCoordinates[]
  readonly inclinationsRad: readonly number[]
  /** States from which any part of the flight can be picked up again quickly. */
  readonly anchors: readonly Anchor[]
}

/** A box is left at this multiple of its size. The plan aims for the edge, and periodic terms cross it slightly. */
export const BOX_ALLOWANCE = 1.01
/** The most instants at which satellites are compared, and the most saved to restart from: enough for a chart. */
export const [MAX_LATTICE_SAMPLES, CHECKPOINTS] = [240, 60]

/** `sampleEpochs` are when to note its place in the lattice, in order. With none, every node crossing is kept. */
export function verifyPlan(
  track: ReferenceTrack,
  events: readonly FlightEvent[],
  end: Instant,
  sampleEpochs: readonly Instant[],
): VerificationFlight {
  const { initial, propagator } = track
  const trajectory = flyEvents(propagator, initial, events)
  const firings = firingsOf(events)
  const readings: Reading[] = [{ epoch: initial.epoch, value: 0 }]
  let crossing = track.first
  let reached = initial.epoch
  const flyTo = (epoch: Instant): OrbitState => {
    for (const node of track.nodes(trajectory, reached, epoch)) {
      crossing = track.measure(node, crossing)
      readings.push({ epoch: crossing.epoch, value: degrees(crossing.deviationRad) })
    }
    reached = epoch
    return trajectory.stateAt(epoch)
  }
  const samples = sampleEpochs.map(flyTo)
  // One crossing more lets the track be read right up to the end.
  flyTo(
    later(
      Math.max(end, ...firings.slice(-1).map(cutoffOf)) as Instant,
      PASS_SEARCH_ORBITS * track.nodalPeriodS,
    ),
  )

  const stepped = withSteps(readings, events)
  const flown = stepped.filter((reading) => reading.epoch < end)
  flown.push({ epoch: end, value: valueAt(toSeries(stepped), end) })
  const checkpoints = samples.filter(
    (_, index) => index > 0 && index % (MAX_LATTICE_SAMPLES / CHECKPOINTS) === 0,
  )
  const arcStarts = trajectory.origins.map((state, index): Anchor =>
    index === 0
      ? state
      : { ...state, discontinuity: discontinuityOf(trajectory.joins[index - 1], state) },
  )
  const withFiring = (anchor: Anchor): Anchor => {
    const firing = firings.find((each) => isLit(each, anchor.epoch))
    return firing ? { ...anchor, firing } : anchor
  }
  const inAxes = samples.map((state) => inSlotAxes(state, track.slot, propagator.forces))
  return {
    trackDeg: toSeries(thinned(flown, sampleEpochs.length || flown.length)),
    maxTrackDeg: maximum(flown, ({ value }) => Math.abs(value)),
    leavesBox: exitOf(flown, track.slot.box.trackDeg ?? Infinity),
    points: inAxes.map((state) => track.coordinatesOf(state)),
    inclinationsRad: inAxes.map((state) => toElements(state).inclinationRad),
    anchors: [...arcStarts, ...checkpoints].sort((a, b) => a.epoch - b.epoch).map(withFiring),
  }
}

function discontinuityOf({ cause }: Join, state: OrbitState): Discontinuity {
  if (typeof cause === 'string') return { kind: cause }
  return isImpulse(cause)
    ? { kind: 'impulse', deltaVKmps: scale(inGcrfMps(cause, state), 1e-3) }
    : { kind: 'observation' }
}

/** When a deviation that goes beyond the allowance first crossed the edge of its box. */
export function exitOf(readings: readonly Reading[], boxDeg: number): Instant | null {
  const beyond = readings.findIndex(({ value }) => Math.abs(value) > boxDeg * BOX_ALLOWANCE)
  if (beyond === -1) return null
  const inside = readings.slice(0, beyond).findLastIndex(({ value }) => Math.abs(value) <= boxDeg)
  return roundToMillisecond(readings[inside + 1].epoch)
}

/** The track is read only at nodes. This shows a jump between two of them at the burn that caused it. */
function withSteps(readings: readonly Reading[], events: readonly TrajectoryEvent[]): Reading[] {
  const stepped = [readings[0]]
  let next = 0
  for (let index = 1; index < readings.length; index++) {
    const reading = readings[index]
    const firstBetween = next
    while (next < events.length && events[next].epoch < reading.epoch) next++
    if (next > firstBetween) {
      const { epoch } = events[firstBetween]
      stepped.push({ epoch, value: readings[index - 1].value }, { epoch, value: reading.value })
    }
    stepped.push(reading)
  }
  return stepped
}

/** About `count` readings, and besides them the two ends and both sides of every step. */
function thinned(readings: readonly Reading[], count: number): Reading[] {
  const stride = Math.ceil(readings.length / count)
  return readings.filter(
    ({ epoch }, index) =>
      index % stride === 0 ||
      index === readings.length - 1 ||
      epoch === readings[index - 1].epoch ||
      epoch === readings[index + 1].epoch,
  )
}
