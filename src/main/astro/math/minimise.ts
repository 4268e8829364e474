export type Pair = readonly [number, number]

export interface Search {
  readonly from: Pair
  readonly to: Pair
  /** Points of the first grid along each variable. */
  readonly points: Pair
  /** How many times the step is then halved around the best of them. */
  readonly refinements: number
}

export interface Minimum {
  readonly at: Pair
  readonly value: number
}

/** The points of a search's grid, the second variable running fastest. */
export function gridOf({ from, to, points }: Search): Pair[] {
  const along = (axis: 0 | 1): number[] =>
    Array.from(
      { length: points[axis] },
      (_, index) => from[axis] + ((to[axis] - from[axis]) * index) / Math.max(1, points[axis] - 1),
    )
  return along(0).flatMap((first) => along(1).map((second): Pair => [first, second]))
}

/** A grid search, then a compass search from its best point. Neither needs `cost` to be smooth. */
export function minimise(
  cost: (at: Pair) => number,
  search: Search,
  known?: readonly Minimum[],
): Minimum {
  const { from, to, points, refinements } = search
  const least = (a: Minimum, b: Minimum): Minimum =>
    b.value < a.value || Number.isNaN(a.value) ? b : a
  let best = (known ?? gridOf(search).map((at) => ({ at, value: cost(at) }))).reduce(least)
  for (let halving = 1; halving <= refinements;) {
    const centre = best
    const moved = (axis: 0 | 1, side: number): number => {
      const step = (to[axis] - from[axis]) / Math.max(1, points[axis] - 1) / 2 ** halving
      return Math.max(from[axis], Math.min(to[axis], centre.at[axis] + side * step))
    }
    for (const first of [-1, 0, 1]) {
      for (const second of [-1, 0, 1]) {
        const at: Pair = [moved(0, first), moved(1, second)]
        if (at[0] !== centre.at[0] || at[1] !== centre.at[1])
          best = least(best, { at, value: cost(at) })
      }
    }
    if (best === centre) halving++
  }
  return best
}

/** The minimum value of a function that is unimodal between `from` and `to`. */
export function goldenSection(cost: (at: number) => number, from: number, to: number): number {
  const part = (3 - Math.sqrt(5)) / 2
  // The ends trade places as the bracket shrinks, so that the probe is always towards `far`.
  let [near, far, best] = [from, to, from + part * (to - from)]
  let least = cost(best)
  while (Math.abs(far - near) > 1e-9 * Math.abs(to - from)) {
    const probe = best + part * (far - best)
    const value = cost(probe)
    if (value < least) [near, best, least] = [best, probe, value]
    else [near, far] = [probe, near]
  }
  return least
}
