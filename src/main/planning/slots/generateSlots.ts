import type { Box, Orbit, Repeat, Scenario } from '../../../shared/scenario'
import { slotName } from '../../../shared/walker'
import { EARTH } from '../../astro/environment/earth'
import { earthRotationAngleRad } from '../../astro/environment/earthOrientation'
import { degrees, radians, TURN_RAD, wrapPositive, wrapSigned } from '../../astro/math/angles'
import { secularRatesOf } from '../../astro/orbits/secularRates'
import { DAY_S, parseUtc, type Instant } from '../../astro/time/Instant'
import { coordinatesOfElements, isNearEquatorial } from './coordinates'
import { elementsOf, GEOSYNCHRONOUS, ratesOf } from './referenceOrbit'
import type { Slot } from './Slot'

/** An equatorial orbit this near the Earth's rate, as a fraction, and this round, is taken to be geostationary. */
const GEOSTATIONARY = { rateMismatch: 0.003, eccentricity: 0.002 }

/**
 * The scenario's own list of slots, or else those of its lattice, plane by plane. With `turnsPlane`,
 * as for the paper's strategies, even a nearly equatorial slot keeps its node.
 */
export function generateSlots(scenario: Scenario, turnsPlane = true): Slot[] {
  const epoch = parseUtc(scenario.epoch)
  if (!scenario.slots) return latticeSlots(scenario, epoch, turnsPlane)
  const planes = [...new Set(scenario.slots.map(({ plane }) => plane))]
  const counts = planes.map(() => 0)
  return scenario.slots.map(({ name, orbit, repeat, box, plane: planeName }) => {
    const plane = planes.indexOf(planeName)
    const slot = slotIn(orbit, repeat ?? scenario.repeat, box ?? scenario.box, epoch, turnsPlane)
    return stationed({ ...slot, id: name, plane, slot: counts[plane]++ }, orbit)
  })
}

/**
 * Eq. 1 of the paper: ΔΩ = 2π i / No and ΔM = 2π (j − i Nc / No) / Nso, for plane i and slot j.
 * A star has its own steps from plane to plane.
 */
function latticeSlots(scenario: Scenario, epoch: Instant, turnsPlane: boolean): Slot[] {
  const { lattice, orbit, repeat, box } = scenario
  const { planes, satellitesPerPlane, configuration, numbering, planeSpacingDeg, phaseStepDeg } =
    lattice
  const first = slotIn(orbit, repeat, box, epoch, turnsPlane)
  const { raanRad, meanAnomalyRad } = first.elements
  const length = planes * satellitesPerPlane
  const hasTrackBox = (box.trackDeg ?? box.trackKm) !== undefined
  const isRelative = hasTrackBox && (turnsPlane || (length > 1 && !first.isSunSynchronous))
  // The same places either way, but Eq. 1 counts each plane's first slot back, and Walker counts it on.
  const phasing = numbering === 'walker' ? (planes - configuration) % planes : -configuration
  return Array.from({ length }, (_, index) => {
    const [plane, slot] = [Math.floor(index / satellitesPerPlane), index % satellitesPerPlane]
    const turnedRad =
      planeSpacingDeg === undefined ? (TURN_RAD * plane) / planes : radians(planeSpacingDeg) * plane
    const aheadRad =
      phaseStepDeg === undefined
        ? TURN_RAD * ((slot + (phasing * plane) / planes) / satellitesPerPlane)
        : (TURN_RAD * slot) / satellitesPerPlane + radians(phaseStepDeg) * plane
    const elements = {
      ...first.elements,
      raanRad: wrapPositive(raanRad + turnedRad),
      meanAnomalyRad: wrapPositive(meanAnomalyRad + aheadRad),
    }
    return stationed(
      { ...first, id: slotName(lattice, plane, slot), plane, slot, elements, isRelative },
      orbit,
    )
  })
}

function slotIn(
  orbit: Orbit,
  given: Repeat | undefined,
  box: Box,
  epoch: Instant,
  turnsPlane: boolean,
): Omit<Slot, 'id' | 'plane' | 'slot'> {
  const repeat = orbit.longitudeDeg === undefined ? (given ?? null) : GEOSYNCHRONOUS
  const elements = elementsOf(orbit, repeat, epoch)
  return {
    epoch,
    elements,
    areElementsMean: orbit.elements === 'mean',
    derived: {
      axis: (orbit.semiMajorAxisKm ?? orbit.altitudeKm) === undefined,
      inclination: orbit.inclinationDeg === undefined,
    },
    rates: ratesOf(orbit, repeat),
    repeat,
    isEquatorial:
      !turnsPlane &&
      (orbit.longitudeDeg !== undefined || isNearEquatorial(elements.inclinationRad)),
    isSunSynchronous: orbit.localTimeOfAscendingNode !== undefined,
    longitudeRad: null,
    isRelative: false,
    box,
  }
}

/** A geostationary slot turns with the Earth, however its orbit was written. */
function stationed(slot: Slot, orbit: Orbit): Slot {
  const { elements, epoch, isEquatorial, rates } = slot
  const { raanRateRadPerS, phaseRateRadPerS } = secularRatesOf(elements)
  const mismatch = Math.abs((raanRateRadPerS + phaseRateRadPerS) / EARTH.rotationRadPerS - 1)
  const seemsSo =
    rates === null &&
    elements.inclinationRad < Math.PI / 2 &&
    mismatch < GEOSTATIONARY.rateMismatch &&
    elements.eccentricity < GEOSTATIONARY.eccentricity
  if (!isEquatorial || !(seemsSo || orbit.longitudeDeg !== undefined)) return slot
  const { phaseRad } = coordinatesOfElements(elements, true)
  return {
    ...slot,
    longitudeRad: wrapSigned(phaseRad - earthRotationAngleRad(epoch)),
    rates: { raanDegPerDay: 0, phaseDegPerDay: degrees(EARTH.rotationRadPerS) * DAY_S },
    repeat: GEOSYNCHRONOUS,
    isRelative: false,
  }
}
