/** The paper's Tables 1 to 4, for any lattice. They describe the slots, and so leave out drag. */
import type { DesignedSatellite, Spacing } from '../../../shared/design'
import type { Warning } from '../../../shared/plan'
import type { Scenario } from '../../../shared/scenario'
import { degrees, radians, TURN_RAD, wrapPositive } from '../../astro/math/angles'
import { toElements, toState } from '../../astro/orbits/elements'
import type { OrbitState } from '../../astro/orbits/OrbitState'
import { statesAt } from '../../astro/propagation/Propagator'
import { later, YEAR_S } from '../../astro/time/Instant'
import { resolveScenario } from '../scenario/resolveScenario'
import { coordinatesOf, coordinatesOfElements } from '../slots/coordinates'
import { limitDegOf } from '../slots/limits'
import { osculatingOf } from '../slots/meanElements'
import { preserveRate } from '../slots/preservation'
import { FITTED_REVOLUTIONS, LUNAR_SPAN_S } from '../slots/secularMotion'
import type { Slot } from '../slots/Slot'
import { withoutDrag } from '../slots/withoutDrag'
import { planeChanges } from '../targeting/planeChange'
import { decayWarning } from './decayWarning'
import { ElementTrends } from './ElementTrends'

export interface Tabulated {
  readonly satellite: DesignedSatellite
  /** For the first plane only: M + ω at the epoch, and after each of YEARS. */
  readonly phases: { initialRad: number; correctedRad: number[]; uncorrectedRad: number[] } | null
  /** For the first satellite only, if it has drag. */
  readonly decay: Warning | null
}

const YEARS = [1, 5]

export function tabulateSatellite(
  slot: Slot,
  { scenario, phaseRateRadPerS }: { scenario: Scenario; phaseRateRadPerS: number },
): Tabulated {
  const { isEquatorial } = slot
  const trackDeg = limitDegOf(slot, 'track')
  const real = resolveScenario(scenario).propagatorOf(slot.id)
  const propagator = withoutDrag(real)
  const { initial, motion, semiMajorAxisKm } = preserveRate(slot, propagator, phaseRateRadPerS)
  const spanS = Math.max(
    (FITTED_REVOLUTIONS * TURN_RAD) / phaseRateRadPerS,
    propagator.forces.isTimeInvariant ? 0 : LUNAR_SPAN_S,
  )
  const trends = new ElementTrends(initial, propagator, spanS)
  const { axisKm, inclinationRad, eccentricityRatePerS, perigeeRateRadPerS } = trends
  const epochs = YEARS.map((years) => later(initial.epoch, years * YEAR_S))
  const phasesRad = (start: OrbitState): number[] =>
    statesAt(propagator, start, epochs).map((state) => coordinatesOf(state, isEquatorial).phaseRad)
  return {
    satellite: {
      id: slot.id,
      plane: slot.plane,
      slot: slot.slot,
      semiMajorAxisKm,
      axisRateKmps: axisKm.ratePerS,
      eccentricityRatePerS,
      inclinationRateRadPerS: inclinationRad.ratePerS,
      perigeeRateRadPerS,
      meanAnomalyRateRadPerS:
        perigeeRateRadPerS === null ? null : motion.phaseRateRadPerS - perigeeRateRadPerS,
      raanRateRadPerS: motion.raanRateRadPerS,
      phaseRateRadPerS: motion.phaseRateRadPerS,
      deltaVMps:
        trackDeg < Infinity && !isEquatorial
          ? 1000 * planeChanges(toElements(initial), -radians(trackDeg))[0].deltaVKmps
          : null,
    },
    decay:
      slot.plane + slot.slot === 0 ? decayWarning(slot, initial, real, Math.max(...YEARS)) : null,
    phases:
      slot.plane > 0
        ? null
        : {
            initialRad: coordinatesOfElements(slot.elements, isEquatorial).phaseRad,
            correctedRad: phasesRad(initial),
            uncorrectedRad: phasesRad(toState(osculatingOf(slot, propagator), initial.epoch)),
          },
  }
}

/** Tables 2 and 3: how far each satellite of the first plane leads the one before, and the first the last. */
export function spacingOf(tabulated: readonly Tabulated[]): Spacing[] {
  const plane = tabulated.flatMap(({ satellite: { id }, phases }) =>
    phases ? [{ id, ...phases }] : [],
  )
  const leadDeg = (aheadRad: number, behindRad: number): number =>
    plane.length === 1 ? 360 : degrees(wrapPositive(aheadRad - behindRad))
  return YEARS.flatMap((years, at) =>
    plane.map(({ id, initialRad, correctedRad, uncorrectedRad }, index) => {
      const behind = plane[(index + plane.length - 1) % plane.length]
      return {
        id,
        years,
        initialPhaseDeg: degrees(initialRad),
        uncorrectedPhaseDeg: degrees(uncorrectedRad[at]),
        uncorrectedSpacingDeg: leadDeg(uncorrectedRad[at], behind.uncorrectedRad[at]),
        phaseDeg: degrees(correctedRad[at]),
        spacingDeg: leadDeg(correctedRad[at], behind.correctedRad[at]),
      }
    }),
  )
}
