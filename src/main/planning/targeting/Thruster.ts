import type { ThrustFrame } from '../../../shared/burnKinds'
import type { Spacecraft } from '../../../shared/scenario'
import { norm, unit } from '../../astro/math/vector'
import { toRtn } from '../../astro/orbits/OrbitState'
import { later, type Instant } from '../../astro/time/Instant'
import { fundBurn, type Tank } from '../fuel/ledger'
import { deltaVBetween, exhaustSpeedMps } from '../fuel/rocket'
import type { Candidate, Firing } from '../model/Maneuver'

/** A shorter burn is spread over this, since times in exports resolve only a microsecond. */
const MIN_DURATION_S = 1e-5

/** Turns a Δv into a finite burn, with the mass and the duration that the ledger gives it. */
export class Thruster {
  private readonly tank: Tank

  constructor(
    private readonly spacecraft: Spacecraft,
    propellantLeftKg: number,
    funded = true,
  ) {
    this.tank = { propellantLeftKg, funded }
  }

  get massKg(): number {
    return this.spacecraft.dryMassKg + this.tank.propellantLeftKg
  }

  after(deltaVMps: number): Thruster {
    const { propellantLeftKg, funded } = fundBurn(deltaVMps, this.tank, this.spacecraft)
    return new Thruster(this.spacecraft, propellantLeftKg, funded)
  }

  durationS(deltaVMps: number): number {
    return fundBurn(deltaVMps, this.tank, this.spacecraft).durationS
  }

  /** The inverse of `durationS`, or a little under it once the tank is empty. */
  deltaVMpsIn(durationS: number): number {
    const { spacecraft } = this
    const usedKg = (durationS * spacecraft.thrustN) / exhaustSpeedMps(spacecraft)
    const fromKg = Math.max(usedKg, this.tank.propellantLeftKg)
    return deltaVBetween(fromKg, fromKg - usedKg, spacecraft)
  }

  /** Centred on the maneuver's epoch, unless it would then ignite before `notBefore`. */
  fire({ epoch, before, deltaVGcrfMps }: Candidate, frame: ThrustFrame, notBefore: number): Firing {
    const { spacecraft } = this
    const funding = fundBurn(norm(deltaVGcrfMps), this.tank, spacecraft)
    const wantedS = Math.max(MIN_DURATION_S, funding.durationS)
    const ignition = Math.max(notBefore, epoch - wantedS / 2) as Instant
    // An instant resolves 0.1 µs, so the thrust is matched to the duration that will be flown.
    const durationS = later(ignition, wantedS) - ignition
    return {
      epoch,
      ignition,
      durationS,
      thrustN: (spacecraft.thrustN * funding.durationS) / durationS,
      ispS: spacecraft.ispS,
      frame,
      direction: unit(frame === 'rtn' ? toRtn(before, deltaVGcrfMps) : deltaVGcrfMps),
      massKg:
        spacecraft.dryMassKg +
        funding.propellantKg +
        (funding.funded ? funding.propellantLeftKg : 0),
    }
  }
}
