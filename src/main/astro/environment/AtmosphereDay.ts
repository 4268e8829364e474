import model from '../../../../resources/tables/nrlmsise00.json'
import { doublesAt, kernel } from '../propagation/kernel/kernel'
import { BASE_FLUX_SFU, expand, RATE } from './atmosphereTerms'
import type { SolarActivity } from './weatherData'

const QUANTITIES = [...model.temperatures, ...model.species, model.anomalousOxygen]
const MEANS = QUANTITIES.map(({ mean }, at) =>
  at < model.temperatures.length ? mean : Math.log(mean),
)
/** A day takes 14 kB, and as long to work out as 100 densities. Every satellite on a thread shares them. */
const MAX_KEPT_DAYS = 400

/** The tables that the kernel needs for NRLMSISE-00 on one day. It holds one day at a time. */
export class AtmosphereDay {
  private static readonly kept = new Map<string, AtmosphereDay>()
  private static loaded?: AtmosphereDay

  private readonly counts = new Uint32Array(kernel().HARMONICS.value)
  private readonly terms: Float64Array
  private readonly species: readonly number[]

  private constructor(dayOfYear: number, activity: SolarActivity) {
    const [{ counts }, powers, width] = [this, kernel().MAX_POWERS.value, QUANTITIES.length]
    const terms = (this.terms = new Float64Array(counts.length * powers * width))
    QUANTITIES.forEach(({ variation }, quantity) =>
      expand(variation, dayOfYear, activity, (harmonic, a, b) => {
        for (let i = 0; i < a.length; i++) {
          if (a[i] === 0) continue
          counts[harmonic] = Math.max(counts[harmonic], i + b.length)
          for (let j = 0; j < b.length; j++)
            terms[(harmonic * powers + i + j) * width + quantity] += a[i] * b[j]
        }
      }),
    )
    this.species = model.species.flatMap((each) => fieldsOf(each, dayOfYear, activity))
  }

  /** The day of the year is 1 on 1 January. */
  static of(dayOfYear: number, activity: SolarActivity): AtmosphereDay {
    const { kept } = AtmosphereDay
    const key = [dayOfYear, activity.f107, activity.f107Mean, activity.ap].join()
    const day = kept.get(key) ?? new AtmosphereDay(dayOfYear, activity)
    if (kept.size === MAX_KEPT_DAYS) kept.clear()
    kept.set(key, day)
    return day
  }

  /** Makes it the day for which the kernel gives densities. */
  load(): void {
    if (AtmosphereDay.loaded === this) return
    AtmosphereDay.loaded = this
    const exports = kernel()
    new Uint32Array(exports.memory.buffer, exports.TERM_COUNTS.value).set(this.counts)
    doublesAt(exports.TERMS.value).set(this.terms)
    doublesAt(exports.MEANS.value).set(MEANS)
    doublesAt(exports.SPECIES.value).set(this.species)
  }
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
