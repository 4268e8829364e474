export type BurnKind = 'raan' | 'trim' | 'in-plane' | 'out-of-plane' | 'departure' | 'arrival'

/** The axes in which a finite burn holds its direction: inertial, or turning with the orbit. */
export type ThrustFrame = 'gcrf' | 'rtn'

interface BurnTraits {
  readonly title: string
  /** A correction begins with a main burn. An arrival completes it, and a trim corrects what is left. */
  readonly role: 'main' | 'arrival' | 'trim'
  /** Where in the orbit it can be made. An arrival's time follows from its main burn's. */
  readonly opportunity: 'plane-intersection' | 'once-an-orbit' | 'anywhere' | 'none'
  /** A large turn of the plane is held inertially. A small one, like a push along the orbit, follows the orbit. */
  readonly thrustFrame: ThrustFrame
}

export const BURN_KINDS: Readonly<Record<BurnKind, BurnTraits>> = {
  raan: {
    title: 'RAAN burn',
    role: 'main',
    opportunity: 'plane-intersection',
    thrustFrame: 'gcrf',
  },
  trim: { title: 'trim', role: 'trim', opportunity: 'anywhere', thrustFrame: 'rtn' },
  'in-plane': { title: 'in-plane', role: 'main', opportunity: 'anywhere', thrustFrame: 'rtn' },
  'out-of-plane': {
    title: 'out-of-plane',
    role: 'main',
    opportunity: 'once-an-orbit',
    thrustFrame: 'rtn',
  },
  departure: {
    title: 'departure',
    role: 'main',
    opportunity: 'once-an-orbit',
    thrustFrame: 'gcrf',
  },
  arrival: { title: 'arrival', role: 'arrival', opportunity: 'none', thrustFrame: 'gcrf' },
}

export function describeHold(frame: ThrustFrame): string {
  return frame === 'gcrf' ? 'held fixed in GCRF' : 'held fixed in RTN, turning with the orbit'
}

export function hasRole({ kind }: { readonly kind: BurnKind }, role: BurnTraits['role']): boolean {
  return BURN_KINDS[kind].role === role
}

/** Whether its purpose is to turn the plane. The two legs of a transfer do, by way of another orbit. */
export function isOutOfPlane({ kind }: { readonly kind: BurnKind }): boolean {
  return kind !== 'in-plane' && kind !== 'trim'
}

/** The Δv of the burns in the plane, and of those out of it. */
export function deltaVByPlane(
  burns: readonly { readonly kind: BurnKind; readonly deltaVMps: number }[],
): { inPlaneDeltaVMps: number; outOfPlaneDeltaVMps: number } {
  const sums = { inPlaneDeltaVMps: 0, outOfPlaneDeltaVMps: 0 }
  for (const burn of burns)
    sums[isOutOfPlane(burn) ? 'outOfPlaneDeltaVMps' : 'inPlaneDeltaVMps'] += burn.deltaVMps
  return sums
}
