type BurnModel = 'impulse' | 'finite'

export function defaultBurnsOf(kind: string): BurnModel {
  return kind === 'optimal' ? 'finite' : 'impulse'
}

/** The settings under another strategy. Burns left at one strategy's default take the other's. */
export function withKind<T extends { kind: string; burns: BurnModel }>(
  strategy: T,
  kind: string,
): T {
  const isDefault = strategy.burns === defaultBurnsOf(strategy.kind)
  return { ...strategy, kind, burns: isDefault ? defaultBurnsOf(kind) : strategy.burns }
}
