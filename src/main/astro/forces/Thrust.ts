import { scale, unit, type Vector3 } from '../math/vector'
import { massFlowKgPerS, type FiniteBurn } from '../orbits/FiniteBurn'
import { fromRtn } from '../orbits/OrbitState'
import type { Force, ForceState, MutableVector } from './Force'

/** A burn's thrust, as if it never stopped. The arc that flies it runs from ignition to cut-off. */
export class Thrust implements Force {
  readonly usesVelocity: boolean
  readonly massFlowKgPerS: number

  constructor(private readonly burn: FiniteBurn) {
    this.usesVelocity = burn.frame !== 'gcrf'
    this.massFlowKgPerS = massFlowKgPerS(burn)
  }

  accelerate(state: Readonly<ForceState>, out: MutableVector): void {
    const [x, y, z] = this.directionAt(state)
    const sizeKmps2 = this.burn.thrustN / state.massKg / 1000
    out.x = sizeKmps2 * x
    out.y = sizeKmps2 * y
    out.z = sizeKmps2 * z
  }

  private directionAt({ epoch, x, y, z, vx, vy, vz }: Readonly<ForceState>): Vector3 {
    const { frame, direction } = this.burn
    switch (frame) {
      case 'gcrf':
        return direction
      case 'rtn':
        return fromRtn({ epoch, positionKm: [x, y, z], velocityKmps: [vx, vy, vz] }, direction)
      case 'velocity':
        return scale(unit([vx, vy, vz]), direction[0])
    }
  }
}
