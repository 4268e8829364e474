/** An orbit as a scenario gives it, with what it leaves out worked out under J2. */
import type { Orbit, Repeat } from '../../../shared/scenario'
import { EARTH } from '../../astro/environment/earth'
import { earthRotationAngleRad } from '../../astro/environment/earthOrientation'
import { degrees, radians, TURN_RAD, wrapPositive } from '../../astro/math/angles'
import type { Elements } from '../../astro/orbits/elements'
import { secularRatesOf } from '../../astro/orbits/secularRates'
import { DAY_S, toUnixMs, type Instant } from '../../astro/time/Instant'
import type { Slot } from './Slot'

/** The mean Sun falls behind the Earth by one turn a day. */
export const MEAN_SUN_RAD_PER_S = EARTH.rotationRadPerS - TURN_RAD / DAY_S
export const GEOSYNCHRONOUS: Repeat = { revolutions: 1, siderealDays: 1 }
/** Each gains two digits or more. */
const PASSES = 12

/** An element that nothing determines, or that no orbit can have, is NaN. */
export function elementsOf(orbit: Orbit, repeat: Repeat | null, epoch: Instant): Elements {
  const { longitudeDeg, localTimeOfAscendingNode: localTime } = orbit
  const argumentOfPerigeeRad = radians(orbit.argumentOfPerigeeDeg)
  const raanRad =
    localTime === undefined ? radians(orbit.raanDeg) : raanAtLocalTime(localTime, epoch)
  const meanAnomalyRad =
    longitudeDeg === undefined
      ? radians(orbit.meanAnomalyDeg)
      : earthRotationAngleRad(epoch) + radians(longitudeDeg) - raanRad - argumentOfPerigeeRad
  return {
    ...shapeOf(orbit, repeat),
    raanRad: wrapPositive(raanRad),
    argumentOfPerigeeRad: wrapPositive(argumentOfPerigeeRad),
    meanAnomalyRad: wrapPositive(meanAnomalyRad),
  }
}

/** The rates that the orbit gives, or that follow exactly from its local time and repeat cycle. */
export function ratesOf(orbit: Orbit, repeat: Repeat | null): Slot['rates'] {
  const { raanRateDegPerDay: raanDegPerDay = 0, phaseRateDegPerDay: phaseDegPerDay } = orbit
  if (phaseDegPerDay !== undefined) return { raanDegPerDay, phaseDegPerDay }
  if (orbit.localTimeOfAscendingNode === undefined || !repeat) return null
  return {
    raanDegPerDay: degrees(MEAN_SUN_RAD_PER_S) * DAY_S,
    phaseDegPerDay: degrees(repeatingRateRadPerS(repeat, MEAN_SUN_RAD_PER_S)) * DAY_S,
  }
}

/** The rate of M + ω at which a ground track repeats: (ω⊕ − dΩ/dt) Np / Nd. */
export function repeatingRateRadPerS(repeat: Repeat, raanRateRadPerS: number): number {
  return ((EARTH.rotationRadPerS - raanRateRadPerS) * repeat.revolutions) / repeat.siderealDays
}

function shapeOf(
  orbit: Orbit,
  repeat: Repeat | null,
): Pick<Elements, 'semiMajorAxisKm' | 'eccentricity' | 'inclinationRad'> {
  const { eccentricity, altitudeKm, longitudeDeg, localTimeOfAscendingNode } = orbit
  const givenKm = altitudeKm === undefined ? orbit.semiMajorAxisKm : EARTH.radiusKm + altitudeKm
  const givenDeg = orbit.inclinationDeg ?? (longitudeDeg === undefined ? undefined : 0)
  const repeatingKm = (rateRadPerS: number): number =>
    Math.cbrt(EARTH.muKm3PerS2 / rateRadPerS ** 2)
  const shape = {
    semiMajorAxisKm: givenKm ?? (repeat ? repeatingKm(repeatingRateRadPerS(repeat, 0)) : NaN),
    eccentricity,
    inclinationRad: radians(givenDeg ?? NaN),
  }
  for (let pass = 0; pass < PASSES; pass++) {
    if (givenDeg === undefined && localTimeOfAscendingNode !== undefined) {
      const fastestRadPerS = secularRatesOf({ ...shape, inclinationRad: 0 }).raanRateRadPerS
      shape.inclinationRad = Math.acos(MEAN_SUN_RAD_PER_S / fastestRadPerS)
    }
    if (givenKm !== undefined || !repeat) break
    const { raanRateRadPerS, phaseRateRadPerS } = secularRatesOf(shape)
    shape.semiMajorAxisKm *=
      (phaseRateRadPerS / repeatingRateRadPerS(repeat, raanRateRadPerS)) ** (2 / 3)
  }
  return shape
}

/** Mean local time is UT plus the node's longitude, at 15° an hour. */
function raanAtLocalTime(localTime: string, epoch: Instant): number {
  const [hours, minutes, seconds = 0] = localTime.split(':').map(Number)
  const aheadS = 3600 * hours + 60 * minutes + seconds - toUnixMs(epoch) / 1000
  return earthRotationAngleRad(epoch) + (TURN_RAD * (aheadS % DAY_S)) / DAY_S
}
