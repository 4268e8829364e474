import { json2satrec, sgp4, type OMMJsonObject } from 'satellite.js'
import { fromFrame } from './frames/frames'
import type { OrbitState, Path } from './state'
import { toUnixMs, type Instant } from './time'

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

/** The flight that an element set describes, in GCRF. It throws a RangeError where SGP4 gives up. */
export function sgp4Path(set: ElementSet): Path {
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
        throw new RangeError('these elements give no orbit that clears the Earth')
      return fromFrame('teme', {
        epoch,
        positionKm: [r.x, r.y, r.z],
        velocityKmps: [v.x, v.y, v.z],
      })
    },
  }
}
