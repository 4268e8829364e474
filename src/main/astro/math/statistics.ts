export function median(values: readonly number[]): number {
  const sorted = [...values].sort((a, b) => a - b)
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2
}

export function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length
}

/** At most `count` items, evenly spread, with the last always among them. */
export function thin<T>(items: readonly T[], count: number): T[] {
  const stride = Math.ceil(items.length / count)
  return items.filter((_, index) => (items.length - 1 - index) % stride === 0)
}

/** At most `maxCount` items, at even steps from the first. */
export function spreadOver<T>(items: readonly T[], maxCount: number): T[] {
  const count = Math.min(items.length, maxCount)
  return Array.from({ length: count }, (_, at) => items[Math.floor((at * items.length) / count)])
}

export function total<T>(items: readonly T[], valueOf: (item: T) => number): number {
  return items.reduce((sum, item) => sum + valueOf(item), 0)
}

/** Unlike `Math.max(...values)`, it takes a list of any length. −∞ for an empty one. */
export function maximum<T>(items: readonly T[], valueOf: (item: T) => number): number {
  return items.reduce((max, item) => Math.max(max, valueOf(item)), -Infinity)
}
