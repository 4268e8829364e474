/** Which known object some observations are of: by alias, and by orbit where the alias is weak. */
import type { Aliases } from '../../../shared/tracking'
import { radians } from '../../astro/math/angles'
import { ALIAS_KINDS, differ, isPlaceholder, withoutPlaceholders, type AliasIndex } from './aliases'
import { isContinuous, residualOf, type Residual } from './continuity'
import { localOrbits, type LocalOrbit } from './localOrbit'
import { EPOCH_RESOLUTION_S, isElementSet, nearestTo, type ObservedObject } from './Observation'

interface Comparison extends Residual {
  /** Whether the nearest records of the two are of one instant. */
  readonly isSimultaneous: boolean
  /** Whether each is an ephemeris of the same span of time. */
  readonly isOverlapping: boolean
  readonly axisKm: number
}

/** Records on either side of the nearest: enough to give a bare position its velocity, and to outvote an outlier. */
const NEIGHBOURS = 2
/** Two formats of one record, or two solutions for one instant, differ by less. */
const SAME_PLACE_KM = 20
/** As a fraction of the axis, about 3° of orbit. A reissued element set moves the satellite by less. */
const OTHER_PLACE = 0.05
/** The most that a relocation changes the plane, changes the axis (as a fraction) and costs. */
const RELOCATION = { turnRad: radians(5), rise: 0.05, phasingKmps: 0.03 }

/**
 * `isCorrection` says whether a record may replace a different one of the same instant, as it may
 * in a later import. Otherwise two places at one instant are two satellites.
 */
export function identify<T extends ObservedObject>(
  part: ObservedObject,
  aliasIndex: AliasIndex<T>,
  isCorrection: (known: T) => boolean = () => false,
): T | undefined {
  const candidates = aliasIndex.sharing(part.aliases)
  const isAlone = candidates.length === 1
  const matches = candidates.flatMap((known) => {
    const cost = matchCost(part, known, isCorrection(known) && isAlone, isAlone)
    return cost === null ? [] : [{ known, cost }]
  })
  return matches.sort((a, b) => a.cost - b.cost).at(0)?.known
}

/** A note for each alias that `objects` share though they are different satellites. */
export function sharedIdNotes(objects: readonly Pick<ObservedObject, 'aliases'>[]): string[] {
  const byAlias = new Map<string, Aliases[]>()
  for (const { aliases } of objects) {
    const alias = ALIAS_KINDS.map((kind) => aliases[kind]).find((each) => each !== undefined)
    const sharers = byAlias.get(String(alias)) ?? []
    byAlias.set(String(alias), sharers)
    sharers.push(aliases)
  }
  return [...byAlias]
    .filter(([, sharers]) => sharers.length > 1)
    .map(([alias, sharers]) => {
      const names = [...new Set(sharers.flatMap(({ name }) => name ?? []))]
      const which =
        names.length > 1 ? ` (${names.slice(0, 5).join(', ')}${names.length > 5 ? ', …' : ''})` : ''
      const id = isPlaceholder(alias) ? 'placeholder id' : 'id'
      return `${sharers.length} objects${which} share the ${id} ${alias}, but are not one satellite, and are kept apart.`
    })
}

