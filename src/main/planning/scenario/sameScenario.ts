/** Scenarios compared by what they mean, however they are spelt. */
import { joinForces } from '../../../shared/forces'
import type { Orbit, Scenario } from '../../../shared/scenario'
import { dragOf } from '../../astro/forces/drag'
import { FORCE_PARTS, parseForces } from '../../astro/forces/forceTable'
import { distance } from '../../astro/math/vector'
import { toState } from '../../astro/orbits/elements'
import { formatUtc, parseUtc } from '../../astro/time/Instant'
import { generateSlots } from '../slots/generateSlots'
import type { Slot } from '../slots/Slot'

/** A millimetre, and a micrometre a second: far above rounding, and below any real change. */
const SAME_PLACE_KM = 1e-6
const SAME_VELOCITY_KMPS = 1e-9

/** `lunisolar` and `moon+sun+egm96` are the same forces. */
export function areSameForces(a: string, b: string): boolean {
  return usualForcesName(a) === usualForcesName(b)
}

/** Whether every slot has the same name, state and rates in both. */
export function haveSameSlots(a: Scenario, b: Scenario): boolean {
  const epoch = parseUtc(a.epoch)
  const [slots, others] = [generateSlots(a), generateSlots(b)]
  const isSame = (slot: Slot, other: Slot): boolean => {
    const [one, two] = [slot, other].map(({ elements }) => toState(elements, epoch))
    return (
      slot.id === other.id &&
      motionOf(slot) === motionOf(other) &&
      distance(one.positionKm, two.positionKm) < SAME_PLACE_KM &&
      distance(one.velocityKmps, two.velocityKmps) < SAME_VELOCITY_KMPS
    )
  }
  return (
    epoch === parseUtc(b.epoch) &&
    slots.length === others.length &&
    slots.every((slot, index) => isSame(slot, others[index]))
  )
}

/** What settles a slot's flight, beside its state. An element that was left out is refined later. */
function motionOf({ areElementsMean, derived, rates, isSunSynchronous }: Slot): string {
  return JSON.stringify([areElementsMean, derived, rates, isSunSynchronous])
}

/** Whether the same satellites would fly the same orbits. The forces set their axes too. */
export function haveSameOrbits(a: Scenario, b: Scenario): boolean {
  return (
    areSameForces(a.forces, b.forces) &&
    dragSettingsOf(a) === dragSettingsOf(b) &&
    haveSameSlots(a, b)
  )
}

/** What shapes an ideal satellite's past. A real one's is held by its observed orbits. */
function dragSettingsOf(scenario: Scenario): string {
  const drag = dragInUse(scenario)
  return drag && !scenario.fleet ? JSON.stringify([drag, scenario.spaceWeather]) : ''
}

/** With the defaults filled in. Null if the forces have no drag. */
function dragInUse({ forces, spacecraft }: Scenario): ReturnType<typeof dragOf> | null {
  return parseForces(forces)?.includes('drag') ? dragOf({ ...spacecraft, massKg: NaN }) : null
}

/** The scenario with one spelling for each value that has several. */
export function normalised(scenario: Scenario): Scenario {
  const { orbit, lattice, strategy, spacecraft, constraints } = scenario
  const time = (text: string): string => formatUtc(parseUtc(text))
  return {
    ...scenario,
    forces: usualForcesName(scenario.forces),
    lattice: { ...lattice, numbering: lattice.numbering ?? 'lattice' },
    orbit: normalisedOrbit(orbit),
    slots: scenario.slots?.map((slot) => ({ ...slot, orbit: normalisedOrbit(slot.orbit) })),
    strategy: { ...strategy, notBefore: strategy.notBefore && time(strategy.notBefore) },
    spacecraft: { ...spacecraft, ...dragInUse(scenario), assumed: spacecraft.assumed ?? false },
    spacecraftOverrides: [...scenario.spacecraftOverrides].sort((a, b) =>
      a.satellite.localeCompare(b.satellite, 'en'),
    ),
    constraints: {
      ...constraints,
      blackouts: constraints.blackouts
        .map((each) => ({ ...each, from: time(each.from), to: time(each.to) }))
        .sort((a, b) => a.from.localeCompare(b.from, 'en')),
    },
  }
}

function normalisedOrbit(orbit: Orbit): Orbit {
  const angle = (deg: number): number => (deg < 0 ? Number((deg + 360).toFixed(12)) : deg % 360)
  const { longitudeDeg, localTimeOfAscendingNode: localTime } = orbit
  return {
    ...orbit,
    raanDeg: angle(orbit.raanDeg),
    argumentOfPerigeeDeg: angle(orbit.argumentOfPerigeeDeg),
    meanAnomalyDeg: angle(orbit.meanAnomalyDeg),
    longitudeDeg: longitudeDeg && angle(longitudeDeg),
    localTimeOfAscendingNode: localTime?.replace(/^\d:/, '0$&').replace(/(?<=:\d\d):00$/, ''),
  }
}

function usualForcesName(name: string): string {
  const parts = parseForces(name)
  return parts ? joinForces(parts, FORCE_PARTS) : name
}
