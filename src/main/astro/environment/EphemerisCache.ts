import { AstroTime, Body, GeoMoon, HelioVector, KM_PER_AU } from 'astronomy-engine'
import { TURN_RAD, wrapSigned } from '../math/angles'
import { INDEX_MASK, type Vector3 } from '../math/vector'
import { DAY_S, type Instant } from '../time/Instant'
import { EARTH } from './earth'
import { withEarthData, type EarthData } from './earthData'
import { earthOrientationAt, earthRotationAngleRad, poleAt } from './earthOrientation'

/** Where each quantity stands in the array of `EphemerisCache.at`. The Sun and Moon take three places each, in km. */
export const SUN = 0
export const MOON = 3
export const POLE = 6
/** The Earth rotation angle, less s and less the nominal rate times the time. */
const SPIN = 8
const POLAR_MOTION = 9
const QUANTITIES = 11

/** A cubic over this span follows the Moon to 100 m, far inside the error of its theory. */
const SEGMENT_S = DAY_S / 4
/** Fitted together on first use: 16 days, so that a short flight pays for little that it never reads. */
const SEGMENTS_PER_PAGE = 64

/**
 * The Sun, the Moon and the Earth's orientation, as piecewise cubics. Their theories take tens of
 * microseconds and this takes tens of nanoseconds, and every satellite on a thread shares it.
 */
export class EphemerisCache {
  private readonly values = new Float64Array(QUANTITIES)
  /** The instant of `values`. Each force asks for the same one in turn. */
  private instant = NaN
  private readonly toItrf = new Float64Array(9)
  private toItrfInstant = NaN
  private readonly pages = new Map<number, Float64Array>()
  private page: Float64Array = new Float64Array(0)
  private pageIndex = NaN
  /** How far through its segment the last instant lay. */
  private fraction = NaN

  constructor(private readonly earth: EarthData) {}

  /** Every quantity at an instant, in an array that the next call overwrites. */
  at(instant: Instant): Float64Array {
    if (instant !== this.instant) this.interpolate(instant)
    return this.values
  }

  /** Leaves the array of `at` as it is. */
  positionKm(body: typeof SUN | typeof MOON, instant: Instant): Vector3 {
    const at = this.seek(instant) + 4 * body
    const { page, fraction } = this
    return [cubic(page, at, fraction), cubic(page, at + 4, fraction), cubic(page, at + 8, fraction)]
  }

  /**
   * The rotation from GCRF to ITRF, by rows, in an array that the next call overwrites: the celestial
   * pole, the rotation angle, and polar motion to first order (IERS Conventions 2010, Eq. 5.1).
   */
  toItrfAt(instant: Instant): Float64Array {
    const { toItrf } = this
    if (instant === this.toItrfInstant) return toItrf
    const values = this.at(instant)
    const x = values[POLE]
    const y = values[POLE + 1]
    const tilt = x * x + y * y
    const a = 0.5 + tilt / 8
    const angleRad = wrapSigned(values[SPIN] + EARTH.rotationRadPerS * instant)
    const cosine = Math.cos(angleRad)
    const sine = Math.sin(angleRad)
    const along = cosine * x + sine * y
    const across = cosine * y - sine * x
    this.setColumn(0, cosine - a * x * along, -sine - a * x * across, x)
    this.setColumn(1, sine - a * y * along, cosine - a * y * across, y)
    this.setColumn(2, -along, -across, 1 - a * tilt)
    this.toItrfInstant = instant
    return toItrf
  }

  /** Applies polar motion to one column of the rotation. */
  private setColumn(column: number, x: number, y: number, z: number): void {
    const { toItrf, values } = this
    toItrf[column] = x + values[POLAR_MOTION] * z
    toItrf[column + 3] = y - values[POLAR_MOTION + 1] * z
    toItrf[column + 6] = z - values[POLAR_MOTION] * x + values[POLAR_MOTION + 1] * y
  }

  private interpolate(instant: Instant): void {
    let at = this.seek(instant)
    const { page, values, fraction } = this
    for (let quantity = 0; quantity < QUANTITIES; quantity++, at += 4)
      values[quantity] = cubic(page, at & INDEX_MASK, fraction)
    this.instant = instant
  }

  /** Sets `page` and `fraction`, and gives the place of the instant's segment in that page. */
  private seek(instant: Instant): number {
    const segments = instant / SEGMENT_S
    const segment = Math.floor(segments)
    const pageIndex = Math.floor(segment / SEGMENTS_PER_PAGE)
    if (pageIndex !== this.pageIndex) this.loadPage(pageIndex)
    this.fraction = segments - segment
    return (4 * QUANTITIES * (segment - pageIndex * SEGMENTS_PER_PAGE)) & INDEX_MASK
  }

  private loadPage(pageIndex: number): void {
    this.page = this.pages.get(pageIndex) ?? withEarthData(this.earth, () => fitPage(pageIndex))
    this.pages.set(pageIndex, this.page)
    this.pageIndex = pageIndex
  }
}

function cubic(page: Float64Array, at: number, t: number): number {
  return page[at] + t * (page[at + 1] + t * (page[at + 2] + t * page[at + 3]))
}

/** Each segment's cubic passes through its two ends and one node beyond each. */
function fitPage(pageIndex: number): Float64Array {
  const nodes = Array.from({ length: SEGMENTS_PER_PAGE + 3 }, (_, node) =>
    evaluateTheories(((pageIndex * SEGMENTS_PER_PAGE + node - 1) * SEGMENT_S) as Instant),
  )
  const page = new Float64Array(4 * QUANTITIES * SEGMENTS_PER_PAGE)
  for (let segment = 0, at = 0; segment < SEGMENTS_PER_PAGE; segment++) {
    for (let quantity = 0; quantity < QUANTITIES; quantity++, at += 4) {
      const before = nodes[segment][quantity]
      const start = nodes[segment + 1][quantity]
      const end = nodes[segment + 2][quantity]
      const after = nodes[segment + 3][quantity]
      page[at] = start
      page[at + 1] = end - before / 3 - start / 2 - after / 6
      page[at + 2] = (before + end) / 2 - start
      page[at + 3] = (after - before) / 6 + (start - end) / 2
    }
  }
  return page
}

function evaluateTheories(instant: Instant): number[] {
  const time = AstroTime.FromTerrestrialTime(instant / DAY_S)
  const [earth, moon] = [HelioVector(Body.Earth, time), GeoMoon(time)]
  const orientation = earthOrientationAt(instant)
  const pole = poleAt(instant, orientation)
  const spinRad =
    earthRotationAngleRad(instant, orientation) - pole.sRad - EARTH.rotationRadPerS * instant
  return [
    ...[-earth.x, -earth.y, -earth.z, moon.x, moon.y, moon.z].map((au) => au * KM_PER_AU),
    pole.x,
    pole.y,
    // It stays near 4.9 rad for centuries, so wrapping it never splits a segment.
    spinRad - TURN_RAD * Math.floor(spinRad / TURN_RAD),
    orientation.xpRad,
    orientation.ypRad,
  ]
}
