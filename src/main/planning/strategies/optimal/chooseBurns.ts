/**
 * Turns the program's least Δv into few burns. Many plans cost about the least, so the next burns are
 * put off for as long as that holds, and then sized to put off the ones after them.
 */
import { TURN_RAD, wrapSigned } from '../../../astro/math/angles'
import { total } from '../../../astro/math/statistics'
import type { BurnRules } from './BurnRules'
import type { Lookahead } from './Lookahead'
import { Opportunities, type Opportunity } from './Opportunities'
import { solveProgram, type Column, type Solution } from './solveProgram'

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

/** Putting off a burn, or doing without one, may add this part to the Δv of the whole lookahead. */
const EXTRA_COST = { delay: 0.01, merge: 0.03 }
/** As a part of a limit. Less is within the margin. */
const NEGLIGIBLE_EXCESS = 0.01
/** Breaks ties between burning now and later. */
const PREFERENCE = 1e-3
/** Burns of one sign that are nearer than this round the orbit become one. */
const MERGED_RAD = TURN_RAD / 7
/** A pass leaves room for this multiple of the Δv that is expected of it. */
const SPARE_CAPACITY = 2

/** `end` is the plan's. With `requested`, the one burn is made at that time. */
export function chooseBurns(
  lookahead: Lookahead,
  rules: BurnRules,
  end: number,
  requested?: number,
): Choice {
  const { control, forecast, ends, options } = lookahead
  const opportunities = new Opportunities(control, forecast.samples, rules)
  const startOf = (stage: number): number =>
    stage === 0 ? options.from : (ends.at(stage - 1) ?? Infinity)
  const stages = ends.map((last, stage) => opportunities.within(startOf(stage), last))
  const solve = (first: readonly Opportunity[], next: number): Solution<Column> =>
    solveProgram(lookahead, [...first, ...stages.slice(next).flat(), ...lookahead.closing])

  const fixed = requested === undefined ? null : opportunities.requested(requested)
  const least = fixed ? solve(fixed, 1) : solve([], 0)
  const isGood = (solution: Solution<Column>, extra: number, against = least): boolean =>
    solution.excess <= against.excess * (1 + extra) + NEGLIGIBLE_EXCESS &&
    solution.costMps <= against.costMps * (1 + extra) + rules.minimumMps / 2

  const atExit = ends.findIndex((last) => last >= (forecast.exit ?? -Infinity))
  const stage = fixed
    ? 0
    : lastTrue(0, ends.length - 1, atExit, (first) => isGood(solve([], first), EXTRA_COST.delay))
  const first = fixed ?? stages[stage]
  const latest = lastTrue(stage + 1, ends.length, null, (next) =>
    isGood(solve(first, next), 2 * EXTRA_COST.delay),
  )

  // Past the plan's end the box is held for half a cycle, and no more is spent than that takes.
  const enough = ends.findIndex((last) => last >= end + (startOf(latest) - ends[stage]) / 2) + 1
  const isLast = enough > stage && enough < latest
  const next = isLast ? enough : latest
  const favoured = (each: Opportunity): Opportunity => ({
    ...each,
    cost: each.cost * (1 + (isLast ? PREFERENCE : -PREFERENCE)),
  })
  const size = (offered: readonly Opportunity[]): Sized => {
    const solution = solve(offered, next)
    const burns = solution.burns.flatMap(({ column, deltaVMps }) =>
      offered.includes(column as Opportunity)
        ? { opportunity: column as Opportunity, deltaVMps }
        : [],
    )
    return { solution, burns }
  }

  const rough = size(first.map(favoured))
  const offered: Opportunity[] = []
  const passes = merged(rough.burns).map(({ angleRad, sign, deltaVMps }) => {
    const found =
      requested === undefined
        ? opportunities.passesOf(angleRad, sign, options.from, ends[stage], deltaVMps)
        : opportunities.requested(requested, deltaVMps).filter((each) => each.sign === sign)
    const group = enoughPasses(found, deltaVMps, offered, rules).map(favoured)
    offered.push(...group)
    return group
  })
  let best = size(offered)
  // Each place but one may be done without, the least used first.
  for (const group of passes.slice(1).reverse()) {
    const fewer = size(
      best.burns.map(({ opportunity }) => opportunity).filter((each) => !group.includes(each)),
    )
    if (isGood(fewer.solution, EXTRA_COST.merge, best.solution)) best = fewer
  }
  best = withLeastSize(best, rules.minimumMps, size)
  return {
    burns: best.burns,
    end: ends[stage],
    lastsUntil: startOf(next),
    isExceeded: best.solution.excess > 5 * NEGLIGIBLE_EXCESS,
  }
}

interface Sized {
  readonly solution: Solution<Column>
  readonly burns: readonly ChosenBurn[]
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

/** Neighbouring burns as one at their mean place, the largest first. */
function merged(
  burns: readonly ChosenBurn[],
): { angleRad: number; sign: number; deltaVMps: number }[] {
  const groups: ReturnType<typeof merged> = []
  for (const { opportunity, deltaVMps } of [...burns].sort((a, b) => b.deltaVMps - a.deltaVMps)) {
    const { sign, point } = opportunity
    const near = groups.find(
      (each) =>
        each.sign === sign && Math.abs(wrapSigned(point.angleRad - each.angleRad)) < MERGED_RAD,
    )
    if (near) {
      const apartRad = point.angleRad - near.angleRad
      near.angleRad += Math.atan2(
        deltaVMps * Math.sin(apartRad),
        near.deltaVMps + deltaVMps * Math.cos(apartRad),
      )
      near.deltaVMps += deltaVMps
    } else groups.push({ angleRad: point.angleRad, sign, deltaVMps })
  }
  return groups
}

/** The latest passes that can give a Δv, each with room for a burn clear of those already `offered`. */
function enoughPasses(
  passes: Iterable<Opportunity>,
  deltaVMps: number,
  offered: readonly Opportunity[],
  rules: BurnRules,
): Opportunity[] {
  const taken: Opportunity[] = []
  for (const pass of passes) {
    const roomsS = [...offered, ...taken.slice(-1)].map(
      (other) =>
        2 * (Math.abs(other.epoch - pass.epoch) - rules.gapS) - rules.durationS(other.maxMps),
    )
    const roomMps = roomsS.map((roomS) => rules.deltaVMpsIn(Math.max(0, roomS)))
    const maxMps = Math.min(
      pass.maxMps,
      Math.max(SPARE_CAPACITY * deltaVMps, rules.minimumMps),
      ...roomMps,
    )
    if (maxMps > 0 && maxMps >= rules.minimumMps) taken.push({ ...pass, maxMps })
    if (total(taken, (each) => each.maxMps) >= deltaVMps) break
  }
  return taken
}

/** A burn under the thruster's smallest is raised to that or dropped, whichever keeps the box better. */
function withLeastSize(
  given: Sized,
  minMps: number,
  size: (offered: readonly Opportunity[]) => Sized,
): Sized {
  let best = given
  for (;;) {
    const small = best.burns.find(
      ({ opportunity, deltaVMps }) => deltaVMps < minMps && !opportunity.minMps,
    )
    if (!small) return best
    const others = best.burns.filter((each) => each !== small).map(({ opportunity }) => opportunity)
    const [dropped, raised] = [others, [...others, { ...small.opportunity, minMps }]].map(size)
    best = raised.solution.excess < dropped.solution.excess - NEGLIGIBLE_EXCESS ? raised : dropped
  }
}
