/** Tsiolkovsky's rocket equation: Δv = g₀ Isp ln(m₀ / m₁). */
import type { Spacecraft } from '../../../shared/scenario'
import { STANDARD_GRAVITY_MPS2 } from '../../astro/orbits/FiniteBurn'

/** The Δv got by draining the tank from one level to another. */
export function deltaVBetween(fromKg: number, toKg: number, spacecraft: Spacecraft): number {
  return exhaustSpeedMps(spacecraft) * Math.log1p((fromKg - toKg) / (spacecraft.dryMassKg + toKg))
}

/** The propellant for a Δv that starts with `propellantKg` in the tank. */
export function propellantFor(
  deltaVMps: number,
  propellantKg: number,
  spacecraft: Spacecraft,
): number {
  return (
    -(spacecraft.dryMassKg + propellantKg) * Math.expm1(-deltaVMps / exhaustSpeedMps(spacecraft))
  )
}

/** The propellant for a Δv that ends with `propellantKg` in the tank. */
export function propellantEndingAt(
  deltaVMps: number,
  propellantKg: number,
  spacecraft: Spacecraft,
): number {
  return -propellantFor(-deltaVMps, propellantKg, spacecraft)
}

export function burnDurationS(propellantKg: number, spacecraft: Spacecraft): number {
  return (propellantKg * exhaustSpeedMps(spacecraft)) / spacecraft.thrustN
}

export function exhaustSpeedMps({ ispS }: Spacecraft): number {
  return ispS * STANDARD_GRAVITY_MPS2
}
