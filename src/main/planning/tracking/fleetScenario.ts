/** The scenario by which a real fleet is planned. */
import { InputError } from '../../../shared/InputError'
import { LIMITS } from '../../../shared/limits'
import type { Member, Orbit, Scenario } from '../../../shared/scenario'
import { listed } from '../../../shared/wording'
import { dragOf } from '../../astro/forces/drag'
import type { Body } from '../../astro/forces/Force'
import {
  DAY_S,
  formatDate,
  formatUtc,
  later,
  parseUtc,
  type Instant,
} from '../../astro/time/Instant'
import { memberOf } from '../scenario/members'
import { resolveScenario } from '../scenario/resolveScenario'
import type { Slot } from '../slots/Slot'
import {
  type AssignedFleet,
  assignSlots,
  holdersIn,
  isRecent,
  keptSlots,
  newestEpoch,
} from './assignSlots'
import { withCoastingSlots } from './coastingSlots'
import { EPOCH_RESOLUTION_S } from './Observation'
import { regimeOf } from './observedTrend'
import type { Slotted } from './structure/listSlots'
import { hasOrbit, NO_THRUSTER, type TrackedObject, type TrackedOrbit } from './trackOrbit'

/** Time to check and approve a burn that new data has called for. A low or geostationary orbit cannot wait as long. */
const NOTICE_S = { high: 7 * DAY_S, other: 2 * DAY_S }

/** The same slots, described at another epoch. One that is a longitude stays where it is. */
export function movedTo(scenario: Scenario, epoch: Instant): Scenario {
  const days = (epoch - parseUtc(scenario.epoch)) / DAY_S
  const angle = (deg: number): number => Number((((deg % 360) + 360) % 360).toFixed(6))
  return withOrbits({ ...scenario, epoch: formatUtc(epoch) }, scenario, (orbit, { rates }) =>
    orbit.longitudeDeg !== undefined || !rates
      ? orbit
      : {
          ...orbit,
          raanDeg: orbit.localTimeOfAscendingNode
            ? 0
            : angle(orbit.raanDeg + rates.raanDegPerDay * days),
          meanAnomalyDeg: angle(orbit.meanAnomalyDeg + rates.phaseDegPerDay * days),
        },
  )
}

/** Changes the orbit of the lattice, or of each slot of the list. `change` is given the slot that it makes in `source`. */
export function withOrbits(
  scenario: Scenario,
  source: Scenario,
  change: (orbit: Orbit, slot: Slot) => Orbit,
): Scenario {
  const { allSlots } = resolveScenario(source)
  const slots = scenario.slots?.map((slot, at) => ({
    ...slot,
    orbit: change(slot.orbit, allSlots[at]),
  }))
  return slots
    ? { ...scenario, slots }
    : { ...scenario, orbit: change(scenario.orbit, allSlots[0]) }
}

/**
 * Gives the scenario each satellite's slot and latest orbit. Earlier orbits stay, as the start of
 * what was flown since. @throws InputError if no satellite has a slot, and some should.
 */
export function withFleet(
  given: Scenario,
  objects: readonly TrackedObject[],
  now: Instant,
  holders?: Slotted['holders'],
): Scenario {
  const { fleet, ...scenario } = withMembers(given, objects, holders)
  if (fleet.length === 0) {
    const [{ reason }] = assignSlots(objects, given).assignments.values()
    const summary = 'No satellite is in any of the slots. The first is out for this reason.'
    throw InputError.at('', `${summary} ${reason ?? ''}`)
  }
  const ids = new Set(fleet.map(({ satellite }) => satellite))
  const isHere = ({ satellite }: { satellite?: string }): boolean =>
    satellite === undefined || ids.has(satellite)
  const { strategy, constraints, spacecraftOverrides, horizonDays } = scenario
  const isAhead = strategy.notBefore !== undefined && parseUtc(strategy.notBefore) > now
  const isChanged = JSON.stringify(fleet) !== JSON.stringify(given.fleet)
  // If over half of a first plan's horizon has passed, it is a study of the past and needs no notice.
  const isCurrent =
    given.fleet !== undefined || now < parseUtc(scenario.epoch) + (horizonDays * DAY_S) / 2
  const isHigh = objects
    .filter(hasOrbit)
    .every(({ id, orbit }) => !ids.has(id) || regimeOf(orbit) === 'high')
  const noticeS = NOTICE_S[isHigh ? 'high' : 'other']
  const notBefore =
    isChanged && isCurrent && !isAhead ? formatDate(later(now, noticeS)) : strategy.notBefore
  return {
    ...scenario,
    fleet,
    strategy: { ...strategy, notBefore },
    spacecraftOverrides: spacecraftOverrides.filter(isHere),
    constraints: { ...constraints, blackouts: constraints.blackouts.filter(isHere) },
  }
}

