export type BurnKind = 'raan' | 'trim' | 'in-plane' | 'departure' | 'arrival'

interface BurnTraits {
  readonly title: string
  /** A correction begins with a main burn. An arrival completes it, and a trim corrects what is left. */
  readonly role: 'main' | 'arrival' | 'trim'
  /** Where in the orbit it can be made. An arrival's time follows from its main burn's. */
  readonly opportunity: 'plane-intersection' | 'once-an-orbit' | 'anywhere' | 'none'
}

export const BURN_KINDS: Readonly<Record<BurnKind, BurnTraits>> = {
  raan: { title: 'RAAN burn', role: 'main', opportunity: 'plane-intersection' },
  trim: { title: 'trim', role: 'trim', opportunity: 'anywhere' },
  'in-plane': { title: 'in-plane', role: 'main', opportunity: 'anywhere' },
  departure: { title: 'departure', role: 'main', opportunity: 'once-an-orbit' },
  arrival: { title: 'arrival', role: 'arrival', opportunity: 'none' },
}

export function hasRole({ kind }: { readonly kind: BurnKind }, role: BurnTraits['role']): boolean {
  return BURN_KINDS[kind].role === role
}
