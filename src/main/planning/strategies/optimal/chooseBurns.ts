/**
 * Turns the program's least Δv into few burns. Many plans cost about the least, so the next burns are
 * put off for as long as that holds, and then sized to put off the ones after them.
 */
import { TURN_RAD, wrapSigned } from '../../../astro/math/angles'
import { total } from '../../../astro/math/statistics'
import type { BurnRules } from './BurnRules'
import type { Lookahead } from './Lookahead'
import { Opportunities, type Opportunity } from './Opportunities'
import { solveProgram, type Column, type Optimum } from './solveProgram'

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
export const SERIOUS_EXCESS = 0.05
/** Weights on the next burns, which make them the largest or the smallest that serve. */
const PREFERENCE = { most: 0.999, least: 1.1 }
const CYCLES_PAST_END = 1 / 4
const FEW_BURNS = 4
/** Burns of one sign that are nearer than this round the orbit become one. */
const MERGED_RAD = TURN_RAD / 7
/** A pass leaves room for this multiple of all the Δv that is expected in its stage. */
const SPARE_CAPACITY = 2

/** `end` is the plan's. With `requested`, the one burn is made at that time. */
export function chooseBurns(
  lookahead: Lookahead,
  rules: BurnRules,
  end: number,
  requested?: number,
): Choice {
  const { control, forecast, ends, options } = lookahead
  const opportunities = new Opportunities(lookahead, rules)
  const startOf = (stage: number): number =>
    stage === 0 ? options.from : (ends.at(stage - 1) ?? Infinity)
  const stages = opportunities.byStage()
  const solve = (first: readonly Opportunity[], next: number): Optimum<Column> =>
    solveProgram(lookahead, [...first, ...stages.slice(next).flat(), ...lookahead.closing])

  const fixed = requested === undefined ? null : opportunities.requested(requested)
  const least = fixed ? solve(fixed, 1) : solve([], 0)
  const isGood = (solution: Optimum<Column>, extra: number, against = least): boolean =>
    solution.excess <= against.excess + NEGLIGIBLE_EXCESS &&
    solution.costMps <= against.costMps * (1 + extra) + rules.minimumMps / 2

  const atExit = ends.findIndex((last) => last >= (forecast.exit ?? -Infinity))
  const stage = fixed
    ? 0
    : lastTrue(0, ends.length - 1, atExit, (first) => isGood(solve([], first), EXTRA_COST.delay))
  const first = fixed ?? stages[stage]
  const latest = lastTrue(stage + 1, ends.length, null, (next) =>
    isGood(solve(first, next), 2 * EXTRA_COST.delay),
  )

  // Past the plan's end the box is held for part of a cycle, and no more is spent than that takes.
  const stageAt = (epoch: number): number => 1 + ends.findIndex((last) => last >= epoch)
  const cycleS = startOf(latest) - ends[stage]
  const enough = stageAt(end + CYCLES_PAST_END * cycleS)
  const isLast = enough > stage && enough < latest
  const favour = isLast ? PREFERENCE.least : PREFERENCE.most
  const size = (offered: readonly Opportunity[], next: number): Sized => {
    const columns = offered.map((opportunity) => ({
      ...opportunity,
      cost: favour * opportunity.cost,
    }))
    const solution = solve(columns, next)
    const burns = solution.burns.flatMap(({ column, deltaVMps }) => {
      const at = columns.indexOf(column as Opportunity)
      return at === -1 ? [] : { opportunity: offered[at], deltaVMps }
    })
    return { solution, burns, next }
  }

  const rough = size(first, isLast ? enough : latest)
  const roughMps = total(rough.burns, (each) => each.deltaVMps)
  const onPasses = (places: readonly OrbitPlace[], until: number): Opportunity[] => {
    const offered: Opportunity[] = []
    for (const { angleRad, sign, deltaVMps } of places) {
      const passes =
        requested === undefined
          ? opportunities.passesLike(angleRad, sign, options.from, until, deltaVMps)
          : opportunities.requested(requested, deltaVMps).filter((each) => each.sign === sign)
      offered.push(...enoughPasses(passes, deltaVMps, roughMps, offered, rules))
    }
    return offered
  }
  const places = rough.burns
    .map(({ opportunity: { point, sign }, deltaVMps }) => ({
      angleRad: point.angleRad,
      sign,
      deltaVMps,
    }))
    .sort((a, b) => b.deltaVMps - a.deltaVMps)
  const joined =
    opportunities.hasTwoSides && requested === undefined ? vectorSum(places) : merged(places)
  /** Sized to last the longest, if they serve about as well as `against`. */
  const tryOnly = (offered: readonly Opportunity[], against: Sized): Sized | null => {
    const tried = new Map<number, Sized>()
    const serves = (next: number): boolean =>
      isGood(
        tried.set(next, size(offered, next)).get(next)?.solution ?? least,
        EXTRA_COST.merge,
        against.solution,
      )
    if (!serves(against.next) && (against.next === stage + 1 || !serves(stage + 1))) return null
    return (
      tried.get(
        tried.size === 1
          ? against.next
          : lastTrue(stage + 1, against.next - 1, against.next - 1, serves),
      ) ?? null
    )
  }
  // The place in between may come too late on the last revolution, or the rules may leave no time there.
  let best =
    tryOnly(onPasses(joined, ends[stage]), rough) ??
    tryOnly(onPasses(joined, ends[stage] - control.meter.periodS), rough) ??
    size(
      onPasses(rough.solution.excess > SERIOUS_EXCESS ? joined : places, ends[stage]),
      rough.next,
    )

  // Doing without the smallest of a few burns pays if the others then do more each, or last nearly as long.
  while (best.burns.length > 1 && best.burns.length <= FEW_BURNS) {
    const all = best
    const [, ...others] = [...all.burns]
      .sort((a, b) => a.deltaVMps - b.deltaVMps)
      .map(({ opportunity }) => opportunity)
    const fewer = tryOnly(others, all)
    if (!fewer) break
    const perBurn = (valueOf: (each: Sized) => number): number =>
      valueOf(fewer) / others.length - valueOf(all) / all.burns.length
    const isBetter =
      perBurn(({ burns }) => total(burns, (each) => each.deltaVMps)) > 0 ||
      perBurn(({ next }) => startOf(next) - ends[stage]) > 0
    if (!isBetter) break
    best = fewer
  }
  const { next } = best
  best = withLeastSize(best, rules.minimumMps, (some) => size(some, next))
  return {
    burns: best.burns,
    end: ends[stage],
    lastsUntil: startOf(next),
    isExceeded: best.solution.excess > SERIOUS_EXCESS,
  }
}

