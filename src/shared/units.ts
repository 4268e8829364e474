/** Units that suit the figures shown: a year of tangential burns takes grams, and one plane change 100 kg. */
export interface DisplayUnit {
  readonly unit: string
  /** Turns kg or m/s into `unit`. */
  readonly factor: number
  readonly decimals: number
}

const THOUSANDTHS = { kg: 'g', 'm/s': 'mm/s' } as const
export type BaseUnit = keyof typeof THOUSANDTHS

/** One unit for all of `values`, in which the largest has at least three significant digits. */
export function unitFor(base: BaseUnit, values: readonly number[]): DisplayUnit {
  const largest = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0)
  if (largest >= 1 || largest === 0) return { unit: base, factor: 1, decimals: 2 }
  return {
    unit: THOUSANDTHS[base],
    factor: 1000,
    decimals: largest >= 0.01 ? 1 : largest >= 0.001 ? 2 : 3,
  }
}
