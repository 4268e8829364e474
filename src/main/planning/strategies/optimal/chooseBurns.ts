/**
 * Turns the program's least Δv into few burns. Many plans cost about the least, so the next burns are
 * put off for as long as that holds, and then sized to put off the ones after them.
 */
import { maximum, total } from '../../../astro/math/statistics'
import type { BurnRules } from './BurnRules'
import { hasTwoSides } from './Control'
import type { PredictionHorizon } from './PredictionHorizon'
import { Opportunities, type Opportunity } from './Opportunities'
import { merged, vectorSum, type OrbitPlace } from './orbitPlaces'
import { solveProgram, type Column, type Optimum, type Program } from './solveProgram'

export interface ChosenBurn {
  readonly opportunity: Opportunity
  readonly deltaVMps: number
}

export interface Choice {
  /** In time order. None if the box is better left than a burn made. */
  readonly burns: readonly ChosenBurn[]
  /** The end of their stage, and the start of the next that needs a burn. */
  readonly end: number
  readonly lastsUntil: number
  /** Whether the program leaves the box however it burns. */
  readonly isExceeded: boolean
}

/** The next burns, as one solution of the program has them. */
interface Sizing {
  readonly optimum: Optimum<Column>
  readonly burns: readonly ChosenBurn[]
  /** The first stage that later burns were offered in. */
  readonly next: number
}

/** Putting off a burn, or doing without one, may add this part to the Δv of the whole horizon. */
const EXTRA_COST = { delay: 0.01, merge: 0.03 }
/** In limits, summed over the stages. The first is within the margin. */
const NEGLIGIBLE_EXCESS = 0.01
export const SERIOUS_EXCESS = 0.05
/** With less than this the box is nearly held, and is still worth its usual price. */
const HOPELESS_EXCESS = 1
/** Weights on the cost of the next burns, which make them the largest or the smallest that serve. */
const PREFERENCE = { most: 0.999, least: 1.1 }
const CYCLES_PAST_END = 1 / 4
/** One burn less among more than this saves too little to try. */
const FEW_BURNS = 4
/** A pass leaves room for this multiple of all the Δv that is expected in its stage. */
const SPARE_CAPACITY = 2

/** `end` is the plan's. With `requested`, the one burn is made at that time. */
export function chooseBurns(
  prediction: PredictionHorizon,
  rules: BurnRules,
  end: number,
  requested?: number,
): Choice {
  return new BurnChooser(prediction, rules, requested).choose(end)
}

class BurnChooser {
  private readonly opportunities: Opportunities
  private readonly stages: readonly Opportunity[][]
  /** Of the next burns. */
  private stage = 0
  private program: Program
  private preference = PREFERENCE.most

  constructor(
    private readonly prediction: PredictionHorizon,
    private readonly rules: BurnRules,
    private readonly requested?: number,
  ) {
    this.opportunities = new Opportunities(prediction, rules)
    this.program = prediction
    this.stages = this.opportunities.byStage()
  }

  choose(end: number): Choice {
    const { prediction, requested } = this
    const { ends, forecast } = prediction
    const fixed = requested === undefined ? null : this.opportunities.requested(requested)
    let least = this.solve(fixed ?? [], Number(fixed !== null))
    // Without constraints, a far excess may only show that the later stages are too long to follow the forces.
    if (least.excess > HOPELESS_EXCESS && this.rules.options.timetable) {
      this.program = prediction.withMildPrice()
      least = this.solve(fixed ?? [], Number(fixed !== null))
    }
    if (!fixed) {
      const atExit = ends.findIndex((last) => last >= (forecast.exit ?? -Infinity))
      this.stage = lastTrue(0, ends.length - 1, atExit, (first) =>
        this.isGood(this.solve([], first), least, EXTRA_COST.delay),
      )
    }
    const { stage } = this
    const first = fixed ?? this.stages[stage]
    let next = lastTrue(stage + 1, ends.length, null, (each) =>
      this.isGood(this.solve(first, each), least, 2 * EXTRA_COST.delay),
    )

    // Past the plan's end the box is held for part of a cycle, and no more is spent than that takes.
    const heldUntil = end + CYCLES_PAST_END * (this.startOf(next) - ends[stage])
    const enough = 1 + ends.findIndex((last) => last >= heldUntil)
    if (enough > stage && enough < next) [next, this.preference] = [enough, PREFERENCE.least]

    const best = this.withLeastSize(this.withFewer(this.onPasses(this.size(first, next))))
    return {
      burns: best.burns,
      end: ends[stage],
      lastsUntil: this.startOf(best.next),
      isExceeded: best.optimum.excess > SERIOUS_EXCESS,
    }
  }

  /** From places in the orbit to burns on real passes. */
  private onPasses(rough: Sizing): Sizing {
    const { ends, control } = this.prediction
    const places = rough.burns
      .map(({ opportunity: { point, sign }, deltaVMps }) => ({
        angleRad: point.angleRad,
        sign,
        deltaVMps,
      }))
      .sort((a, b) => b.deltaVMps - a.deltaVMps)
    const joined =
      hasTwoSides(control) && this.requested === undefined ? vectorSum(places) : merged(places)
    const end = ends[this.stage]
    // A place in between may come too late on the last revolution, or the rules may leave no time there.
    return (
      this.tryOnly(this.passesAt(joined, end), rough) ??
      this.tryOnly(this.passesAt(joined, end - control.meter.periodS), rough) ??
      this.size(
        this.passesAt(rough.optimum.excess > SERIOUS_EXCESS ? joined : places, end),
        rough.next,
      )
    )
  }

