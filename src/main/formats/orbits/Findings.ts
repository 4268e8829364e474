import { InputError, type Problem } from '../../../shared/InputError'
import type { Aliases } from '../../../shared/tracking'
import { EARTH } from '../../astro/earth'
import { sgp4Path, type ElementSet } from '../../astro/sgp4'
import { norm } from '../../astro/vector'
import { isElementSet, type Observation } from '../../planning/tracking/Observation'

export interface OrbitRecord {
  readonly aliases: Aliases
  /** Null in a table that only names objects. */
  readonly observation: Observation | null
}

const FARTHEST_KM = 1e6
const BOUNDS: readonly [keyof ElementSet, string, number, number][] = [
  ['meanMotionRevPerDay', 'mean motion', 0.01, 18],
  ['eccentricity', 'eccentricity', 0, 0.9999],
  ['inclinationDeg', 'inclination', 0, 180],
  ['raanDeg', 'node', -360, 360],
  ['argumentOfPerigeeDeg', 'argument of perigee', -360, 360],
  ['meanAnomalyDeg', 'mean anomaly', -360, 360],
]

/** What a reader finds in one file. A bad record is set aside with its line, and the rest are kept. */
export class Findings {
  readonly records: OrbitRecord[] = []
  readonly problems: Problem[] = []
  readonly notes = new Set<string>()

  constructor(readonly fileName: string) {}

  /** `read` refuses a record by throwing a RangeError or an InputError. */
  add(line: number, read: () => OrbitRecord): void {
    this.attempt(line, () => {
      const record = read()
      if (record.observation) check(record.observation)
      this.records.push(record)
    })
  }

  attempt(line: number, work: () => void): void {
    try {
      work()
    } catch (error) {
      if (!(error instanceof RangeError || error instanceof InputError)) throw error
      this.refuse(line, error.message)
    }
  }

  refuse(line: number, message: string): void {
    this.problems.push({ field: '', message, place: `${this.fileName}:${line}` })
  }
}

function check(observation: Observation): void {
  if (isElementSet(observation)) {
    for (const [key, name, least, most] of BOUNDS) {
      const value = observation[key]
      if (!(value >= least && value <= most))
        throw new RangeError(`the ${name} is ${value}, and must be from ${least} to ${most}`)
    }
    sgp4Path(observation).stateAt(observation.epoch)
    return
  }
  const radiusKm = norm(observation.positionKm)
  if (radiusKm < 0.99 * EARTH.radiusKm) throw new RangeError('the position is inside the Earth')
  if (radiusKm > FARTHEST_KM)
    throw new RangeError('the position is over a million km away; it may be in metres')
}