/** Null if they are different satellites. Otherwise the lower, the better they match. */
function matchCost(
  part: ObservedObject,
  known: ObservedObject,
  isCorrection: boolean,
  isAlone: boolean,
): number | null {
  const [ours, theirs] = [withoutPlaceholders(part.aliases), withoutPlaceholders(known.aliases)]
  const shares = (kind: keyof Aliases): boolean =>
    ours[kind] !== undefined &&
    String(ours[kind]).toUpperCase() === String(theirs[kind]).toUpperCase()
  const sharesId = shares('catalogNumber') || shares('designator') || shares('prn')
  const isRenamed = !shares('name') && differ(ours, theirs, ['name'])

  // A table of aliases has no orbit to go by, so even a placeholder in it means what it says.
  if (part.observations.length === 0) {
    const numbers = [part, known].flatMap(({ aliases }) => aliases.catalogNumber ?? [])
    return new Set(numbers).size < 2 && (sharesId || shares('name')) ? 0 : null
  }

  if (sharesId) {
    // A real id stands whatever the orbit says, and a record that strays is then quarantined.
    // Another name casts doubt on it, unless more bears it out: the operator may have renamed it.
    const isBorneOut =
      shares('prn') || (isCorrection && shares('catalogNumber') && shares('designator'))
    const isDoubted = (isRenamed && !isBorneOut) || (!isCorrection && repeatsAnEpoch(part, known))
    const residual = isDoubted || !isAlone ? compare(part, known) : null
    if (!residual) return 0
    return isDoubted && !isContinuous(residual) && isFarApart(residual) ? null : residual.ratio
  }
  if (isRenamed) return null

  const residual = compare(part, known)
  if (shares('name')) {
    if (!residual || isContinuous(residual)) return residual?.ratio ?? 0
    const isRelocation =
      residual.turnRad < RELOCATION.turnRad &&
      Math.abs(residual.riseKm) < RELOCATION.rise * residual.axisKm
    const isElsewhereAtOnce = (residual.isSimultaneous || residual.isOverlapping) && !isCorrection
    // A name that comes with a placeholder may be as generic as that is.
    const hasPlaceholder = ALIAS_KINDS.some((kind) => isPlaceholder(part.aliases[kind] ?? ''))
    const isTooFast = hasPlaceholder && residual.phasingKmps > RELOCATION.phasingKmps
    return isRelocation && !isElsewhereAtOnce && !isTooFast ? residual.ratio : null
  }

  // Only placeholders are shared, so the orbit is all there is to go by.
  if (!residual || (residual.isSimultaneous && residual.distanceKm > SAME_PLACE_KM)) return null
  return isContinuous(residual) ? residual.ratio : null
}

function isFarApart({ distanceKm, turnRad, axisKm }: Comparison): boolean {
  return distanceKm > OTHER_PLACE * axisKm || turnRad > RELOCATION.turnRad
}

/** Only element sets count: consecutive ephemerides share their boundary as a matter of course. */
function repeatsAnEpoch(part: ObservedObject, known: ObservedObject): boolean {
  const epochs = new Set(part.observations.filter(isElementSet).map(({ epoch }) => epoch))
  return known.observations.some((each) => epochs.has(each.epoch) && isElementSet(each))
}

/** The best agreement of the records around the time when the two are nearest. Null if either gives no orbit. */
function compare(part: ObservedObject, known: ObservedObject): Comparison | null {
  const [ours, theirs] = [part.observations, known.observations]
  if (ours.length === 0 || theirs.length === 0) return null
  const meeting = nearestTo(nearestTo(ours[0].epoch, theirs).epoch, ours).epoch
  const pairs = orbitsNear(meeting, part).flatMap((to) =>
    orbitsNear(meeting, known).map((from) => ({ from, residual: residualOf(from, to), to })),
  )
  const simultaneous = pairs.filter(
    ({ from, to }) => Math.abs(from.state.epoch - to.state.epoch) < EPOCH_RESOLUTION_S,
  )
  const best = (simultaneous.length > 0 ? simultaneous : pairs)
    .sort((a, b) => a.residual.ratio - b.residual.ratio)
    .at(0)
  if (!best) return null
  return {
    ...best.residual,
    axisKm: best.from.axisKm,
    isSimultaneous: simultaneous.length > 0,
    isOverlapping:
      Math.max(ours[0].epoch, theirs[0].epoch) <
      Math.min(ours[ours.length - 1].epoch, theirs[theirs.length - 1].epoch),
  }
}

function orbitsNear(epoch: number, { observations }: ObservedObject): LocalOrbit[] {
  const at = observations.indexOf(nearestTo(epoch, observations))
  const neighbours = observations.slice(Math.max(0, at - NEIGHBOURS), at + NEIGHBOURS + 1)
  return localOrbits(neighbours).filter((orbit) => orbit !== null)
}