  /** The latest passes that can give each place its Δv, each with room for a burn clear of the others. */
  private passesAt(places: readonly OrbitPlace[], until: number): Opportunity[] {
    const { opportunities, requested, rules } = this
    const spareMps = Math.max(
      SPARE_CAPACITY * total(places, ({ deltaVMps }) => deltaVMps),
      rules.minimumMps,
    )
    const offered: Opportunity[] = []
    for (const { angleRad, sign, deltaVMps } of places) {
      const passes =
        requested === undefined
          ? opportunities.passesLike(angleRad, sign, until, deltaVMps)
          : opportunities.requested(requested, deltaVMps).filter((each) => each.sign === sign)
      let leftMps = deltaVMps
      for (const pass of passes) {
        const roomS = -maximum(
          offered,
          (other) =>
            rules.durationS(other.maxMps) - 2 * (Math.abs(other.epoch - pass.epoch) - rules.gapS),
        )
        const maxMps = Math.min(
          pass.maxMps,
          spareMps,
          roomS < Infinity ? rules.deltaVMpsIn(Math.max(0, roomS)) : Infinity,
        )
        if (maxMps === 0 || maxMps < rules.minimumMps) continue
        offered.push({ ...pass, maxMps })
        if ((leftMps -= maxMps) <= 0) break
      }
    }
    return offered
  }

  /** Doing without the smallest burn pays if the others then do more each, or last nearly as long. */
  private withFewer(all: Sizing): Sizing {
    const { length } = all.burns
    if (length < 2 || length > FEW_BURNS) return all
    const [, ...others] = [...all.burns].sort((a, b) => a.deltaVMps - b.deltaVMps)
    const fewer = this.tryOnly(
      others.map(({ opportunity }) => opportunity),
      all,
    )
    const measures = [
      ({ burns }: Sizing): number => total(burns, ({ deltaVMps }) => deltaVMps),
      ({ next }: Sizing): number => this.startOf(next) - this.prediction.ends[this.stage],
    ]
    const pays =
      fewer && measures.some((measure) => measure(fewer) / (length - 1) > measure(all) / length)
    return pays ? this.withFewer(fewer) : all
  }

  /** A burn under the thruster's smallest is raised to that or dropped, whichever keeps the box better. */
  private withLeastSize(sizing: Sizing): Sizing {
    const { minimumMps: minMps } = this.rules
    const small = sizing.burns.find(
      ({ opportunity, deltaVMps }) => deltaVMps < minMps && !opportunity.minMps,
    )
    if (!small) return sizing
    const others = sizing.burns
      .filter((each) => each !== small)
      .map(({ opportunity }) => opportunity)
    const dropped = this.size(others, sizing.next)
    const raised = this.size([...others, { ...small.opportunity, minMps }], sizing.next)
    return this.withLeastSize(
      raised.optimum.excess < dropped.optimum.excess - NEGLIGIBLE_EXCESS ? raised : dropped,
    )
  }

  /** Sized to last the longest, if they serve about as well as `against`. */
  private tryOnly(offered: readonly Opportunity[], against: Sizing): Sizing | null {
    const serving = (next: number): Sizing | null => {
      const sizing = this.size(offered, next)
      return this.isGood(sizing.optimum, against.optimum, EXTRA_COST.merge) ? sizing : null
    }
    const [soonest, latest] = [this.stage + 1, against.next - 1]
    const asLong = serving(against.next)
    if (asLong || soonest > latest || !serving(soonest)) return asLong
    return serving(lastTrue(soonest, latest, latest, (next) => serving(next) !== null))
  }

  private size(offered: readonly Opportunity[], next: number): Sizing {
    const columns = offered.map((each) => ({ ...each, cost: this.preference * each.cost }))
    const optimum = this.solve(columns, next)
    const burns = optimum.burns.flatMap(({ column, deltaVMps }) => {
      const at = columns.findIndex((each) => each === column)
      return at === -1 ? [] : { opportunity: offered[at], deltaVMps }
    })
    return { optimum, burns, next }
  }

  /** With `first`, and every opportunity from the stage `next` on. */
  private solve(first: readonly Opportunity[], next: number): Optimum<Column> {
    return solveProgram(this.program, [
      ...first,
      ...this.stages.slice(next).flat(),
      ...this.prediction.terminalBurns,
    ])
  }

  private isGood(optimum: Optimum<Column>, against: Optimum<Column>, extra: number): boolean {
    return (
      optimum.excess <= against.excess + NEGLIGIBLE_EXCESS &&
      optimum.costMps <= against.costMps * (1 + extra) + this.rules.minimumMps / 2
    )
  }

  private startOf(stage: number): number {
    return stage === 0 ? this.prediction.options.from : this.prediction.ends[stage - 1]
  }
}

/** By bisection, for a test that holds at `low` and fails for good at some point. `guess` is tried first. */
function lastTrue(
  low: number,
  high: number,
  guess: number | null,
  holds: (value: number) => boolean,
): number {
  const likely = guess === null ? [] : [guess + 1, guess]
  while (low < high) {
    const tried =
      likely.find((value) => value > low && value <= high) ?? Math.ceil((low + high) / 2)
    if (holds(tried)) low = tried
    else high = tried - 1
  }
  return low
}
