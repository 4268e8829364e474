/** Earth orientation, by the IERS Conventions (2010), chapter 5. */
import nutation from '../../../../resources/tables/nutation.json'
import { inTurn, turnAxes, type Rotation } from '../frames/Rotation'
import { ARCSEC_RAD, TURN_RAD, wrapPositive } from '../math/angles'
import {
  DAY_S,
  fromUnixMs,
  J2000_LABEL_MS,
  toUnixMs,
  UNIX_EPOCH_MJD,
  type Instant,
} from '../time/Instant'
import { formatMjd } from '../time/mjd'
import { earthData, type EarthData } from './earthData'

/** The celestial intermediate pole in GCRF (X and Y), and the CIO locator s. */
export interface Pole {
  readonly x: number
  readonly y: number
  readonly sRad: number
}

/** Polar motion, the celestial pole offsets, and UT1. */
export interface EarthOrientation {
  readonly xpRad: number
  readonly ypRad: number
  readonly dxRad: number
  readonly dyRad: number
  readonly ut1MinusTtS: number
}

/** The Delaunay arguments l, l′, F, D and Ω: arcseconds at J2000, and in each century. */
const DELAUNAY = [
  [485_868.249036, 1_717_915_923.2178],
  [1_287_104.79305, 129_596_581.0481],
  [335_779.526232, 1_739_527_262.8478],
  [1_072_260.70369, 1_602_961_601.209],
  [450_160.398036, -6_962_890.5431],
]

export function centuries(instant: Instant): number {
  return instant / (36_525 * DAY_S)
}

/** A polynomial in arcseconds, from its constant term up. */
export function arcsecSeries(t: number, ...coefficients: number[]): number {
  return ARCSEC_RAD * coefficients.reduceRight((sum, coefficient) => sum * t + coefficient, 0)
}

/** IAU 2006 precession and IAU 2000B nutation, good to a milliarcsecond or two. */
export function poleAt(instant: Instant, { dxRad, dyRad }: EarthOrientation): Pole {
  const t = centuries(instant)
  const [l, lSun, f, d, node] = DELAUNAY.map((terms) => arcsecSeries(t, ...terms))
  // The starting values stand in for the planetary terms.
  let [longitude, obliquity] = [-1350, 3880]
  for (const row of nutation.rows) {
    const angleRad = row[0] * l + row[1] * lSun + row[2] * f + row[3] * d + row[4] * node
    const [sine, cosine] = [Math.sin(angleRad), Math.cos(angleRad)]
    longitude += (row[5] + row[6] * t) * sine + row[7] * cosine
    obliquity += (row[8] + row[9] * t) * cosine + row[10] * sine
  }
  // The four angles of Fukushima and Williams, which include the frame bias.
  const [, , [x, y]] = inTurn(
    turnAxes(2, arcsecSeries(t, -0.052928, 10.556378, 0.4932044, -0.00031238)),
    turnAxes(0, arcsecSeries(t, 84_381.412819, -46.811016, 0.0511268, 0.00053289)),
    turnAxes(
      2,
      -arcsecSeries(t, -0.041775 + 1e-7 * longitude, 5038.481484, 1.5584175, -0.00018522),
    ),
    turnAxes(0, -arcsecSeries(t, 84_381.406 + 1e-7 * obliquity, -46.836769, -0.0001831, 0.0020034)),
  )
  const sRad =
    arcsecSeries(t, 94e-6 - 0.00264073 * Math.sin(node), 0.00380865, -0.00012268, -0.07257411) -
    (x * y) / 2
  return { x: x + dxRad, y: y + dyRad, sRad }
}

/** From GCRF to the celestial intermediate frame, without the rotation by s (Eq. 5.10). */
export function toIntermediate({ x, y }: Pick<Pole, 'x' | 'y'>): Rotation {
  const z = Math.sqrt(1 - x * x - y * y)
  const a = 1 / (1 + z)
  return [
    [1 - a * x * x, -a * x * y, -x],
    [-a * x * y, 1 - a * y * y, -y],
    [x, y, z],
  ]
}

/** Interpolated linearly in the daily data. Outside it, UT1 is UTC and the rest are zero. */
export function earthOrientationAt(instant: Instant): EarthOrientation {
  const { orientation } = earthData()
  const unixDays = toUnixMs(instant) / 1000 / DAY_S
  const index = Math.floor(unixDays + UNIX_EPOCH_MJD - (orientation.at(0)?.mjd ?? Infinity))
  if (index < 0 || index >= orientation.length - 1) {
    const utcMinusTtS = (toUnixMs(instant) - J2000_LABEL_MS) / 1000 - instant
    return { xpRad: 0, ypRad: 0, dxRad: 0, dyRad: 0, ut1MinusTtS: utcMinusTtS }
  }
  // UT1 − TT runs smoothly through a leap second, where UT1 − UTC jumps.
  const [from, to] = [orientation[index], orientation[index + 1]].map((day) => {
    const unixMs = (day.mjd - UNIX_EPOCH_MJD) * DAY_S * 1000
    const midnight = fromUnixMs(unixMs)
    return {
      ...day,
      midnight,
      ut1MinusTtS: day.ut1MinusUtcS + (unixMs - J2000_LABEL_MS) / 1000 - midnight,
    }
  })
  const fraction = (instant - from.midnight) / (to.midnight - from.midnight)
  const read = (key: keyof typeof from): number => from[key] + fraction * (to[key] - from[key])
  return {
    xpRad: ARCSEC_RAD * read('xpArcsec'),
    ypRad: ARCSEC_RAD * read('ypArcsec'),
    dxRad: ARCSEC_RAD * read('dxArcsec'),
    dyRad: ARCSEC_RAD * read('dyArcsec'),
    ut1MinusTtS: read('ut1MinusTtS'),
  }
}

/** The first and last days of Earth orientation, as ISO 8601 dates. */
export function orientationSpan({ orientation }: EarthData): { from: string; to: string } | null {
  if (orientation.length === 0) return null
  const [from, to] = [orientation[0], orientation[orientation.length - 1]].map(({ mjd }) =>
    formatMjd(mjd),
  )
  return { from, to }
}

/** The Earth rotation angle, Eq. 5.15. */
export function earthRotationAngleRad(
  instant: Instant,
  { ut1MinusTtS } = earthOrientationAt(instant),
): number {
  const days = (instant + ut1MinusTtS) / DAY_S
  return wrapPositive(TURN_RAD * ((days % 1) + 0.779057273264 + 0.00273781191135448 * days))
}
