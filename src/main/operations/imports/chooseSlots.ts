/** The scenario that a newly imported fleet starts with. */
import { InputError } from '../../../shared/InputError'
import type { Scenario } from '../../../shared/scenario'
import { formatWalker } from '../../../shared/walker'
import { degrees } from '../../astro/math/angles'
import { keplerPeriodS } from '../../astro/orbits/elements'
import { DAY_S, formatUtc, later, parseUtc } from '../../astro/time/Instant'
import { checkScenario } from '../../planning/scenario/checkScenario'
import { resolveScenario } from '../../planning/scenario/resolveScenario'
import { nominalOrbitOf } from '../../planning/slots/preservation'
import { isRecent, newestEpoch, whyOtherOrbit } from '../../planning/tracking/assignSlots'
import { forcesFor, hasDrag, isFlyingLow, withoutDrag } from '../../planning/tracking/fitForces'
import { propagatorOf } from '../../planning/tracking/fitObservations'
import { membersOf, movedTo } from '../../planning/tracking/fleetScenario'
import { inferLattice } from '../../planning/tracking/inferLattice'
import type { Observation } from '../../planning/tracking/Observation'
import {
  forecastRevolutions,
  hasOrbit,
  type TrackedObject,
} from '../../planning/tracking/trackOrbit'
import { TEMPLATES } from '../plans/templates'

/** `any` takes published slots if the fleet is in them, and otherwise infers some. */
export type SlotSource = 'any' | 'inferred' | Scenario

/** The along-track box of the Galileo template, for a scenario that has none. */
const USUAL_BOX_DEG = 1.5
/** Five years, which is about as far as a Galileo orbit is predicted. */
const MAX_HORIZON_DAYS = 1826

/** The templates of real constellations, which are those whose slots have published rates. */
export function publishedSlots(): Scenario[] {
  return TEMPLATES.map(checkScenario).filter(({ orbit }) => orbit.phaseRateDegPerDay !== undefined)
}

/** `base` supplies all but the slots. @throws InputError if no object has an orbit, or no lattice fits. */
export function chooseSlots(
  objects: readonly TrackedObject[],
  source: SlotSource,
  base: Scenario,
): Scenario {
  const orbits = objects.filter(hasOrbit).map(({ orbit }) => orbit)
  if (orbits.length === 0) {
    throw new InputError(
      objects.map(({ id, orbit }) => ({
        field: id,
        message: `has no orbit: ${'failure' in orbit ? orbit.failure : ''}`,
      })),
    )
  }
  const nextMinute = formatUtc(later(newestEpoch(objects), 60)).slice(0, 16)
  const epoch = parseUtc(nextMinute)
  if (typeof source !== 'string') return movedTo(withRates(base), epoch)

  // Published slots suit a fleet that fills over half of them, or of which over half is in them.
  const published = (source === 'any' ? publishedSlots() : []).find((scenario) => {
    const slots = scenario.lattice.planes * scenario.lattice.satellitesPerPlane
    const candidates = orbits.filter((orbit) => whyOtherOrbit(orbit, scenario) === null)
    return membersOf(scenario, objects).length > Math.min(slots, candidates.length) / 2
  })
  const recent = orbits.filter((orbit) => isRecent(orbit, epoch))
  const pattern = published ? movedTo(published, epoch) : inferLattice(recent, epoch)
  if (!pattern) {
    throw InputError.at(
      '',
      'No lattice fits these satellites: their planes are not evenly spaced all round the equator, or they are not evenly spaced in them. ' +
        'Pick one constellation, or give a scenario with its slots.',
    )
  }
  const { lattice, orbit, repeat } = pattern
  const predictedS = forecastRevolutions(orbit) * keplerPeriodS(orbit.semiMajorAxisKm)
  return {
    ...base,
    name: `${published ? published.name : `Walker ${formatWalker(lattice)}`} fleet`,
    epoch: pattern.epoch,
    horizonDays: Math.min(MAX_HORIZON_DAYS, Math.round(predictedS / DAY_S)),
    lattice,
    orbit,
    repeat,
  }
}

/**
 * A real fleet is held in its slots by tangential burns, under the forces that suit most of its
 * `objects`. A scenario that asks for drag keeps its own.
 */
export function forRealFleet(
  scenario: Scenario,
  objects: readonly (readonly Observation[])[],
): Scenario {
  const low = objects.filter(isFlyingLow)
  const suited = forcesFor(low.length > objects.length / 2 ? low : [])
  const { alongTrackDeg = USUAL_BOX_DEG, raanDeg, inclinationDeg } = scenario.box
  return {
    ...scenario,
    forces: hasDrag(scenario) ? scenario.forces : suited,
    fleet: undefined,
    strategy: { ...scenario.strategy, kind: 'in-plane' },
    box: { alongTrackDeg, raanDeg, inclinationDeg },
  }
}

/** Slots with no rates of their own move as their first satellite would. */
function withRates(scenario: Scenario): Scenario {
  if (scenario.orbit.phaseRateDegPerDay !== undefined) return scenario
  const resolved = resolveScenario(scenario)
  const { motion } = nominalOrbitOf(
    resolved.referenceSlot,
    propagatorOf(withoutDrag(resolved.forceSpecOf())),
  )
  const raanRateDegPerDay = degrees(motion.raanRateRadPerS) * DAY_S
  const phaseRateDegPerDay = degrees(motion.phaseRateRadPerS) * DAY_S
  return { ...scenario, orbit: { ...scenario.orbit, raanRateDegPerDay, phaseRateDegPerDay } }
}
