/** The linear program: the burns of least cost that keep every check within its limit. */
import { DualSimplex } from '../../../astro/math/DualSimplex'
import { total } from '../../../astro/math/statistics'
import { sizeOf, type BoundValue } from './bounds'
import { dot, NO_EFFECT, plus, type Effect, type Gradient } from './LinearModel'

/** A bound at one time, in units of its limit. */
export interface Check {
  readonly epoch: number
  readonly deviation: BoundValue
  readonly gradient: BoundValue<Gradient>
  /** Checks of one stage share one measure of how far they are exceeded. */
  readonly stage: number
}

/** A variable of the program: a burn of unknown size. */
export interface Column {
  readonly epoch: number
  /** Of each m/s. */
  readonly effect: Effect
  readonly cost: number
  readonly maxMps: number
  readonly minMps?: number
  /** Columns that compete for the same time share this, and its limit on their sum. */
  readonly shared?: { readonly maxMps: number }
}

export interface Program {
  /** In time order. */
  readonly checks: readonly Check[]
  readonly stages: number
  /** A typical Δv, which scales the variables. */
  readonly unitMps: number
  /** What a stage spent one limit outside costs. A violation that takes more to prevent is left. */
  readonly excessPriceMps: number
  /** A deviation peaks just before or after a burn, which may lie between the checks. */
  checksAt(epoch: number): readonly Check[]
}

export interface Optimum<C extends Column> {
  /** In time order. */
  readonly burns: readonly { readonly column: C; readonly deltaVMps: number }[]
  readonly costMps: number
  /** By how many limits the checks are exceeded, summed over the stages. */
  readonly excess: number
}

/** As a part of a limit. */
const TOLERANCE = 0.005
const MAX_CUTS = 600
/** Slack rows are dropped at this interval. Sooner, and the same ones would keep coming back. */
const CUTS_BETWEEN_DROPS = 12

/**
 * Kelley's cutting-plane method. Of the thousands of checks, a few decide the answer, so only the one
 * that is most exceeded is added at each round, as the tangent to its cone.
 */
export function solveProgram<C extends Column>(
  program: Program,
  columns: readonly C[],
): Optimum<C> {
  const { stages, unitMps } = program
  const simplex = new DualSimplex(
    [
      ...columns.map(({ cost }) => cost),
      ...Array<number>(stages).fill(program.excessPriceMps / unitMps),
    ],
    [...columns.map(({ maxMps }) => maxMps / unitMps), ...Array<number>(stages).fill(Infinity)],
  )
  const row = new Float64Array(columns.length + stages)
  const constrain = (coefficientOf: (column: C) => number, limit: number, stage = -1): boolean => {
    row.fill(0, columns.length)
    for (let at = 0; at < columns.length; at++) row[at] = coefficientOf(columns[at])
    if (stage >= 0) row[columns.length + stage] = -1
    return simplex.constrain(row, limit)
  }

  for (let cuts = 1; ; cuts++) {
    const { solution } = simplex
    const burns = [...solution]
      .filter(([at]) => at < columns.length)
      .map(([at, size]) => ({ column: columns[at], deltaVMps: size * unitMps }))
      .sort((a, b) => a.column.epoch - b.column.epoch)
    const excesses = Array.from(
      { length: stages },
      (_, stage) => solution.get(columns.length + stage) ?? 0,
    )

    const size = sizeBroken(columns, burns)
    const worst = size ? null : worstCheck(program, burns, excesses)
    if (cuts % CUTS_BETWEEN_DROPS === 0 && cuts < MAX_CUTS / 2) simplex.dropSlackRows()
    const isCut =
      cuts < MAX_CUTS &&
      (size
        ? constrain(
            (column) => (size.has(column) ? size.sign : 0),
            (size.sign * size.limitMps) / unitMps,
          )
        : worst !== null &&
          constrain(
            ({ epoch, effect }) =>
              epoch <= worst.epoch ? unitMps * dot(worst.gradient, effect) : 0,
            worst.room,
            worst.stage,
          ))
    if (isCut) continue
    return {
      burns: burns.map(({ column, deltaVMps }) => ({
        column,
        deltaVMps: Math.min(deltaVMps, column.maxMps),
      })),
      costMps: total(burns, ({ column, deltaVMps }) => column.cost * deltaVMps),
      excess: total(excesses, (each) => each) + (worst?.excess ?? 0),
    }
  }
}

/** A limit on the size of burns that the solution breaks: an upper one, or with a negative sign a lower one. */
function sizeBroken<C extends Column>(
  columns: readonly C[],
  burns: Optimum<C>['burns'],
): { has: (column: C) => boolean; sign: number; limitMps: number } | null {
  const spentOn = (has: (column: C) => boolean): number =>
    total(burns, ({ column, deltaVMps }) => (has(column) ? deltaVMps : 0))
  for (const shared of new Set(burns.map(({ column }) => column.shared))) {
    const has = (each: C): boolean => each.shared === shared
    if (shared && spentOn(has) > shared.maxMps * (1 + 1e-6))
      return { has, sign: 1, limitMps: shared.maxMps }
  }
  for (const column of columns) {
    if (!column.minMps) continue
    const has = (each: C): boolean => each === column
    if (spentOn(has) < column.minMps * (1 - 1e-6)) return { has, sign: -1, limitMps: column.minMps }
  }
  return null
}

interface Cut {
  readonly epoch: number
  readonly stage: number
  readonly gradient: Gradient
  /** What the burns may add along the gradient. */
  readonly room: number
  readonly excess: number
}

function worstCheck(
  program: Program,
  burns: Optimum<Column>['burns'],
  excesses: readonly number[],
): Cut | null {
  const worst = { excess: TOLERANCE, check: null as Check | null, effect: NO_EFFECT }
  const examine = (check: Check, effect: Effect): void => {
    const excess = sizeOf(predicted(check, effect)) - 1 - excesses[check.stage]
    if (excess > worst.excess) Object.assign(worst, { excess, check, effect })
  }
  let [sum, next] = [NO_EFFECT, 0]
  for (const check of program.checks) {
    for (; next < burns.length && burns[next].column.epoch <= check.epoch; next++) {
      const { column, deltaVMps } = burns[next]
      const isFirstThen = next === 0 || burns[next - 1].column.epoch < column.epoch - 1
      if (isFirstThen) for (const corner of program.checksAt(column.epoch - 1)) examine(corner, sum)
      sum = plus(sum, deltaVMps, column.effect)
      const isLastThen = (burns.at(next + 1)?.column.epoch ?? Infinity) > column.epoch + 1
      if (isLastThen) for (const corner of program.checksAt(column.epoch + 1)) examine(corner, sum)
    }
    examine(check, sum)
  }
  if (!worst.check) return null

  const { epoch, stage, deviation, gradient } = worst.check
  const [mean, x, y] = predicted(worst.check, worst.effect)
  const swing = Math.hypot(x, y) || 1
  const outwards = [Math.sign(mean), x / swing, y / swing]
  return {
    epoch,
    stage,
    gradient: gradient.reduce((sum, part, at) => plus(sum, outwards[at], part), NO_EFFECT),
    room: 1 - dot(outwards, deviation),
    excess: worst.excess,
  }
}

function predicted({ deviation, gradient }: Check, effect: Effect): BoundValue {
  const hasSwing = gradient[1] !== NO_EFFECT
  return [
    deviation[0] + dot(gradient[0], effect),
    hasSwing ? deviation[1] + dot(gradient[1], effect) : 0,
    hasSwing ? deviation[2] + dot(gradient[2], effect) : 0,
  ]
}
