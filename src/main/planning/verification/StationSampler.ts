import { earthRotationAngleRad } from '../../astro/environment/earthOrientation'
import type { ForceModel } from '../../astro/forces/ForceModel'
import { degrees, unwrap } from '../../astro/math/angles'
import type { OrbitState } from '../../astro/orbits/OrbitState'
import { later, type Instant } from '../../astro/time/Instant'
import type { Reading } from '../model/series'
import type { Sampler } from './Sampler'

/** A parabola through three of these finds the peak of a daily swing to 1e-4 of its size. */
const SAMPLES_PER_TURN = 24

/** The true longitude, east of the station and with its whole turns, and the true latitude of a geostationary satellite. */
export class StationSampler implements Sampler {
  next: Instant | null
  private readonly eastward: Reading[] = []
  private readonly northward: Reading[] = []
  private eastRad = 0

  constructor(
    private readonly longitudeRad: number,
    private readonly forces: ForceModel,
    private readonly span: { start: Instant; end: Instant; periodS: number },
  ) {
    this.next = span.start
  }

  read(state: OrbitState): void {
    const { epoch, positionKm } = this.forces.toEquatorial(state)
    const [x, y, z] = positionKm
    const stationRad = earthRotationAngleRad(epoch) + this.longitudeRad
    this.eastRad = unwrap(Math.atan2(y, x) - stationRad, this.eastRad)
    this.eastward.push({ epoch, value: degrees(this.eastRad) })
    this.northward.push({ epoch, value: degrees(Math.atan2(z, Math.sqrt(x * x + y * y))) })
    this.next = epoch > this.span.end ? null : later(epoch, this.span.periodS / SAMPLES_PER_TURN)
  }

  get longitude(): Reading[] {
    return withPeaks(this.eastward)
  }

  get latitude(): Reading[] {
    return withPeaks(this.northward)
  }
}

/** The least and the greatest value of each revolution, dated at its middle. The last one ends with the readings. */
export function envelopeOf(readings: readonly Reading[]): [low: Reading[], high: Reading[]] {
  const [low, high]: Reading[][] = [[], []]
  for (let from = 0; from < readings.length - 1; from += SAMPLES_PER_TURN) {
    const first = Math.max(0, Math.min(from, readings.length - 1 - SAMPLES_PER_TURN))
    const turn = readings.slice(first, from + SAMPLES_PER_TURN + 1)
    const { epoch } = turn[turn.length >> 1]
    const values = turn.map(({ value }) => value)
    low.push({ epoch, value: Math.min(...values) })
    high.push({ epoch, value: Math.max(...values) })
  }
  return [low, high]
}

/** Moves each turning point of evenly spaced readings to the vertex of the parabola through it and its neighbours. */
function withPeaks(readings: readonly Reading[]): Reading[] {
  return readings.map((reading, index) => {
    if (index === 0 || index === readings.length - 1) return reading
    const { epoch, value } = reading
    const [rise, fall] = [value - readings[index - 1].value, value - readings[index + 1].value]
    if (rise * fall <= 0) return reading
    const steps = (rise - fall) / (2 * (rise + fall))
    return {
      epoch: later(epoch, steps * (readings[index + 1].epoch - epoch)),
      value: value + (steps * (rise - fall)) / 4,
    }
  })
}
