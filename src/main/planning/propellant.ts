/** The rocket equation. */
import type { Spacecraft } from '../../shared/scenario'

export interface Funding {
  readonly propellantKg: number
  readonly propellantLeftKg: number
  readonly durationS: number
  readonly funded: boolean
}

const STANDARD_GRAVITY_MPS2 = 9.80665

/** The Δv that a load of propellant can still give. */
export function deltaVFrom(propellantKg: number, spacecraft: Spacecraft): number {
  return exhaustSpeedMps(spacecraft) * Math.log1p(propellantKg / spacecraft.dryMassKg)
}

/**
 * Pays for burns in order. The first that the tank cannot cover is unfunded, and so is every later
 * one, since each assumes those before it. An unfunded burn shows the least it could need: what it
 * takes to end at the dry mass.
 */
export function fundBurns(deltaVsMps: readonly number[], spacecraft: Spacecraft): Funding[] {
  const exhaustMps = exhaustSpeedMps(spacecraft)
  let propellantLeftKg = spacecraft.propellantKg
  let funded = true
  return deltaVsMps.map((deltaVMps) => {
    const neededKg =
      -(spacecraft.dryMassKg + propellantLeftKg) * Math.expm1(-deltaVMps / exhaustMps)
    funded &&= neededKg <= propellantLeftKg
    if (funded) propellantLeftKg -= neededKg
    const propellantKg = funded
      ? neededKg
      : spacecraft.dryMassKg * Math.expm1(deltaVMps / exhaustMps)
    const durationS = (propellantKg * exhaustMps) / spacecraft.thrustN
    return { propellantKg, propellantLeftKg, durationS, funded }
  })
}

function exhaustSpeedMps({ ispS }: Spacecraft): number {
  return ispS * STANDARD_GRAVITY_MPS2
}
