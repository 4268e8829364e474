import orekit from './orekit.json' with { type: 'json' }
import low from './orekitLow.json' with { type: 'json' }

/** Every case starts at this epoch, in GCRF. Elements are a (km), e, then i, Ω, ω and M in degrees. */
export const OREKIT_EPOCH = '2007-01-01T00:00:00Z'
export const OREKIT_BODY = { reflectivity: 1.3, areaM2: 13, massKg: 700 }
export const {
  cases: CASES,
  times: TIMES,
  frames: FRAMES,
  accelerationsKmps2: ACCELERATIONS,
} = orekit

export const vectorsOf = (six) => ({ positionKm: six.slice(0, 3), velocityKmps: six.slice(3) })

export const LOW_ORBITS = low
/** The days of Earth orientation that the low orbits were flown with. */
export const ORIENTATION_2007 = low.orientation.map(
  ([mjd, xpArcsec, ypArcsec, ut1MinusUtcS, dxArcsec, dyArcsec]) => ({
    mjd,
    xpArcsec,
    ypArcsec,
    ut1MinusUtcS,
    dxArcsec,
    dyArcsec,
  }),
)
