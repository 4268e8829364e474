/** Finds the lasting steps in a series that also drifts, by thresholds taken from its own scatter. */
import { maximum, median } from '../../astro/math/statistics'

/** The samples `first` to `last` each differ from the one before. Those between are not to be trusted. */
export interface IndexSpan {
  readonly first: number
  readonly last: number
}

export interface SeriesStep {
  /** The change of level, less the drift, and its standard error. */
  readonly size: number
  readonly sigma: number
  /** How far it is beyond what drift could do, as a multiple of the threshold. Over 1, it counts. */
  readonly significance: number
}

/** What is known of a quantity apart from its samples. */
export interface StepLimits {
  /** A smaller step never counts, and a larger one always does, however noisy or few the samples. */
  readonly least: number
  readonly gross: number
  /** The scatter to assume where the samples are too few to show it. */
  readonly sigma: number
  /** A step that is undone within this time was an error, however many samples show it. */
  readonly glitchS: number
  /** The part of a trend at a sample that can be drift. The rest is a run of steps. */
  naturalRate(at: number, trendPerS: number): number
  /** The least and the most that it could drift between two samples. The rate is null if unknown. */
  driftBounds(before: number, after: number, ratePerS: number | null): readonly [number, number]
}

/** How many samples on each side give the level, the rate of drift and the scatter. */
const WINDOW = { level: 3, rate: 7, scatter: 30 }
/** Fewer samples cannot tell a step from their own scatter. */
const MIN_SAMPLES = 10
/** The tails are far heavier than a normal distribution's, so the threshold is high. */
const STEP_SIGMAS = 6
/** A step may be spread over several intervals. One is part of it if it moves by this part of the threshold. */
const JUMP_PART = 2 / 3
/** Three quarters of a normal distribution lie within 1.15 σ. The other quarter may be steps. */
const QUANTILE = { fraction: 0.75, sigmas: 1.15 }
/** A step that is undone, to within `residue` of itself, in this many samples was an error in them. */
const GLITCH = { samples: 7, residue: 0.3 }
/** What a step needs while it may yet be undone. */
const UNCONFIRMED_SIGNIFICANCE = 2

export class StepSeries {
  /** At each sample, for the interval that ends there. */
  private readonly ratesPerS: readonly number[]
  private readonly residuals: readonly number[]
  private readonly usualIntervalS: number
  private readonly isShort: boolean

  constructor(
    private readonly epochs: readonly number[],
    private readonly values: readonly number[],
    private readonly limits: StepLimits,
  ) {
    const intervalsS = differences(epochs)
    const changes = differences(values)
    const slopes = changes.map((change, at) => change / intervalsS[at])
    this.isShort = values.length < MIN_SAMPLES
    this.usualIntervalS = median(intervalsS.slice(1))
    const trends = slopes.map((_, at) =>
      this.isShort ? 0 : median(around(slopes, at, WINDOW.rate)),
    )
    this.ratesPerS = trends.map((trend, at) => limits.naturalRate(at, trend))
    this.residuals = changes.map((change, at) => change - trends[at] * intervalsS[at])
  }

  /** In order. */
  findSteps(): IndexSpan[] {
    const jumps = this.jumps()
    const steps: IndexSpan[] = []
    let glitch = 0
    for (const jump of jumps) {
      const previous = steps.at(-1)
      if (this.measure(jump, jumps).significance <= 1) {
        if (jump.last > jump.first) glitch = Math.max(glitch, this.excursionOf(jump))
      } else if (previous && this.undoes(jump, previous, jumps)) {
        glitch = Math.max(glitch, this.excursionOf(previous))
        steps.pop()
      } else steps.push(jump)
    }
    return steps.filter((step) => {
      const { size, significance } = this.measure(step, jumps)
      if (this.lastingSizeOf(step, steps) / size < 1 / 2) return false
      const witnesses = Math.min(step.first, this.values.length - step.last)
      if (witnesses >= GLITCH.samples || Math.abs(size) > this.limits.gross) return true
      // Near either end of the series, it has too few samples to undo it.
      return witnesses > 1 && significance > UNCONFIRMED_SIGNIFICANCE && Math.abs(size) > glitch
    })
  }

  /** The change across `span`, between levels that stop short of the `others`. */
  measure(span: IndexSpan, others: readonly IndexSpan[]): SeriesStep {
    const { first, last } = span
    const ratePerS = (this.ratesPerS[first] + this.ratesPerS[last]) / 2
    const size = this.sizeOf(this.sidesOf(span, others, WINDOW.level), ratePerS)
    const spanS = this.epochs[last] - this.epochs[first - 1]
    const sigma = Math.max(this.sigmaAt(first, spanS), this.sigmaAt(last, spanS))
    const excess = this.beyondDrift(size + ratePerS * spanS, first - 1, last, ratePerS)
    return { size, sigma, significance: excess / this.thresholdOf(sigma) }
  }

