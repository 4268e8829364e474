/** A past for the sample: its burns as imperfect thrusters would have flown them. */
import { norm, scale } from '../../astro/math/vector'
import { toRtn } from '../../astro/orbits/OrbitState'
import type { Instant } from '../../astro/time/Instant'
import type { NewEntry } from '../log/Entry'
import { steer, type PlanningContext, type SatelliteCase } from './satelliteSteps'

/** The most that a thruster is off for good, and then from one burn to the next. */
const BIAS = 0.004
const SCATTER = 0.001

/** Each burn is planned from where the errors before it left the satellite, as in operations. */
export function simulateSatellite(
  satellite: SatelliteCase,
  context: PlanningContext & { readonly until: Instant },
): NewEntry[] {
  const achieved = (burn: string): number =>
    1 + BIAS * seeded(satellite.id) + SCATTER * seeded(burn)
  return steer(satellite, context, achieved)
    .course.maneuvers.filter(({ before }) => before.epoch <= context.until)
    .map(({ id, before, deltaVKmps }) => ({
      kind: 'executed',
      satellite: satellite.id,
      burn: id,
      epoch: before.epoch,
      deltaVMps: 1000 * norm(deltaVKmps),
      vector: { frame: 'rtn', mps: toRtn(before, scale(deltaVKmps, 1000)) },
      commandedDeltaVMps: (1000 * norm(deltaVKmps)) / achieved(id),
      simulated: true,
      operator: 'Simulation',
      reason: 'History of the sample',
    }))
}

/** A number from −1 to 1 that depends on `seed` alone. */
function seeded(seed: string): number {
  let hash = 0x9e3779b9
  for (const character of `${seed}..`) {
    hash = Math.imul(hash ^ character.charCodeAt(0), 0x85ebca6b)
    hash ^= hash >>> 15
  }
  return hash / 2 ** 31
}
