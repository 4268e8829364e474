import { mean } from '../../astro/math/statistics'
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
  const [epochs, values] = [new Float64Array(readings.length), new Float64Array(readings.length)]
  readings.forEach(({ epoch, value }, index) => {
    epochs[index] = epoch
    values[index] = value
  })
  return { epochs, values }
}

export function toReadings({ epochs, values }: Series): Reading[] {
  return Array.from(epochs, (epoch, index) => ({ epoch: epoch as Instant, value: values[index] }))
}

/** Holds the first and last values beyond the ends. */
export function valueAt({ epochs, values }: Series, epoch: Instant): number {
  let [after, high] = [0, epochs.length]
  while (after < high) {
    const middle = (after + high) >> 1
    if (epochs[middle] > epoch) high = middle
    else after = middle + 1
  }
  if (after === epochs.length) return values[after - 1]
  if (after === 0) return values[0]
  const fraction = (epoch - epochs[after - 1]) / (epochs[after] - epochs[after - 1])
  return values[after - 1] + fraction * (values[after] - values[after - 1])
}

export function greatestMagnitude(values: Iterable<number>): number {
  let greatest = 0
  for (const value of values) greatest = Math.max(greatest, Math.abs(value))
  return greatest
}

/** The readings from `start` to `end`, with one at each. They must reach `end`, and the first is held back to `start`. */
export function within(readings: readonly Reading[], start: Instant, end: Instant): Reading[] {
  const count = readings.findLastIndex(({ epoch }) => epoch < end) + 1
  const about = toSeries(readings.slice(Math.max(0, count - 1), count + 1))
  const first = readings[0].epoch > start ? [{ ...readings[0], epoch: start }] : []
  return first.concat(readings.slice(0, count), { epoch: end, value: valueAt(about, end) })
}

/**
 * Cuts the readings into at most `parts` runs, and keeps of each only its last, its least, its greatest and its
 * first step. So no run loses its range, and the result is at most five times as long as `parts`.
 */
export function withExtremes(readings: readonly Reading[], parts: number): readonly Reading[] {
  if (readings.length <= parts) return readings
  const stride = Math.ceil(readings.length / parts)
  const kept = new Set([0])
  for (let from = 0; from < readings.length - 1; from += stride) {
    const to = Math.min(from + stride, readings.length - 1)
    let [low, high, step] = [from, from, 0]
    for (let index = from + 1; index <= to; index++) {
      const { epoch, value } = readings[index]
      if (value < readings[low].value) low = index
      if (value > readings[high].value) high = index
      if (epoch === readings[index - 1].epoch) step ||= index
    }
    const steps = step ? [step - 1, step] : []
    for (const index of [low, high, ...steps, to].sort((a, b) => a - b)) kept.add(index)
  }
  return Array.from(kept, (index) => readings[index])
}

/** Cuts the readings into at most `parts` runs, and gives the mean of each. */
export function averaged(readings: readonly Reading[], parts: number): Reading[] {
  const stride = Math.ceil(readings.length / parts)
  return Array.from({ length: Math.ceil(readings.length / stride) }, (_, part) => {
    const run = readings.slice(part * stride, (part + 1) * stride)
    return {
      epoch: mean(run.map(({ epoch }) => epoch)) as Instant,
      value: mean(run.map(({ value }) => value)),
    }
  })
}
