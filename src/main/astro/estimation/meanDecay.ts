/**
 * Decay under drag, on mean elements. Gauss's equations for a and e are averaged over a revolution,
 * and the angles move at their J2 rates, so that a fall of years takes a few hundred steps.
 */
import { EARTH, REENTRY_HEIGHT_KM } from '../environment/earth'
import { DRAG } from '../forces/drag'
import { accelerationKmps2, type Force, type ForceContext } from '../forces/Force'
import { TURN_RAD } from '../math/angles'
import { dot, norm, scale } from '../math/vector'
import { keplerPeriodS, toState, type Elements } from '../orbits/elements'
import { secularRatesOf } from '../orbits/secularRates'
import { DAY_S, later, type Instant } from '../time/Instant'

export interface DecayingOrbit extends Elements {
  readonly epoch: Instant
}

interface DecayRates {
  readonly axisKmps: number
  readonly eccentricityPerS: number
}

/** A twentieth of the density's scale height, at the least. */
const MAX_FALL_KM = 1.5
/** The weather is known by the day at first, and later only by the month. */
const STEP = { minS: DAY_S, shareOfElapsed: 0.05, maxS: 45 * DAY_S }
/** From here an orbit has a few revolutions left. */
const LAST_HEIGHT_KM = REENTRY_HEIGHT_KM + 20

/** The orbit after each step, with its angles not wrapped. It ends at re-entry, and otherwise never. */
export function* meanDecay(
  initial: DecayingOrbit,
  context: ForceContext,
): Generator<DecayingOrbit, void> {
  const drag = DRAG.create(context, EARTH.radiusKm)
  const ratesAt = (orbit: DecayingOrbit): DecayRates =>
    averagedRates(orbit, drag, context.body.massKg)
  let [orbit, rates] = [initial, ratesAt(initial)]
  while (orbit.semiMajorAxisKm * (1 - orbit.eccentricity) > EARTH.radiusKm + LAST_HEIGHT_KM) {
    const stepS = Math.min(
      Math.max(STEP.minS, STEP.shareOfElapsed * (orbit.epoch - initial.epoch)),
      STEP.maxS,
      MAX_FALL_KM / Math.abs(rates.axisKmps),
    )
    // The midpoint rule, with the midpoint found from the rates of the step before.
    rates = ratesAt(advanced(orbit, rates, stepS / 2))
    yield (orbit = advanced(orbit, rates, stepS))
  }
}

function advanced(orbit: DecayingOrbit, rates: DecayRates, stepS: number): DecayingOrbit {
  const riseKm = rates.axisKmps * stepS
  const { raanRateRadPerS, perigeeRateRadPerS, phaseRateRadPerS } = secularRatesOf({
    ...orbit,
    semiMajorAxisKm: orbit.semiMajorAxisKm + riseKm / 2,
  })
  return {
    epoch: later(orbit.epoch, stepS),
    semiMajorAxisKm: orbit.semiMajorAxisKm + riseKm,
    eccentricity: Math.max(0, orbit.eccentricity + rates.eccentricityPerS * stepS),
    inclinationRad: orbit.inclinationRad,
    raanRad: orbit.raanRad + raanRateRadPerS * stepS,
    argumentOfPerigeeRad: orbit.argumentOfPerigeeRad + perigeeRateRadPerS * stepS,
    meanAnomalyRad: orbit.meanAnomalyRad + (phaseRateRadPerS - perigeeRateRadPerS) * stepS,
  }
}

/** da/dt = 2 a² v f / μ and de/dt = 2 (e + cos ν) f / v, for a force f along the velocity. */
function averagedRates(orbit: DecayingOrbit, drag: Force, massKg: number): DecayRates {
  const { semiMajorAxisKm, eccentricity, inclinationRad, epoch } = orbit
  // An eccentric orbit meets the air only around its perigee.
  const points = Math.ceil(8 + 600 * eccentricity)
  const periodS = keplerPeriodS(semiMajorAxisKm)
  const j2Share = EARTH.j2 * (EARTH.radiusKm / semiMajorAxisKm) ** 2
  const sineSquared = Math.sin(inclinationRad) ** 2
  let [axisKmps, eccentricityPerS] = [0, 0]
  for (let at = 0; at < points; at++) {
    const meanAnomalyRad = (TURN_RAD * at) / points
    const state = toState({ ...orbit, meanAnomalyRad }, later(epoch, (periodS * at) / points))
    const [radiusKm, speedKmps] = [norm(state.positionKm), norm(state.velocityKmps)]
    // J2 holds a satellite kilometres off its mean ellipse, which is a tenth of the density.
    const twiceLatitudeRad = 2 * (orbit.argumentOfPerigeeRad + meanAnomalyRad)
    const lift =
      j2Share * (2.25 * sineSquared - 1.5 + 0.25 * sineSquared * Math.cos(twiceLatitudeRad))
    const lifted = { ...state, positionKm: scale(state.positionKm, 1 + lift) }
    const alongKmps2 = dot(accelerationKmps2(drag, lifted, massKg), state.velocityKmps) / speedKmps
    const cosine =
      eccentricity > 1e-6
        ? ((semiMajorAxisKm * (1 - eccentricity ** 2)) / radiusKm - 1) / eccentricity
        : Math.cos(meanAnomalyRad)
    axisKmps += (2 * semiMajorAxisKm ** 2 * speedKmps * alongKmps2) / EARTH.muKm3PerS2 / points
    eccentricityPerS += (2 * (eccentricity + cosine) * alongKmps2) / speedKmps / points
  }
  return { axisKmps, eccentricityPerS }
}
