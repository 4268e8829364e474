/** Bulk numbers as blobs of 64-bit floats, which read back exactly and far faster than rows. */
import type { SeriesName } from '../../shared/box'
import type { Vector3 } from '../astro/math/vector'
import type { OrbitState } from '../astro/orbits/OrbitState'
import type { Instant } from '../astro/time/Instant'
import type { Firing, Maneuver } from '../planning/model/Maneuver'
import type { Anchor } from '../planning/model/Plan'
import type { Series } from '../planning/model/series'

const STATE_LENGTH = 8
const DISCONTINUITY_LENGTH = 4
const FIRING_LENGTH = 10
/** What stands for a discontinuity that has no Δv. */
const MARKS = { observation: NaN, ignition: Infinity, cutoff: -Infinity }

export const SERIES_COLUMNS: Readonly<Record<SeriesName, string>> = {
  trackDeg: 'track_deg',
  phaseDeg: 'phase_deg',
  raanDeg: 'raan_deg',
  inclinationDeg: 'inclination_deg',
  westDeg: 'west_deg',
  eastDeg: 'east_deg',
  southDeg: 'south_deg',
  northDeg: 'north_deg',
  eccentricityX: 'eccentricity_x',
  eccentricityY: 'eccentricity_y',
}

function packNumbers(numbers: ArrayLike<number>): Buffer {
  return Buffer.from(Float64Array.from(numbers).buffer)
}

/** The vector, and after it the firing of a finite burn. */
export function packDeltaV({ deltaVGcrfMps, firing }: Maneuver): Buffer {
  return packNumbers([...deltaVGcrfMps, ...(firing ? numbersOf(firing) : [])])
}

export function unpackDeltaV(blob: Buffer): Pick<Maneuver, 'deltaVGcrfMps' | 'firing'> {
  const [x, y, z, ...rest] = unpackNumbers(blob)
  return { deltaVGcrfMps: [x, y, z], ...(rest.length > 0 && { firing: toFiring(rest) }) }
}

/** For each state: epoch, position, velocity, and mass or zero. */
export function packStates(states: readonly OrbitState[]): Buffer {
  return packNumbers(
    states.flatMap(({ epoch, positionKm, velocityKmps, massKg = 0 }) => [
      epoch,
      ...positionKm,
      ...velocityKmps,
      massKg,
    ]),
  )
}

export function unpackStates(blob: Buffer): OrbitState[] {
  const numbers = unpackNumbers(blob)
  const vectorAt = (at: number): Vector3 => [numbers[at], numbers[at + 1], numbers[at + 2]]
  return Array.from({ length: numbers.length / STATE_LENGTH }, (_, index) => ({
    epoch: numbers[index * STATE_LENGTH] as Instant,
    positionKm: vectorAt(index * STATE_LENGTH + 1),
    velocityKmps: vectorAt(index * STATE_LENGTH + 4),
    massKg: numbers[index * STATE_LENGTH + 7] || undefined,
  }))
}

/**
 * For each discontinuity: the index of its anchor, then its Δv in km/s, or its mark three times.
 * For each anchor within a burn: −1 less its index, then the firing.
 */
export function packDiscontinuities(anchors: readonly Anchor[]): Buffer {
  const discontinuities = anchors.flatMap(({ discontinuity: each }, index) =>
    each
      ? [
          index,
          ...(each.kind === 'impulse' ? each.deltaVKmps : Array<number>(3).fill(MARKS[each.kind])),
        ]
      : [],
  )
  const firings = anchors.flatMap(({ firing }, index) =>
    firing ? [-1 - index, ...numbersOf(firing)] : [],
  )
  return packNumbers([...discontinuities, ...firings])
}

export function unpackAnchors(states: Buffer, discontinuities: Buffer): Anchor[] {
  const anchors: Anchor[] = unpackStates(states)
  const numbers = unpackNumbers(discontinuities)
  const kinds = Object.keys(MARKS) as (keyof typeof MARKS)[]
  let at = 0
  for (; numbers[at] >= 0; at += DISCONTINUITY_LENGTH) {
    const [index, x, y, z] = numbers.subarray(at, at + DISCONTINUITY_LENGTH)
    const kind = kinds.find((each) => Object.is(MARKS[each], x))
    anchors[index] = {
      ...anchors[index],
      discontinuity: kind ? { kind } : { kind: 'impulse', deltaVKmps: [x, y, z] },
    }
  }
  for (; at < numbers.length; at += 1 + FIRING_LENGTH) {
    const [code, ...firing] = numbers.subarray(at, at + 1 + FIRING_LENGTH)
    anchors[-1 - code] = { ...anchors[-1 - code], firing: toFiring(firing) }
  }
  return anchors
}

/** All the epochs, then all the values. */
export function packSeries({ epochs, values }: Series): Buffer {
  return Buffer.concat([packNumbers(epochs), packNumbers(values)])
}

export function unpackSeries(blob: Buffer): Series {
  const numbers = unpackNumbers(blob)
  const half = numbers.length / 2
  return { epochs: numbers.subarray(0, half), values: numbers.subarray(half) }
}

function numbersOf(firing: Firing): number[] {
  const { epoch, ignition, durationS, thrustN, ispS, massKg, frame, direction } = firing
  return [epoch, ignition, durationS, thrustN, ispS, massKg, Number(frame === 'rtn'), ...direction]
}

function toFiring(numbers: readonly number[]): Firing {
  const [epoch, ignition, durationS, thrustN, ispS, massKg, isRtn, x, y, z] = numbers
  return {
    epoch: epoch as Instant,
    ignition: ignition as Instant,
    durationS,
    thrustN,
    ispS,
    massKg,
    frame: isRtn ? 'rtn' : 'gcrf',
    direction: [x, y, z],
  }
}

/** Copies, because a Buffer need not start on an 8-byte boundary. */
function unpackNumbers(blob: Buffer): Float64Array {
  return new Float64Array(new Uint8Array(blob).buffer)
}
