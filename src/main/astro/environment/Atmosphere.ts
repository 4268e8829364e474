import { TURN_RAD } from '../math/angles'
import { kernel } from '../propagation/kernel/kernel'
import { DAY_MS, DAY_S, fromUnixMs, type Instant } from '../time/Instant'
import { mjdOf, unixMsOfMjd } from '../time/mjd'
import { AtmosphereDay } from './AtmosphereDay'
import { EARTH, REENTRY_HEIGHT_KM } from './earth'
import { withEarthData, type EarthData } from './earthData'
import type { SpaceWeather } from './spaceWeather'

/** The density here is under 1e-16 kg/m³, and the model has no data so high. */
export const ATMOSPHERE_CEILING_KM = 3000

const POLAR_RATIO = 1 - EARTH.flattening
const ECCENTRICITY_SQUARED = 1 - POLAR_RATIO ** 2

interface UtcDay {
  readonly from: Instant
  readonly to: Instant
  readonly tables: AtmosphereDay
}

/** NRLMSISE-00 in a given space weather. Local time is mean solar time, as the model defines it. */
export class Atmosphere {
  private readonly density = kernel().density
  private today?: UtcDay

  constructor(
    private readonly earth: EarthData,
    private readonly weather: SpaceWeather,
  ) {}

  /** At a position in ITRF, in km. Below the model's base it gives the density at the base. */
  densityKgPerM3(epoch: Instant, x: number, y: number, z: number): number {
    // Bowring's formula for geodetic latitude (Survey Review 23, 1976). One pass is good to millimetres.
    const fromAxisKm = Math.sqrt(x * x + y * y) || Number.EPSILON
    const flattened = POLAR_RATIO * fromAxisKm
    const reducedSquare = flattened * flattened + z * z
    const bulge =
      (ECCENTRICITY_SQUARED * EARTH.radiusKm) / (reducedSquare * Math.sqrt(reducedSquare))
    const north = z + (bulge / POLAR_RATIO) * z * z * z
    const outward = fromAxisKm - bulge * flattened * flattened * flattened
    const inverse = 1 / Math.sqrt(north * north + outward * outward)
    const cosLat = outward * inverse
    const sinLat = north * inverse
    const heightKm =
      fromAxisKm * cosLat +
      z * sinLat -
      EARTH.radiusKm * Math.sqrt(1 - ECCENTRICITY_SQUARED * sinLat * sinLat)
    if (heightKm > ATMOSPHERE_CEILING_KM) return 0

    const { from, tables } = this.dayOf(epoch)
    tables.load()
    const utRad = (TURN_RAD / DAY_S) * (epoch - from)
    const cosUt = Math.cos(utRad)
    const sinUt = Math.sin(utRad)
    const cosLon = x / fromAxisKm
    const sinLon = y / fromAxisKm
    const { density } = this
    // prettier-ignore
    return density(
      Math.max(heightKm, REENTRY_HEIGHT_KM),
      cosLat, sinLat,
      cosLon, sinLon,
      cosUt * cosLon - sinUt * sinLon, sinUt * cosLon + cosUt * sinLon,
      cosUt, sinUt,
    )
  }

  private dayOf(epoch: Instant): UtcDay {
    const { today } = this
    return today && epoch >= today.from && epoch < today.to ? today : this.enterDay(epoch)
  }

  private enterDay(epoch: Instant): UtcDay {
    return (this.today = withEarthData(this.earth, () => {
      const mjd = mjdOf(epoch)
      const midnightMs = unixMsOfMjd(mjd)
      const dayOfYear = 1 + (midnightMs - Date.UTC(new Date(midnightMs).getUTCFullYear())) / DAY_MS
      const tables = AtmosphereDay.of(dayOfYear, this.weather.activityOn(mjd))
      return { from: fromUnixMs(midnightMs), to: fromUnixMs(midnightMs + DAY_MS), tables }
    }))
  }
}
