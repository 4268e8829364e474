import type { Scenario } from '../../../shared/scenario'
import { slotName } from '../../../shared/walker'
import { radians, TURN_RAD, wrapPositive } from '../../astro/math/angles'
import { parseUtc } from '../../astro/time/Instant'
import { isNearEquatorial } from './coordinates'
import type { Slot } from './Slot'

/**
 * The slots of a 2D Lattice Flower Constellation, plane by plane. This is Eq. 1 of the paper:
 * ΔΩ = 2π i / No and ΔM = 2π (j − i Nc / No) / Nso, for plane i and slot j.
 *
 * With `needsNode`, as for a strategy that turns Ω, even a nearly equatorial slot keeps its node.
 */
export function latticeSlots(scenario: Scenario, needsNode = true): Slot[] {
  const { lattice, orbit, repeat, box } = scenario
  const { planes, satellitesPerPlane, configuration, numbering } = lattice
  const { raanRateDegPerDay: raanDegPerDay = 0, phaseRateDegPerDay: phaseDegPerDay } = orbit
  const inclinationRad = radians(orbit.inclinationDeg)
  const epoch = parseUtc(scenario.epoch)
  const rates = phaseDegPerDay === undefined ? null : { raanDegPerDay, phaseDegPerDay }
  // The same places either way, but Eq. 1 counts each plane's first slot back, and Walker counts it on.
  const phasing = numbering === 'walker' ? (planes - configuration) % planes : -configuration
  return Array.from({ length: planes * satellitesPerPlane }, (_, index) => {
    const [plane, slot] = [Math.floor(index / satellitesPerPlane), index % satellitesPerPlane]
    const phaseTurns = (slot + (phasing * plane) / planes) / satellitesPerPlane
    return {
      id: slotName(lattice, plane, slot),
      plane,
      slot,
      epoch,
      elements: {
        semiMajorAxisKm: orbit.semiMajorAxisKm,
        eccentricity: orbit.eccentricity,
        inclinationRad,
        raanRad: wrapPositive(radians(orbit.raanDeg) + (TURN_RAD * plane) / planes),
        argumentOfPerigeeRad: wrapPositive(radians(orbit.argumentOfPerigeeDeg)),
        meanAnomalyRad: wrapPositive(radians(orbit.meanAnomalyDeg) + TURN_RAD * phaseTurns),
      },
      areElementsMean: orbit.elements === 'mean',
      rates,
      repeat,
      isEquatorial: !needsNode && isNearEquatorial(inclinationRad),
      box,
    }
  })
}