interface Sized {
  readonly solution: Optimum<Column>
  readonly burns: readonly ChosenBurn[]
  /** The first stage that later burns were offered in. */
  readonly next: number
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

/** A Δv at one place in the orbit, on no pass in particular. */
interface OrbitPlace {
  readonly angleRad: number
  readonly sign: number
  readonly deltaVMps: number
}

/** Turns of the plane add as vectors. */
function vectorSum(places: readonly OrbitPlace[]): OrbitPlace[] {
  const x = total(places, ({ angleRad, sign, deltaVMps }) => sign * deltaVMps * Math.cos(angleRad))
  const y = total(places, ({ angleRad, sign, deltaVMps }) => sign * deltaVMps * Math.sin(angleRad))
  return places.length === 0
    ? []
    : [{ angleRad: Math.atan2(y, x), sign: 1, deltaVMps: Math.hypot(x, y) }]
}

/** Neighbours of one sign become one, at their mean place. */
function merged(places: readonly OrbitPlace[]): OrbitPlace[] {
  const groups: OrbitPlace[][] = []
  for (const place of places) {
    const near = groups.find(
      ([first]) =>
        first.sign === place.sign &&
        Math.abs(wrapSigned(place.angleRad - first.angleRad)) < MERGED_RAD,
    )
    if (near) near.push(place)
    else groups.push([place])
  }
  return groups.map((group) => ({
    angleRad: vectorSum(group.map((each) => ({ ...each, sign: 1 })))[0].angleRad,
    sign: group[0].sign,
    deltaVMps: total(group, ({ deltaVMps }) => deltaVMps),
  }))
}

/** The latest passes that can give a Δv, each with room for a burn clear of those already `offered`. */
function enoughPasses(
  passes: Iterable<Opportunity>,
  deltaVMps: number,
  allMps: number,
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
      Math.max(SPARE_CAPACITY * allMps, rules.minimumMps),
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
