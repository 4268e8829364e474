/** Bulk numbers as blobs of 64-bit floats, which read back exactly and far faster than rows. */
import type { Vector3 } from '../astro/math/vector'
import type { OrbitState } from '../astro/orbits/OrbitState'
import type { Instant } from '../astro/time/Instant'
import type { Anchor } from '../planning/model/Plan'
import type { Series } from '../planning/model/series'

const STATE_LENGTH = 8
const DISCONTINUITY_LENGTH = 4

export function packNumbers(numbers: ArrayLike<number>): Buffer {
  return Buffer.from(Float64Array.from(numbers).buffer)
}

export function unpackVector(blob: Buffer): Vector3 {
  const [x, y, z] = unpackNumbers(blob)
  return [x, y, z]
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

/** For each discontinuity: the index of its anchor, then its Δv in km/s, or three NaNs for an observation. */
export function packDiscontinuities(anchors: readonly Anchor[]): Buffer {
  return packNumbers(
    anchors.flatMap(({ discontinuity: each }, index) =>
      each ? [index, ...(each.kind === 'impulse' ? each.deltaVKmps : [NaN, NaN, NaN])] : [],
    ),
  )
}

export function unpackAnchors(states: Buffer, discontinuities: Buffer): Anchor[] {
  const anchors: Anchor[] = unpackStates(states)
  const numbers = unpackNumbers(discontinuities)
  for (let at = 0; at < numbers.length; at += DISCONTINUITY_LENGTH) {
    const [index, x, y, z] = numbers.subarray(at, at + DISCONTINUITY_LENGTH)
    anchors[index] = {
      ...anchors[index],
      discontinuity: Number.isNaN(x)
        ? { kind: 'observation' }
        : { kind: 'impulse', deltaVKmps: [x, y, z] },
    }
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

/** Copies, because a Buffer need not start on an 8-byte boundary. */
function unpackNumbers(blob: Buffer): Float64Array {
  return new Float64Array(new Uint8Array(blob).buffer)
}