  /** The indices of up to `count` samples before `span`, and after it. */
  private sidesOf(
    { first, last }: IndexSpan,
    others: readonly IndexSpan[],
    count: number,
  ): number[][] {
    const start = others.findLast((other) => other.last < first)?.last ?? 0
    const end = others.find((other) => other.first > last)?.first ?? this.values.length
    return [
      [Math.max(start, first - count), first],
      [last, Math.min(end, last + count)],
    ].map(([from, to]) => Array.from({ length: to - from }, (_, at) => from + at))
  }

  /** The difference of the two sides' medians, less the drift. */
  private sizeOf(sides: readonly number[][], ratePerS: number): number {
    const [before, after] = sides.map((side) =>
      median(side.map((at) => this.values[at] - ratePerS * (this.epochs[at] - this.epochs[0]))),
    )
    return after - before
  }

  /** A glitch may fade away with no step back, so the size is taken again by medians that outlast one. */
  private lastingSizeOf(step: IndexSpan, steps: readonly IndexSpan[]): number {
    const { epochs, values } = this
    // The Theil-Sen slope, since the error of the local rate adds up over so many samples.
    const slopes = this.sidesOf(step, steps, WINDOW.scatter).flatMap((side) =>
      side.flatMap((to, count) =>
        side
          .slice(0, count)
          .map((from) => (values[to] - values[from]) / (epochs[to] - epochs[from])),
      ),
    )
    const ratePerS =
      this.isShort || slopes.length === 0 ? 0 : this.limits.naturalRate(step.first, median(slopes))
    return this.sizeOf(this.sidesOf(step, steps, 2 * GLITCH.samples - 1), ratePerS)
  }

  /** The runs of intervals over which it moves by more than drift and scatter. */
  private jumps(): IndexSpan[] {
    const { epochs, values, limits } = this
    const spans: IndexSpan[] = []
    for (let at = 1; at < values.length; at++) {
      const excess = this.beyondDrift(values[at] - values[at - 1], at - 1, at, this.ratesPerS[at])
      // Most intervals end here, which saves sorting their neighbours.
      if (excess <= JUMP_PART * limits.least) continue
      const sigma = this.sigmaAt(at, epochs[at] - epochs[at - 1])
      if (excess <= JUMP_PART * this.thresholdOf(sigma)) continue
      const open = spans.at(-1)
      // One sample between two jumps is no level.
      if (open && at - open.last < 2) spans[spans.length - 1] = { first: open.first, last: at }
      else spans.push({ first: at, last: at })
    }
    return spans
  }

  private undoes(step: IndexSpan, previous: IndexSpan, jumps: readonly IndexSpan[]): boolean {
    const lastedS = this.epochs[step.first - 1] - this.epochs[previous.last]
    if (step.first - previous.last >= GLITCH.samples && lastedS >= this.limits.glitchS) return false
    const [out, back] = [previous, step].map((each) => this.measure(each, jumps).size)
    return Math.abs(out + back) < Math.min(GLITCH.residue * Math.abs(out), this.limits.gross)
  }

  private excursionOf({ first, last }: IndexSpan): number {
    return maximum(this.residuals.slice(first, last + 1), Math.abs)
  }

  private beyondDrift(change: number, before: number, after: number, ratePerS: number): number {
    const [low, high] = this.limits.driftBounds(before, after, this.isShort ? null : ratePerS)
    return Math.max(0, low - change, change - high)
  }

  private thresholdOf(sigma: number): number {
    return Math.min(this.isShort ? Infinity : STEP_SIGMAS * sigma, this.limits.gross)
  }

  /** The scatter of a change over `spanS`, which grows as a random walk's does. */
  private sigmaAt(at: number, spanS: number): number {
    if (this.isShort) return this.limits.sigma
    const sizes = Float64Array.from(around(this.residuals, at, WINDOW.scatter), Math.abs).sort()
    const sigma = sizes[Math.floor(QUANTILE.fraction * sizes.length)] / QUANTILE.sigmas
    const growth = Math.sqrt(Math.max(1, spanS / this.usualIntervalS))
    return Math.max(sigma * growth, this.limits.least / STEP_SIGMAS)
  }
}

/** Each value less the one before it. The first has none. */
function differences(values: readonly number[]): number[] {
  return values.map((value, at) => value - values[at - 1])
}

/** The differences within `reach` of one. Near an end, the window slides inwards to keep its size. */
function around(all: readonly number[], at: number, reach: number): number[] {
  const from = Math.max(1, Math.min(at - reach, all.length - 2 * reach - 1))
  return all.slice(from, from + 2 * reach + 1)
}
