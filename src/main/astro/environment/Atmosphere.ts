import model from '../../../../resources/tables/nrlmsise00.json'
import { TURN_RAD } from '../math/angles'
import { doublesAt, kernel } from '../propagation/kernel/kernel'
import { DAY_MS, DAY_S, fromUnixMs, toUnixMs, UNIX_EPOCH_MJD, type Instant } from '../time/Instant'
import { BASE_FLUX_SFU, expand, RATE } from './atmosphereTerms'
import { EARTH, REENTRY_HEIGHT_KM } from './earth'
import { withEarthData, type EarthData } from './earthData'
import type { SpaceWeather } from './spaceWeather'
import type { SolarActivity } from './weatherData'

/** The density here is under 1e-16 kg/m³, and the model has no data so high. */
export const ATMOSPHERE_CEILING_KM = 3000

const QUANTITIES = [...model.temperatures, ...model.species, model.anomalousOxygen]
const POLAR_RATIO = 1 - EARTH.flattening
const ECCENTRICITY_SQUARED = 1 - POLAR_RATIO ** 2

/** The kernel holds one day at a time, and these are that day's inputs. */
let loaded = ''
let loadedBy: Atmosphere | undefined

/** NRLMSISE-00 in a given space weather. Local time is mean solar time, as the model defines it. */
export class Atmosphere {
  private readonly density = kernel().density
  private dayStart = NaN
  private dayEnd = NaN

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

    if (loadedBy !== this || !(epoch >= this.dayStart && epoch < this.dayEnd)) this.enterDay(epoch)
    const utRad = (TURN_RAD / DAY_S) * (epoch - this.dayStart)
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

  private enterDay(epoch: Instant): void {
    withEarthData(this.earth, () => {
      const unixDay = Math.floor(toUnixMs(epoch) / DAY_MS)
      const newYear = Date.UTC(new Date(unixDay * DAY_MS).getUTCFullYear()) / DAY_MS
      this.dayStart = fromUnixMs(unixDay * DAY_MS)
      this.dayEnd = fromUnixMs((unixDay + 1) * DAY_MS)
      loadDay(unixDay - newYear + 1, this.weather.activityOn(unixDay + UNIX_EPOCH_MJD))
    })
    // eslint-disable-next-line @typescript-eslint/no-this-alias -- The kernel is shared.
    loadedBy = this
  }
}

/** Gives the kernel what holds for a day of the year, which is 1 on 1 January. */
export function loadDay(day: number, activity: SolarActivity): void {
  const inputs = [day, activity.f107, activity.f107Mean, activity.ap].join()
  if (inputs === loaded) return
  loaded = inputs
  loadedBy = undefined

  const { memory, HARMONICS, MAX_POWERS, MEANS, SPECIES, TERM_COUNTS, TERMS } = kernel()
  const [powers, width] = [MAX_POWERS.value, QUANTITIES.length]
  const counts = new Uint32Array(memory.buffer, TERM_COUNTS.value, HARMONICS.value).fill(0)
  const terms = doublesAt(TERMS.value).fill(0, 0, counts.length * powers * width)
  QUANTITIES.forEach(({ variation }, quantity) =>
    expand(variation, day, activity, (harmonic, a, b) => {
      for (let i = 0; i < a.length; i++) {
        if (a[i] === 0) continue
        counts[harmonic] = Math.max(counts[harmonic], i + b.length)
        for (let j = 0; j < b.length; j++)
          terms[(harmonic * powers + i + j) * width + quantity] += a[i] * b[j]
      }
    }),
  )
  doublesAt(MEANS.value).set(
    QUANTITIES.map(({ mean }, at) => (at < model.temperatures.length ? mean : Math.log(mean))),
  )
  doublesAt(SPECIES.value).set(model.species.flatMap((each) => fieldsOf(each, day, activity)))
}

/** In the order of the kernel's `Species`. */
function fieldsOf(
  species: (typeof model.species)[number],
  day: number,
  { f107Mean }: SolarActivity,
): number[] {
  const { name, turbopause, mixingCeiling, groundTransition = [0, 0] } = species
  const [swing, peakDay] = species.turbopauseSeason ?? [0, 0]
  const [departure, perFlux, ...departureShape] = species.departure ?? [0, 0, 0, 0, 0]
  return [
    species.molarMass,
    species.thermalDiffusion,
    turbopause,
    turbopause * swing * Math.cos(RATE.day * (day - peakDay)),
    mixingCeiling,
    species.groundRatio ?? 0,
    ...groundTransition,
    ...(species.chemistry ?? [0, 0, 0]),
    departure * (1 + perFlux * (f107Mean - BASE_FLUX_SFU)),
    ...departureShape,
    name === 'O2' ? Infinity : species.departure ? mixingCeiling : 0,
  ]
}
