import { SatRecError, json2satrec, sgp4, type OMMJsonObject } from 'satellite.js'
import { EARTH } from '../environment/earth'
import { fromFrame } from '../frames/frames'
import { TURN_RAD } from '../math/angles'
import type { OrbitState } from '../orbits/OrbitState'
import type { Ephemeris } from '../propagation/Ephemeris'
import { DAY_S, formatDate, toUnixMs, type Instant } from '../time/Instant'

/** SGP4's own mean elements, in TEME. They mean something only to that theory. */
export interface ElementSet {
  readonly epoch: Instant
  readonly meanMotionRevPerDay: number
  readonly eccentricity: number
  readonly inclinationDeg: number
  readonly raanDeg: number
  readonly argumentOfPerigeeDeg: number
  readonly meanAnomalyDeg: number
  /** In inverse Earth radii. */
  readonly bstar: number
}

export function axisOfKm({ meanMotionRevPerDay }: ElementSet): number {
  return Math.cbrt(EARTH.muKm3PerS2 / ((meanMotionRevPerDay * TURN_RAD) / DAY_S) ** 2)
}

/** The error codes of Vallado and others, "Revisiting Spacetrack Report #3". Code 5 is retired. */
const CAUSES: Readonly<Record<SatRecError, string>> = {
  [SatRecError.None]: 'the position is not a finite number',
  [SatRecError.MeanEccentricityOutOfRange]:
    'the mean eccentricity is outside 0 to 1, as when the drag term is too large for the span (error 1)',
  [SatRecError.MeanMotionBelowZero]: 'the mean motion is not positive (error 2)',
  [SatRecError.PerturbedEccentricityOutOfRange]:
    'the Sun and Moon take the perturbed eccentricity outside 0 to 1 (error 3)',
  [SatRecError.SemiLatusRectumBelowZero]:
    'the semi-latus rectum is negative, so the orbit is no ellipse (error 4)',
  [SatRecError.Decayed]: 'the satellite has decayed, and is below the ground (error 6)',
}

/** The ephemeris of an element set, in GCRF. It throws a RangeError where SGP4 gives up. */
export function sgp4Ephemeris(set: ElementSet): Ephemeris {
  const record = json2satrec({
    NORAD_CAT_ID: 0,
    // Only the Sun and Moon are placed by this. Elapsed time is counted here, with leap seconds.
    EPOCH: new Date(toUnixMs(set.epoch)).toISOString(),
    MEAN_MOTION: set.meanMotionRevPerDay,
    ECCENTRICITY: set.eccentricity,
    INCLINATION: set.inclinationDeg,
    RA_OF_ASC_NODE: set.raanDeg,
    ARG_OF_PERICENTER: set.argumentOfPerigeeDeg,
    MEAN_ANOMALY: set.meanAnomalyDeg,
    BSTAR: set.bstar,
    MEAN_MOTION_DOT: 0,
    MEAN_MOTION_DDOT: 0,
  } as OMMJsonObject)
  return {
    stateAt(epoch: Instant): OrbitState {
      const { position: r, velocity: v } = sgp4(record, (epoch - set.epoch) / 60) ?? {}
      if (!r || !v || !Number.isFinite(r.x + v.x))
        throw new RangeError(
          `SGP4 fails on ${formatDate(epoch)} for the elements of ${formatDate(set.epoch)}: ${CAUSES[record.error]}`,
        )
      return fromFrame('teme', {
        epoch,
        positionKm: [r.x, r.y, r.z],
        velocityKmps: [v.x, v.y, v.z],
      })
    },
  }
}
