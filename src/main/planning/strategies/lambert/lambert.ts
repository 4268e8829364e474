/** The general correction of the paper's section IV.B: two impulses, which turn Ω and keep ω. */
import { Matrix, solve } from 'ml-matrix'
import { hasRole } from '../../../../shared/burnKinds'
import { InputError } from '../../../../shared/InputError'
import { add, norm, scale, subtract, type Vector3 } from '../../../astro/math/vector'
import type { OrbitState } from '../../../astro/orbits/OrbitState'
import type { Coast } from '../../../astro/propagation/Ephemeris'
import { formatDate, later, type Instant } from '../../../astro/time/Instant'
import { candidateAt, totalDeltaVMps } from '../../model/Maneuver'
import type { Cycle } from '../../scheduling/schedule'
import type { BurnPlacer } from '../../targeting/BurnPlacer'
import type { ManeuverSequence } from '../../targeting/ManeuverSequence'
import { targetArrival, targetFiniteDeparture } from '../../targeting/targetFinite'
import { impulseTrial, type Trial } from '../../targeting/Trial'
import { trim } from '../../targeting/trim'
import { PLANE_TURNING } from '../planeTurning'
import type { Strategy } from '../Strategy'
import {
  cheapestArc,
  DESIGN_TRANSFERS,
  shifted,
  type Transfer,
  type TransferCorrection,
} from './transferDesign'

/** The Δv step for the partial derivatives, which moves the arrival by metres. */
const PROBE_KMPS = 1e-7
/** A centimetre, which is well above rounding. */
const ARRIVAL_TOLERANCE_KM = 1e-5
const MAX_PASSES = 12

export const LAMBERT_STRATEGY: Strategy<TransferCorrection> = {
  ...PLANE_TURNING,
  title: 'Two impulses (lambert)',
  summary: 'A transfer turns Ω and keeps the perigee.',
  mainBurn: 'departure',
  periodic: { burnsPerCorrection: 2, minRevolutionsApart: 6 },
  steps: [DESIGN_TRANSFERS],
  async schedule(fleet, run) {
    const { scenario, satellites } = fleet
    const { begun } = fleet.history
    const schedule = PLANE_TURNING.schedule(fleet)
    const { corrections, following } = schedule
    const wanted = [...corrections.slice(begun.length), ...(following ? [following] : [])]
    // The slots of a lattice differ only in Ω and phase, so one design serves them all.
    const [designed] = await run(DESIGN_TRANSFERS, [wanted], scenario, satellites[0].initial)
    const next = following && (designed.pop() ?? null)
    return { ...schedule, corrections: [...begun, ...designed], following: next }
  },
  correct(placer, cycle) {
    transfer(placer, cycle, cycle.transfer)
    trim(placer, cycle)
  },
  // A preview of a move aims for the correction after the plan's end without designing it.
  transferTimeS: ({ transfer }: Partial<TransferCorrection>) => transfer?.durationS ?? 0,
  extrapolate(end) {
    const lastTransfer = end.maneuvers.filter(
      (each) => each.campaign === end.schedule.corrections.length && !hasRole(each, 'trim'),
    )
    return PLANE_TURNING.extrapolate(end, totalDeltaVMps(lastTransfer))
  },
}

/**
 * The target is the satellite's own flight with no burn, turned about the pole. That is its place on
 * the shifted lattice, and it has the same secular rates, so the lattice needs no preserving again.
 */
function transfer(placer: BurnPlacer, cycle: Cycle, { departureRad, durationS }: Transfer): void {
  const { sequence } = placer
  const { campaign } = cycle
  const targetOf = (coast: Coast, departure: Instant, shiftRad: number): OrbitState =>
    shifted(coast.stateAt(later(departure, durationS)), shiftRad)

  for (const epoch of sequence.committedAhead(campaign, 'departure')) {
    sequence.advanceTo(epoch - 1e-3)
    const target = targetOf(sequence.coast, epoch, placer.owedRad)
    sequence.advanceTo(epoch)
    const [departure] = sequence.maneuvers.slice(-1)
    const arrival = sequence.committedAhead(campaign, 'arrival').at(0)
    if (arrival === undefined) arrive(placer, cycle, target)
    else sequence.advanceTo(arrival)
    if (sequence.statusOf(departure) === 'approved') {
      placer.checkApprovedTurn(departure, cycle)
      return
    }
  }
  if (!placer.owesTurn(cycle)) return

  const key = sequence.nextKey(campaign, 'departure')
  const pass = placer.findPass(key, cycle, () => [departureRad], later(cycle.due, -durationS))
  if (!pass) return
  const target = targetOf(sequence.coast, pass.before.epoch, placer.owedRad)
  placer.windows.push({ ...pass.window, transferS: durationS })
  const impulse = targetDeparture(sequence, pass.before, target)
  placer.add(key, sequence.isFinite ? targetFiniteDeparture(sequence, impulse, target) : impulse)
  arrive(placer, cycle, target)
}

/** Matches the target's velocity. After an imperfect departure that is the best one impulse can do. */
function arrive(placer: BurnPlacer, cycle: Cycle, target: OrbitState): void {
  const { sequence } = placer
  const key = sequence.nextKey(cycle.campaign, 'arrival')
  sequence.advanceTo(target.epoch)
  if (placer.earliestFor(key, cycle) > target.epoch) return
  placer.add(key, targetArrival(sequence, target))
}

/** Differential correction: Newton's method on the miss under the real forces, from the two-body solution. */
function targetDeparture(
  sequence: ManeuverSequence,
  before: OrbitState,
  target: OrbitState,
): Trial {
  const trialOf = (deltaVKmps: Vector3): Trial =>
    impulseTrial(sequence.propagator, candidateAt(before, deltaVKmps))
  const missKm = (deltaVKmps: Vector3): Vector3 =>
    subtract(trialOf(deltaVKmps).coast.stateAt(target.epoch).positionKm, target.positionKm)
  let deltaVKmps = cheapestArc(before, target)?.departureDeltaVKmps
  for (let pass = 0; deltaVKmps && pass < MAX_PASSES; pass++) {
    // A Δv near the orbital speed shows that the iteration has diverged.
    if (!(norm(deltaVKmps) < 0.9 * norm(before.velocityKmps))) break
    const [guess, miss] = [deltaVKmps, missKm(deltaVKmps)] as [Vector3, Vector3]
    if (norm(miss) < ARRIVAL_TOLERANCE_KM) return trialOf(deltaVKmps)
    const columns = Matrix.eye(3, 3, PROBE_KMPS)
      .to2DArray()
      .map(([x, y, z]) => subtract(missKm(add(guess, [x, y, z])), miss))
    const jacobian = new Matrix(columns).transpose()
    const [x, y, z] = solve(jacobian, Matrix.columnVector(miss), true).to1DArray()
    deltaVKmps = subtract(guess, scale([x, y, z], PROBE_KMPS))
  }
  throw InputError.at(
    'strategy.kind',
    `finds no transfer for ${sequence.track.slot.id} on ${formatDate(before.epoch)}; narrow the box, or use "raan"`,
  )
}
