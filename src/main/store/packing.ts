/** Bulk numbers as blobs of 64-bit floats, which read back exactly and far faster than rows. */
import type { OrbitState } from '../astro/state'
import type { Instant } from '../astro/time'
import type { Vector3 } from '../astro/vector'
import type { Series } from '../planning/series'

const STATE_LENGTH = 8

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
