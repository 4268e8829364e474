/** Makes a new fleet of orbit files, with the operator's corrections, as far as its scenario. */
import { InputError } from '../../../shared/InputError'
import { pickedBy, termsOf } from '../../../shared/picking'
import type { Scenario, Spacecraft } from '../../../shared/scenario'
import type { NewFleet } from '../../../shared/tracking'
import { maximum } from '../../astro/math/statistics'
import { now } from '../../clock'
import type { JobOptions } from '../../jobs/job'
import { disposalOf } from '../../planning/fuel/outlook'
import { propellantFor } from '../../planning/fuel/rocket'
import { Logbook } from '../../planning/log/Logbook'
import { checkScenario } from '../../planning/scenario/checkScenario'
import { resolveScenario } from '../../planning/scenario/resolveScenario'
import { toNullable } from '../../planning/tracking/aliases'
import { withFleet, withMembers } from '../../planning/tracking/fleetScenario'
import type { TrackedObject } from '../../planning/tracking/trackOrbit'
import {
  chooseSlots,
  forRealFleet,
  publishedSlots,
  withBoxDeg,
  type SlotSource,
} from './chooseSlots'
import type { ImportBatch } from './ImportBatch'
import { reconcile, type ObjectUpdate } from './reconcile'
import { withFits, type FitCache, type FittedUpdate } from './refit'

/** A new fleet, fitted and in its slots, but not yet planned or stored. */
export interface UnplannedFleet {
  readonly scenario: Scenario
  readonly updates: readonly FittedUpdate[]
}

const FUEL_FIGURES = ['dryMassKg', 'propellantKg', 'ispS', 'thrustN']

/** Fits the objects and gives them slots. Spacecraft figures that are left out are the template's. */
export async function createFleet(
  batch: ImportBatch,
  source: SlotSource,
  { name, spacecraft = {}, roles = [], boxDeg, horizonDays }: NewFleet,
  options: JobOptions,
  cache?: FitCache,
): Promise<UnplannedFleet> {
  const given = typeof source === 'string' ? null : source
  const usual = given ?? publishedSlots()[0]
  const figures = Object.fromEntries(
    Object.entries<unknown>(spacecraft).filter(([, value]) => value !== undefined),
  )
  // The spacecraft is no longer assumed once both masses, the Isp and the thrust are all given.
  const isAssumed =
    (!given || given.spacecraft.notional) && FUEL_FIGURES.some((key) => !(key in figures))
  const observed = [...reconcile(batch.objects, null).values()].filter(({ all }) => all.length > 0)
  const corrected = (scenario: Scenario): Scenario => ({
    ...(boxDeg === undefined ? scenario : withBoxDeg(scenario, boxDeg)),
    name: name ?? scenario.name,
    horizonDays: horizonDays ?? scenario.horizonDays,
  })
  const real = forRealFleet(
    usual,
    observed.map(({ all }) => all),
  )
  const base = checkScenario({
    ...real,
    name: name ?? real.name,
    horizonDays: horizonDays ?? real.horizonDays,
    spacecraft: { ...usual.spacecraft, ...figures, notional: false, assumed: isAssumed },
  })
  if (observed.length === 0)
    throw InputError.at(
      '',
      'These files hold no orbit of the past or present. A table of names must come with orbits, or go into a fleet that has some.',
    )
  const pins = pinsOf(roles, observed)
  const fitted = await withFits(observed, base, Logbook.EMPTY, options, cache)
  const updates = fitted.map((each) => ({ ...each, pin: pins.get(each.id) }))
  const chosen = chooseSlots(updates, source, base)
  // Slots that the operator's holds add are corrected with the rest.
  const { fleet, ...slots } = withMembers(chosen.scenario, updates, chosen.holders)
  // What the scenario says of a slot is meant for the satellite in it.
  const inSlot = new Map(fleet.map(({ slot, satellite }) => [slot, satellite]))
  const renamed = <T extends { satellite?: string }>(item: T): T => ({
    ...item,
    satellite: inSlot.get(item.satellite ?? '') ?? item.satellite,
  })
  const areMassesAssumed = !given && !('dryMassKg' in figures || 'propellantKg' in figures)
  const scenario = {
    ...corrected(slots),
    ...(areMassesAssumed && { spacecraft: withTankForDisposal(slots) }),
    spacecraftOverrides: slots.spacecraftOverrides.map(renamed),
    constraints: { ...slots.constraints, blackouts: slots.constraints.blackouts.map(renamed) },
  }
  const holders = new Map(fleet.map(({ slot, satellite }) => [satellite, slot]))
  return { scenario: checkScenario(withFleet(scenario, updates, now(), holders)), updates }
}

/**
 * A tank that could not pay for disposal would be reported as running out at once. So an assumed one holds
 * enough for twice that Δv. The total mass stays as the fits took it.
 */
function withTankForDisposal(scenario: Scenario): Spacecraft {
  const { spacecraft } = scenario
  const disposalMps = maximum(resolveScenario(scenario).allSlots, (slot) =>
    disposalOf(slot.elements),
  )
  const neededKg = Math.ceil(propellantFor(2 * disposalMps, spacecraft.propellantKg, spacecraft))
  const addedKg = Math.max(0, neededKg - spacecraft.propellantKg)
  return {
    ...spacecraft,
    dryMassKg: spacecraft.dryMassKg - addedKg,
    propellantKg: spacecraft.propellantKg + addedKg,
  }
}

/** A later role overrides an earlier. @throws InputError if one names no satellite. */
function pinsOf(
  roles: NonNullable<NewFleet['roles']>,
  updates: readonly ObjectUpdate[],
): Map<string, TrackedObject['pin']> {
  const all = updates.map(({ id, aliases }) => ({ id, ...toNullable(aliases) }))
  const pins = new Map<string, TrackedObject['pin']>()
  for (const { satellites, role } of roles) {
    for (const term of termsOf(satellites, all)) {
      const named = all.filter(({ id }) => id === term.trim().toUpperCase())
      const found = named.length > 0 ? named : pickedBy(term, all)
      if (found.length === 0)
        throw InputError.at(
          'role',
          `is for ${JSON.stringify(term.trim())}, which matches no object`,
        )
      for (const { id } of found)
        pins.set(id, role === 'auto' ? undefined : role === 'none' ? null : role)
    }
  }
  return pins
}
