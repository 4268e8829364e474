import type { OrbitState } from '../../astro/orbits/OrbitState'
import type { Ephemeris } from '../../astro/propagation/Ephemeris'
import type { Instant } from '../../astro/time/Instant'

/** Measures a flight, and chooses when to look next from what it has seen. */
export interface Sampler {
  /** Null once it is done. */
  readonly next: Instant | null
  /** The state at `next`, in GCRF. */
  read(state: OrbitState): void
}

/** Serves all the samplers from one pass, since an ephemeris read out of order is flown again. */
export function sampleInOrder(flight: Ephemeris, samplers: readonly Sampler[]): void {
  for (;;) {
    let first: Sampler | null = null
    let epoch = Infinity as Instant
    for (const sampler of samplers) {
      const { next } = sampler
      if (next !== null && next < epoch) [first, epoch] = [sampler, next]
    }
    if (!first) return
    first.read(flight.stateAt(epoch))
  }
}

export class EpochSampler implements Sampler {
  readonly states: OrbitState[] = []

  /** `epochs` are in order. */
  constructor(private readonly epochs: readonly Instant[]) {}

  get next(): Instant | null {
    return this.epochs.at(this.states.length) ?? null
  }

  read(state: OrbitState): void {
    this.states.push(state)
  }
}
