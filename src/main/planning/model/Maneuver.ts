import type { BurnKind } from '../../../shared/plan'

/** What makes a burn the same burn in every revision. */
export interface BurnName {
  readonly satellite: string
  readonly campaign: number
  readonly kind: BurnKind
  /** From 1. A burn that makes up for another is the next attempt. */
  readonly attempt: number
}

/** Such as `A01-C03-raan`, and `A01-C03-raan-2` for a second attempt. */
export function burnId({ satellite, campaign, kind, attempt }: BurnName): string {
  const first = `${satellite}-C${String(campaign).padStart(2, '0')}-${kind}`
  return attempt === 1 ? first : `${first}-${attempt}`
}

export function burnName(id: string): BurnName {
  const [, satellite, campaign, kind, attempt = '1'] =
    /^(\w+)-C(\d+)-(.+?)(?:-(\d+))?$/.exec(id) ?? []
  return { satellite, campaign: Number(campaign), kind: kind as BurnKind, attempt: Number(attempt) }
}
