/** How each satellite stands at a time. Every view that shows a status takes it from here. */
import { SERIES_OF, type SeriesName } from '../../../shared/box'
import type { SatelliteStatus } from '../../../shared/views'
import type { Instant } from '../../astro/time/Instant'
import { now } from '../../clock'
import type { Entry } from '../../planning/log/Entry'
import type { Logbook } from '../../planning/log/Logbook'
import { valueAt } from '../../planning/model/series'
import { limitsOf } from '../../planning/slots/limits'
import { predictedDeviationAt } from '../../planning/tracking/slotDeviation'
import { hasOrbit, type TrackedObject } from '../../planning/tracking/trackOrbit'
import { statusOf } from '../../planning/verification/status'
import type { Fleet } from '../plans/Fleet'
import { instantIn, unplannedEntriesOf } from './fleetViews'

/**
 * In the order of the plan's satellites. A real one that has not burned since it was last seen is
 * where its latest orbit puts it, whatever the plan had hoped. Any other is where the plan flies it,
 * and is not known once it has done otherwise.
 */
export function fleetStatus(
  fleet: Fleet,
  timeMs: number,
  objects: readonly TrackedObject[] = fleet.workspace.tracked(fleet.constellation.id).objects(),
): SatelliteStatus[] {
  const { plan } = fleet
  const { keeping, satellites, campaigns } = plan.summary
  const [epoch, present] = [instantIn(plan, timeMs), now()]
  const seen = keeping === 'absolute' ? objects.filter(hasOrbit) : []
  const orbits = new Map(seen.map(({ id, orbit }) => [id, orbit]))
  const unplanned = new Set(
    unplannedEntriesOf(fleet)
      .filter((entry) => entry.epoch <= epoch && changesFlight(entry, fleet.logbook))
      .map(({ satellite }) => satellite),
  )

  return plan.slots().map((slot, index) => {
    const { id, excursions } = satellites[index]
    const planned = (name: SeriesName): number => valueAt(plan.series(name, id), epoch)
    const orbit = orbits.get(id)
    const coastedDeg =
      orbit && !burnsBetween(fleet, id, orbit.fit.state.epoch, epoch)
        ? predictedDeviationAt(orbit, slot, epoch)
        : null
    const [trackDeg, plannedDeg] = [planned('trackDeg'), planned('phaseDeg')]
    const phaseDeg = coastedDeg ?? plannedDeg
    const deviationsDeg = Object.fromEntries(
      excursions.map(({ limit: { quantity } }) => {
        const isAlong = quantity === 'alongTrack' || quantity === 'longitude'
        const valuesDeg = SERIES_OF[quantity].map(
          (name) =>
            (name === 'phaseDeg' ? plannedDeg : planned(name)) +
            (isAlong ? phaseDeg - plannedDeg : 0),
        )
        return [quantity, valuesDeg.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a))]
      }),
    )
    const known = { id, trackDeg, phaseDeg, deviationsDeg }
    if (limitsOf(slot).length === 0) return { ...known, status: 'standby', reason: 'Only tracked' }
    const isOffPlan =
      unplanned.has(id) ||
      fleet.maneuversOf(id).some((burn) => burn.epoch < epoch && fleet.hasLapsed(burn, present))
    if (isOffPlan && coastedDeg === null)
      return { ...known, status: 'off', reason: 'Not known until a replan' }

    const firstUnfunded =
      fleet.account(id).open.find(({ funding }) => !funding.funded)?.epoch ?? Infinity
    return { ...known, ...statusOf(deviationsDeg, excursions, firstUnfunded, epoch, campaigns) }
  })
}

/** Whether an entry changes the orbit: an impulse that was flown or missed, or the reversal of one. */
function changesFlight({ kind, vector, reverses, satellite }: Entry, logbook: Logbook): boolean {
  const reversed =
    kind === 'reversal' && logbook.allFor(satellite).find(({ id }) => id === reverses)
  if (reversed) return changesFlight(reversed, logbook)
  return kind === 'failed' || kind === 'cancelled' || (kind !== 'approved' && vector !== undefined)
}

/** Whether the satellite has maneuvered in that span, or is still expected to. */
export function burnsBetween(fleet: Fleet, satellite: string, from: Instant, to: Instant): boolean {
  const { logbook } = fleet
  const present = now()
  const expected = fleet
    .maneuversOf(satellite)
    .filter((burn) => logbook.isOpen(burn.id) && !fleet.hasLapsed(burn, present))
  const flown = logbook
    .standingFor(satellite)
    .filter(({ kind, vector }) => vector && kind !== 'approved')
  return [...expected, ...flown].some(({ epoch }) => epoch > from && epoch <= to)
}