/** The scenario with the satellites that hold a slot, or with those that are only tracked if there is nothing to keep. */
export function withMembers(
  given: Scenario,
  objects: readonly TrackedObject[],
  holders?: Slotted['holders'],
): Scenario & { fleet: Member[] } {
  return withAssigned(given, objects, assignSlots(objects, given, holders))
}

export function withAssigned(
  given: Scenario,
  objects: readonly TrackedObject[],
  { scenario, assignments }: AssignedFleet,
): Scenario & { fleet: Member[] } {
  const held = holdersIn(assignments)
  const newest = newestEpoch(objects)
  const tracked = objects
    .filter(hasOrbit)
    .filter(({ orbit, pin }) => pin !== null && isRecent(orbit, newest))
  const isOnlyTracked =
    held.size === 0 &&
    tracked.length > 0 &&
    (keptSlots(scenario).length === 0 || tracked.every(({ pin }) => pin === NO_THRUSTER))
  const slotted = isOnlyTracked ? withCoastingSlots(scenario, tracked) : { scenario, holders: held }
  const fleet = objects.filter(hasOrbit).flatMap(({ id, orbit }) => {
    const slot = slotted.holders.get(id)
    return slot ? [toMember(id, slot, orbit, given)] : []
  })
  return { ...slotted.scenario, fleet }
}

/** A note on the satellites in slots whose fitted drag is more than a plan's coefficient can give, if there are any. */
export function dragLimitNotes(scenario: Scenario, objects: readonly TrackedObject[]): string[] {
  const resolved = resolveScenario(scenario)
  const { assignments } = assignSlots(objects, scenario)
  const limited = objects
    .filter(hasOrbit)
    .filter(
      ({ id, orbit }) =>
        orbit.fit.pressure.dragCoefficient !== undefined && assignments.get(id)?.slot,
    )
    .map(({ id, orbit }) => ({
      id,
      coefficient: dragCoefficientOn(resolved.forceSpecOf(id).body, orbit.dynamics.body),
    }))
    .filter(({ coefficient }) => coefficient > LIMITS.dragCoefficient)
    .sort((a, b) => b.coefficient - a.coefficient)
  if (limited.length === 0) return []
  const [{ id, coefficient }, ...rest] = limited
  const percent = Math.floor((100 * LIMITS.dragCoefficient) / coefficient)
  const others =
    rest.length > 0 ? ` Drag is cut for ${listed(rest.map((each) => each.id))} too.` : ''
  const { dragAreaM2 } = dragOf(resolved.forceSpecOf(id).body)
  return [
    `${id} is planned with only ${percent}% of its fitted drag, since a drag area of ${dragAreaM2} m² needs a coefficient over ${LIMITS.dragCoefficient}.${others} Give the spacecraft its real mass and drag area.`,
  ]
}

function toMember(
  satellite: string,
  slot: string,
  { fit: { state, pressure }, dynamics: { body } }: TrackedOrbit,
  scenario: Scenario,
): Member {
  // The fit gives Cr A/m, and the operator may since have changed A or m, so Cr is rescaled.
  const planned = resolveScenario(scenario).forceSpecOf(satellite).body
  const { areaM2, massKg } = planned
  const reflectivity = (body.reflectivity * (body.areaM2 / body.massKg)) / (areaM2 / massKg) || 0
  const known = memberOf(scenario, satellite)
  const earlier = (known?.states ?? []).filter(
    ({ epoch }) => parseUtc(epoch) < state.epoch - EPOCH_RESOLUTION_S,
  )
  const { epoch, positionKm, velocityKmps } = state
  return {
    satellite,
    slot,
    reflectivity: Number(Math.min(LIMITS.reflectivity, reflectivity).toFixed(6)),
    yBiasNmps2: body.yBiasNmps2,
    radialPressureNmps2: body.radialPressureNmps2,
    dragCoefficient:
      pressure.dragCoefficient === undefined
        ? known?.dragCoefficient
        : Number(Math.min(LIMITS.dragCoefficient, dragCoefficientOn(planned, body)).toFixed(6)),
    states: [
      ...earlier,
      { epoch: formatUtc(epoch), positionKm: [...positionKm], velocityKmps: [...velocityKmps] },
    ],
  }
}

/** The coefficient that gives the planned spacecraft the fitted Cd A/m. */
function dragCoefficientOn(planned: Body, fitted: Body): number {
  const [to, from] = [dragOf(planned), dragOf(fitted)]
  const ratio = from.dragAreaM2 / fitted.massKg / (to.dragAreaM2 / planned.massKg)
  return from.dragCoefficient * ratio || 0
}
