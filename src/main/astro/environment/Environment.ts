import { earthData, type EarthData } from './earthData'
import { EphemerisCache } from './EphemerisCache'

/** What the forces need to know of the world outside the spacecraft. */
export interface Environment {
  readonly earth: EarthData
  readonly ephemerides: EphemerisCache
}

const environments = new WeakMap<EarthData, Environment>()

/** The same data gives the same object, so that every satellite on a thread shares one cache. */
export function environmentOf(earth: EarthData): Environment {
  const environment = environments.get(earth) ?? { earth, ephemerides: new EphemerisCache(earth) }
  environments.set(earth, environment)
  return environment
}

/** With the Earth data that this thread is using. */
export function currentEnvironment(): Environment {
  return environmentOf(earthData())
}
