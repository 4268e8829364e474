/** The general correction of the paper's section IV.B: two impulses, which turn Ω and keep ω. */
import { InputError } from '../../../../shared/InputError'
import { add, cross, dot, norm, scale, subtract, type Vector3 } from '../../../astro/math/vector'
import type { OrbitState } from '../../../astro/orbits/OrbitState'
import type { CoastArc } from '../../../astro/propagation/CoastArc'
import { formatDate, later, type Instant } from '../../../astro/time/Instant'
import { burnName } from '../../model/Maneuver'
import type { Cycle, Transfer } from '../../scheduling/schedule'
import type { BurnPlacer } from '../../targeting/BurnPlacer'
import type { Kick, ManeuverSequence } from '../../targeting/ManeuverSequence'
import { cheapestArc, shifted } from './transferDesign'

const ARRIVAL_TOLERANCE_KM = 1e-5
const PROBE_KMPS = 1e-7
const MOST_SHOTS = 12

/**
 * The target is the satellite's own unattended flight, turned about the pole. That is its place on
 * the shifted lattice, and it has the same secular rates, so the lattice needs no preserving again.
 */
export function transfer(
  pilot: BurnPlacer,
  cycle: Cycle,
  { departureRad, durationS }: Transfer,
): void {
  const { course } = pilot
  const { campaign } = cycle
  const targetOf = (unattended: CoastArc, departure: Instant, shiftRad: number): OrbitState =>
    shifted(unattended.stateAt(later(departure, durationS)), shiftRad)

  for (const epoch of course.fixedAhead(campaign, 'departure')) {
    course.flyFixedUntil(epoch - 1e-3)
    const target = targetOf(course.coast, epoch, pilot.owedRad)
    course.flyFixedUntil(epoch)
    const [departure] = course.maneuvers.slice(-1)
    const arrival = course.fixedAhead(campaign, 'arrival').at(0)
    if (arrival === undefined) arrive(pilot, cycle, target)
    else course.flyFixedUntil(arrival)
    if (departure.standing === 'approved') {
      pilot.judgeTurn(departure, cycle)
      return
    }
  }
  if (!pilot.owesTurn(cycle)) return

  const id = course.nextId(campaign, 'departure')
  const pass = pilot.findPass(id, cycle, () => [departureRad], later(cycle.due, -durationS))
  if (!pass) return
  const target = targetOf(course.coast, pass.before.epoch, pilot.owedRad)
  pilot.wishes.push({ ...pass.wish, companionS: durationS })
  pilot.fly(id, shoot(course, id, pass.before, target))
  arrive(pilot, cycle, target)
}

/** Matches the target's velocity. After an imperfect departure that is the best one impulse can do. */
function arrive(pilot: BurnPlacer, cycle: Cycle, target: OrbitState): void {
  const { course } = pilot
  const id = course.nextId(cycle.campaign, 'arrival')
  course.flyFixedUntil(target.epoch)
  if (pilot.floorFor(id, cycle) > target.epoch) return
  const before = course.coast.stateAt(target.epoch)
  pilot.fly(id, { before, deltaVKmps: subtract(target.velocityKmps, before.velocityKmps) })
}

/** Newton's method under the real forces, from the two-body answer. */
function shoot(course: ManeuverSequence, id: string, before: OrbitState, target: OrbitState): Kick {
  const missKm = (deltaVKmps: Vector3): Vector3 =>
    subtract(
      course.coastAfter({ before, deltaVKmps }).stateAt(target.epoch).positionKm,
      target.positionKm,
    )
  const axes: Vector3[] = [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ]

  let deltaVKmps = cheapestArc(before, target)?.departureDeltaVKmps
  for (
    let shot = 0;
    deltaVKmps && shot < MOST_SHOTS && norm(deltaVKmps) < 0.9 * norm(before.velocityKmps);
    shot++
  ) {
    const [guess, miss] = [deltaVKmps, missKm(deltaVKmps)] as [Vector3, Vector3]
    if (norm(miss) < ARRIVAL_TOLERANCE_KM) return { before, deltaVKmps }
    const [a, b, c] = axes.map((axis) =>
      scale(subtract(missKm(add(guess, scale(axis, PROBE_KMPS))), miss), 1 / PROBE_KMPS),
    )
    const byCramer: Vector3 = [
      dot(miss, cross(b, c)),
      dot(miss, cross(c, a)),
      dot(miss, cross(a, b)),
    ]
    deltaVKmps = subtract(guess, scale(byCramer, 1 / dot(a, cross(b, c))))
  }
  throw InputError.at(
    'strategy.kind',
    `finds no transfer for ${burnName(id).satellite} on ${formatDate(before.epoch)}; narrow the box, or use "raan"`,
  )
}
