import type { Instant } from '../../astro/time/Instant'

/** Values over time, joined by straight lines. Two at one instant make a step. */
export interface Series {
  readonly epochs: Float64Array
  readonly values: Float64Array
}

export interface Reading {
  readonly epoch: Instant
  readonly value: number
}

export function toSeries(readings: readonly Reading[]): Series {
  return {
    epochs: Float64Array.from(readings, (reading) => reading.epoch),
    values: Float64Array.from(readings, (reading) => reading.value),
  }
}

export function toReadings({ epochs, values }: Series): Reading[] {
  return Array.from(epochs, (epoch, index) => ({ epoch: epoch as Instant, value: values[index] }))
}

/** Holds the first and last values beyond the ends. */
export function valueAt({ epochs, values }: Series, epoch: Instant): number {
  const after = epochs.findIndex((candidate) => candidate > epoch)
  if (after === -1) return values[values.length - 1]
  if (after === 0) return values[0]
  const fraction = (epoch - epochs[after - 1]) / (epochs[after] - epochs[after - 1])
  return values[after - 1] + fraction * (values[after] - values[after - 1])
}

export function greatestMagnitude(values: Iterable<number>): number {
  let greatest = 0
  for (const value of values) greatest = Math.max(greatest, Math.abs(value))
  return greatest
}
