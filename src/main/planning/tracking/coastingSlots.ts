import type { Scenario } from '../../../shared/scenario'
import { DAY_S, parseUtc } from '../../astro/time/Instant'
import { withPlanes, type Slotted } from './structure/listSlots'
import { phaseAt, toCandidate } from './structure/shells'
import { orbitAt } from './structure/slotOrbits'
import type { TrackedOrbit } from './trackOrbit'

/** A plan must end well before a re-entry, whose date is uncertain. */
const LIFETIME_SHARE = 0.5

/**
 * A plan needs satellites. A fleet with none to keep is planned in slots with no box, which call for no
 * burn, so that every view shows it. Those that may re-enter during the plan are left out of it.
 */
export function withCoastingSlots(
  scenario: Scenario,
  objects: readonly { readonly id: string; readonly orbit: TrackedOrbit }[],
): Slotted {
  const epoch = parseUtc(scenario.epoch)
  const safeDays = ({ orbit }: (typeof objects)[number]): number =>
    (LIFETIME_SHARE * ((orbit.decay?.reentry ?? Infinity) - epoch)) / DAY_S
  const horizonDays = Math.min(
    scenario.horizonDays,
    Math.max(1, ...objects.map(safeDays).map(Math.floor)),
  )
  const slots = objects
    .filter((each) => safeDays(each) >= horizonDays || horizonDays === 1)
    .map(({ id, orbit }) => {
      const each = toCandidate(id, orbit, epoch)
      const place = {
        raanRad: each.raanRad,
        phaseRad: phaseAt(each, orbit.motion.phaseRateRadPerS),
      }
      return { orbit: orbitAt([each], place, orbit.motion), box: {}, holder: id }
    })
  return withPlanes({ scenario: { ...scenario, horizonDays }, holders: new Map() }, [slots])
}

/** They are drawn afresh for each plan, from the latest orbits. */
export function withoutCoastingSlots(scenario: Scenario): Scenario {
  const slots = scenario.slots?.filter(({ box = scenario.box }) => Object.keys(box).length > 0)
  return slots?.length === scenario.slots?.length ? scenario : { ...scenario, slots }
}
