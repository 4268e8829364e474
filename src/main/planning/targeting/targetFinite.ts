/** Sizes finite burns to do what an impulse would, by flying them. The extra Δv is the finite-burn loss. */
import { InputError } from '../../../shared/InputError'
import { TURN_RAD } from '../../astro/math/angles'
import { findRoot } from '../../astro/math/newton'
import { dot, norm, scale, subtract, unit, type Vector3 } from '../../astro/math/vector'
import { fromRtn, orbitNormal, toRtn, type OrbitState } from '../../astro/orbits/OrbitState'
import { statesAt } from '../../astro/propagation/Propagator'
import { formatDate, later, roundToMillisecond, type Instant } from '../../astro/time/Instant'
import { candidateAt, type Candidate } from '../model/Maneuver'
import type { ManeuverSequence } from './ManeuverSequence'
import { finiteTrial, impulseTrial, periodChangeBetween, type Trial } from './Trial'

/** Past half an orbit, thrust that is held inertially begins to undo its own work. */
export const MAX_BURN_ORBITS = 0.5
/** In m/s, or in seconds. The tolerance is a hundredth of the usual smallest impulse. */
const SEARCH = { probe: 0.01, tolerance: 1e-5 }

/**
 * The burn that leaves the plane, the period and the radial speed as `impulse` would. Its centre
 * moves too, since a falling mass or an eccentric orbit makes one half of it count for more.
 * @throws InputError if the thruster is too weak.
 */
export function targetPlaneChange(sequence: ManeuverSequence, impulse: Candidate): Trial {
  const wanted = impulseTrial(sequence.propagator, impulse)
  if (!sequence.isFinite) return wanted

  const trialOf = (unknowns: readonly number[], epoch: Instant): Trial | null => {
    if (!(epoch > sequence.coast.origin.epoch)) return null
    const before = sequence.coast.stateAt(epoch)
    return tryBurn(sequence, before, fromRtn(before, vectorAt(unknowns, 0)))
  }
  const found = findRoot({
    ...SEARCH,
    guess: [...toRtn(impulse.before, impulse.deltaVGcrfMps), 0],
    residualsOf(unknowns) {
      if (!(Math.abs(unknowns[3]) < MAX_BURN_ORBITS * sequence.track.nodalPeriodS)) return null
      const trial = trialOf(unknowns, later(impulse.epoch, unknowns[3]))
      if (!trial) return null
      const [after] = statesAt(sequence.propagator, trial.coast.origin, [impulse.epoch])
      return orbitMissMps(after, wanted.after)
    },
  })
  const trial = found && trialOf(found, roundToMillisecond(later(impulse.epoch, found[3])))
  if (!trial) throw tooWeak(sequence, impulse)
  return trial
}

/**
 * The departure from which a finite arrival can reach `target` in position and in velocity. The
 * two burns are found together, starting from the impulsive transfer.
 * @throws InputError if the thruster is too weak.
 */
export function targetFiniteDeparture(
  sequence: ManeuverSequence,
  impulse: Trial,
  target: OrbitState,
): Trial {
  const { propagator, thruster, track } = sequence
  const { before, deltaVGcrfMps } = impulse.candidate
  const rateRadPerS = TURN_RAD / track.nodalPeriodS
  const found = findRoot({
    ...SEARCH,
    guess: [...deltaVGcrfMps, ...velocityMissMps(target, impulse.coast.stateAt(target.epoch))],
    residualsOf(unknowns) {
      const [firstMps, secondMps] = [vectorAt(unknowns, 0), vectorAt(unknowns, 3)]
      const departure = tryBurn(sequence, before, firstMps)
      if (!departure) return null
      const { coast } = departure
      const lighter = thruster.after(norm(firstMps))
      if (!(target.epoch - lighter.durationS(norm(secondMps)) / 2 > coast.origin.epoch)) return null
      const arrival = {
        epoch: target.epoch,
        before: coast.stateAt(target.epoch),
        deltaVGcrfMps: secondMps,
      }
      const firing = lighter.fire(arrival, 'gcrf', -Infinity)
      const { after } = finiteTrial(propagator, coast, { ...arrival, firing })
      const missKm = subtract(after.positionKm, target.positionKm)
      return [...scale(missKm, 1000 * rateRadPerS), ...velocityMissMps(after, target)]
    },
  })
  const trial = found && tryBurn(sequence, before, vectorAt(found, 0))
  if (!trial) throw tooWeak(sequence, impulse.candidate)
  return trial
}

/** Matches the target's velocity. The departure cannot be undone, so a thruster that is too weak is no error. */
export function targetArrival(sequence: ManeuverSequence, target: OrbitState): Trial {
  const before = sequence.coast.stateAt(target.epoch)
  const impulse = candidateAt(before, subtract(target.velocityKmps, before.velocityKmps))
  if (!sequence.isFinite) return impulseTrial(sequence.propagator, impulse)

  const found = findRoot({
    ...SEARCH,
    guess: impulse.deltaVGcrfMps,
    residualsOf(unknowns) {
      const trial = tryBurn(sequence, before, vectorAt(unknowns, 0))
      return trial && velocityMissMps(trial.after, target)
    },
  })
  const trial = found && tryBurn(sequence, before, vectorAt(found, 0))
  return trial ?? { ...sequence.trial(impulse, 'gcrf'), fallsShort: true }
}

/** Null for a burn that is too long to be of use, or so large that the search has diverged. */
function tryBurn(
  sequence: ManeuverSequence,
  before: OrbitState,
  deltaVGcrfMps: Vector3,
): Trial | null {
  const deltaVMps = norm(deltaVGcrfMps)
  const orbits = sequence.thruster.durationS(deltaVMps) / sequence.track.nodalPeriodS
  if (!(orbits <= MAX_BURN_ORBITS && deltaVMps < 1000 * norm(before.velocityKmps))) return null
  return sequence.trial({ epoch: before.epoch, before, deltaVGcrfMps }, 'gcrf')
}

/** The differences in the plane, the period and the radial speed, each as the Δv that would make it. */
function orbitMissMps(state: OrbitState, wanted: OrbitState): number[] {
  const speedMps = 1000 * norm(wanted.velocityKmps)
  const [radialTiltRad, transverseTiltRad] = toRtn(wanted, orbitNormal(state))
  const radialMps = ({ positionKm, velocityKmps }: OrbitState): number =>
    1000 * dot(unit(positionKm), velocityKmps)
  return [
    speedMps * radialTiltRad,
    speedMps * transverseTiltRad,
    (speedMps * periodChangeBetween(wanted, state)) / 3,
    radialMps(state) - radialMps(wanted),
  ]
}

function velocityMissMps(state: OrbitState, wanted: OrbitState): Vector3 {
  return scale(subtract(state.velocityKmps, wanted.velocityKmps), 1000)
}

function vectorAt(unknowns: readonly number[], at: number): Vector3 {
  return [unknowns[at], unknowns[at + 1], unknowns[at + 2]]
}

function tooWeak(
  { thruster, track }: ManeuverSequence,
  { epoch, deltaVGcrfMps }: Candidate,
): InputError {
  const deltaVMps = norm(deltaVGcrfMps)
  const orbits = thruster.durationS(deltaVMps) / track.nodalPeriodS
  return InputError.at(
    'spacecraft.thrustN',
    `is too low to turn the plane of ${track.slot.id} on ${formatDate(epoch)}: the ${deltaVMps.toFixed(1)} m/s of an impulse ` +
      `would take ${orbits.toFixed(2)} orbits, and no longer burn makes up the loss; raise it, narrow the box, or use the in-plane strategy`,
  )
}
