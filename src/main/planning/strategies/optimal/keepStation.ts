/**
 * Station-keeping on a receding horizon. Propagate with no burn until the box is left, choose the
 * burns on a linear model, make only the first of them, and go on from there.
 */
import { add, norm, scale, unit } from '../../../astro/math/vector'
import { orbitNormal } from '../../../astro/orbits/OrbitState'
import { roundToMillisecond, type Instant } from '../../../astro/time/Instant'
import { maneuverKey, type ManeuverKey } from '../../model/Maneuver'
import { hasConstraints, Timetable, type Booking } from '../../scheduling/Timetable'
import { NOTICE_S, type BurnPlacer } from '../../targeting/BurnPlacer'
import type { ManeuverSequence } from '../../targeting/ManeuverSequence'
import type { ChosenBurn } from './chooseBurns'
import type { Control } from './Control'
import { Controller, type NextBurns, type ExpectedBurn } from './Controller'
import type { Diagnosis } from './diagnosis'
import { times, type Effect } from './LinearModel'
import { meanOrbitAt, type MeanOrbit } from './meanOrbit'

/** A new burn, and what the linear model says that it did. */
export interface MadeBurn {
  readonly control: Control
  readonly epoch: Instant
  readonly deltaVMps: number
  readonly effect: Effect
}

/** One satellite's new burns and the flight that they give. */
export interface KeptFlight {
  readonly controls: readonly Control[]
  /** New burns were possible from here. */
  readonly from: number
  readonly flown: readonly MeanOrbit[]
  readonly made: readonly MadeBurn[]
  /** Of the first choice that could not hold the box. */
  readonly diagnosis: Diagnosis | null
}

/** A decision that is being carried out. */
interface Pending {
  readonly decision: NextBurns
  /** Those that are not yet made. */
  readonly burns: ChosenBurn[]
  /** Set once tangential burns have changed when the satellite passes each place. */
  isStale: boolean
}

/** A burn this near is kept as it was decided, since a new decision could not place it in time. */
const IMMINENT_ORBITS = 2

/**
 * Adds the burns to the satellite's sequence, clear of the `others` of the fleet. They belong to
 * campaign 0 until the fleet's burns are grouped.
 */
export function keepStation(
  placer: BurnPlacer,
  controls: readonly Control[],
  others: readonly Booking[],
): KeptFlight {
  const { sequence } = placer
  const { scenario, satellite, schedule } = placer.options
  const lastSeen = scenario.observedStatesOf(satellite.slot.id).at(-1)?.epoch ?? -Infinity
  const from = Math.max(
    scenario.start,
    scenario.notBefore,
    sequence.history.now + NOTICE_S,
    lastSeen,
  )
  sequence.advanceTo(from)
  const timetable = hasConstraints(scenario.constraints)
    ? new Timetable(scenario.constraints)
    : null
  for (const booking of others) timetable?.book(booking)

  const controllers = controls.map(
    (control) => new Controller(placer, control, { from, timetable, controls }),
  )
  const pending = new Map<Controller, Pending>()
  const flown: MeanOrbit[] = []
  const made: MadeBurn[] = []

  const expected = (): ExpectedBurn[] =>
    [...pending].flatMap(([{ control }, { burns }]) => burns.map((burn) => ({ control, burn })))
  /** The first control's forecast is the flight itself, until one of its burns is made. */
  const recordUntil = (epoch: number): void => {
    const { decision, burns } = pending.get(controllers[0]) ?? {}
    if (!decision || burns?.length !== decision.burns.length) return
    const last = flown.at(-1)?.epoch ?? -Infinity
    for (const orbit of decision.forecast.samples)
      if (orbit.epoch > last && orbit.epoch < epoch) flown.push(orbit)
    // The flight bends at the burn.
    if (epoch < Infinity && epoch - 1 > (flown.at(-1)?.epoch ?? Infinity))
      flown.push(meanOrbitAt(decision.forecast.samples, epoch - 1))
  }

  for (;;) {
    // The plane is decided first, since its burns bear on the motion along the orbit and not the other way.
    for (const controller of [...controllers].reverse()) {
      if (pending.has(controller)) continue
      const decision = controller.decide(expected())
      pending.set(controller, { decision, burns: [...decision.burns], isStale: false })
    }
    const due = [...pending]
      .filter(([, { burns }]) => burns.length > 0 && epochOf(burns[0]) < schedule.end)
      .sort(([, a], [, b]) => epochOf(a.burns[0]) - epochOf(b.burns[0]))
      .at(0)
    if (!due) break
    const [controller, { decision, burns, isStale }] = due
    if (isStale) {
      pending.clear()
      continue
    }

    const { control } = controller
    const [burn] = burns
    const key = decision.key ?? maneuverKey(satellite.slot.id, 0, control.kind, made.length + 1)
    recordUntil(epochOf(burn))
    fire(sequence, control, burn, key)
    if (decision.isExceeded && controller.diagnosis?.isThrust) placer.shortIds.add(key.id)
    const { deltaVMps, opportunity } = burn
    made.push({
      control,
      epoch: epochOf(burn),
      deltaVMps,
      effect: times(deltaVMps, opportunity.effect),
    })

    burns.shift()
    controller.noteBurn(epochOf(burn), burns.length === 0 ? decision : null)
    if (burns.length === 0) pending.delete(controller)
    // The forecast along the orbit knows nothing of the turns that come next, so it is made again.
    if (burns.length === 0 && control.kind === 'out-of-plane') {
      const imminent = epochOf(burn) + IMMINENT_ORBITS * control.meter.periodS
      for (const [other, each] of pending)
        if (!each.burns.some((next) => epochOf(next) < imminent)) pending.delete(other)
    }
    if (control.kind === 'in-plane')
      for (const [other, each] of pending) each.isStale ||= other !== controller
  }
  recordUntil(Infinity)
  const diagnosis = controllers.find((each) => each.diagnosis)?.diagnosis ?? null
  return { controls, from, flown, made, diagnosis }
}

function epochOf({ opportunity }: ChosenBurn): Instant {
  return roundToMillisecond(opportunity.epoch as Instant)
}

function fire(
  sequence: ManeuverSequence,
  control: Control,
  burn: ChosenBurn,
  key: ManeuverKey,
): void {
  const { point, sign } = burn.opportunity
  sequence.advanceTo(epochOf(burn))
  const before = sequence.coast.stateAt(epochOf(burn))
  const [tangential, normal] = control.partsAt(point)
  // Normal thrust does no work. A normal impulse would add Δv² / 2v to the speed, unless that is taken off.
  const gained = sequence.isFinite
    ? 0
    : (sign * burn.deltaVMps * normal ** 2) / (2000 * norm(before.velocityKmps))
  const direction = add(
    scale(unit(before.velocityKmps), tangential - gained),
    scale(orbitNormal(before), normal),
  )
  const deltaVGcrfMps = scale(unit(direction), sign * burn.deltaVMps)
  sequence.add(key, sequence.trial({ epoch: before.epoch, before, deltaVGcrfMps }, 'rtn'))
}
