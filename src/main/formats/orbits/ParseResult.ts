import { grouped } from '../../../shared/fields'
import { InputError, type Problem } from '../../../shared/InputError'
import type { Aliases } from '../../../shared/tracking'
import { EARTH } from '../../astro/environment/earth'
import { sgp4Ephemeris, type ElementSet } from '../../astro/estimation/sgp4'
import { norm } from '../../astro/math/vector'
import { isElementSet, type Observation } from '../../planning/tracking/Observation'

/** A row of `ORBIT_FORMATS`: how a format is recognised and read. */
export interface OrbitFormat {
  /** As a file's report names it. */
  readonly name: string
  /** The standards that it holds, for the list of what Trellis reads. */
  readonly standards: readonly string[]
  /** `head` is the start of the file, without blank lines. */
  accepts(head: string): boolean
  read(text: string, result: ParseResult): void
}

export interface OrbitRecord {
  /** Records that share this very object are taken for one satellite's, whatever their orbits. */
  readonly aliases: Aliases
  /** Null in a table that only names objects. */
  readonly observation: Observation | null
}

/** Beyond the Earth's sphere of influence, and so most likely a position in metres. */
const MAX_RADIUS_KM = 1e6
const BOUNDS: readonly [keyof ElementSet, string, number, number][] = [
  ['meanMotionRevPerDay', 'mean motion', 0.01, 18],
  ['eccentricity', 'eccentricity', 0, 0.9999],
  ['inclinationDeg', 'inclination', 0, 180],
  ['raanDeg', 'node', -360, 360],
  ['argumentOfPerigeeDeg', 'argument of perigee', -360, 360],
  ['meanAnomalyDeg', 'mean anomaly', -360, 360],
]

/** What a reader finds in one file. A bad record is set aside with its line, and the rest are kept. */
export class ParseResult {
  readonly records: OrbitRecord[] = []
  readonly problems: Problem[] = []
  /** Each with the number of records that it is about; zero if it is about the file. */
  private readonly counts = new Map<string, number>()

  constructor(readonly fileName: string) {}

  get notes(): string[] {
    return Array.from(this.counts, ([note, count]) =>
      count === 0 ? `${note}.` : `${note} (${grouped(count)} record${count === 1 ? '' : 's'}).`,
    )
  }

  /** What the operator should know of the file, as a sentence without its full stop. */
  note(text: string): void {
    this.counts.set(text, 0)
  }

  /** A note about some of the records, which says how many. */
  tally(text: string, count = 1): void {
    if (count > 0) this.counts.set(text, (this.counts.get(text) ?? 0) + count)
  }

  /** `read` refuses a record by throwing a RangeError or an InputError. */
  add(line: number, read: () => OrbitRecord): void {
    this.attempt(line, () => {
      const record = read()
      if (record.observation) check(record.observation)
      this.records.push(record)
    })
  }

  /** Runs `work`, and turns a RangeError or an InputError from it into a bad record. */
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
    for (const [key, name, min, max] of BOUNDS) {
      const value = observation[key]
      if (!(value >= min && value <= max))
        throw new RangeError(`the ${name} is ${value}, and must be from ${min} to ${max}`)
    }
    sgp4Ephemeris(observation).stateAt(observation.epoch)
    return
  }
  const radiusKm = norm(observation.positionKm)
  if (radiusKm < 0.99 * EARTH.radiusKm) throw new RangeError('the position is inside the Earth')
  if (radiusKm > MAX_RADIUS_KM)
    throw new RangeError('the position is over a million km away; it may be in metres')
}
