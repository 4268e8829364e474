/** How a set of forces is named: by presets and parts joined with `+`, such as `full+drag`. */

export interface ForcePart {
  readonly name: string
  readonly title: string
  /** A set of forces has exactly one gravity field. */
  readonly isGravityField: boolean
  /** The part that this one modifies, as the shadow does solar pressure. */
  readonly requires?: string
  /** Set if the name may end in a degree, as `egm2008:36` does. */
  readonly maxDegree?: number
}

export const FORCE_PRESETS: Readonly<Record<string, string>> = {
  j2: 'j2',
  j2j3: 'j2j3',
  lunisolar: 'egm96+sun+moon',
  full: 'egm96+sun+moon+pressure+shadow',
  precise: 'egm2008+sun+moon+pressure+shadow+drag',
}

export const FORCES_HINT =
  '"j2", "j2j3", "lunisolar", "full", "full+drag", "precise", or parts such as "egm2008:36+moon+drag" (one gravity field, of degree 2 to 70)'

export const MIN_GRAVITY_DEGREE = 2
/** The usual figure for a compact satellite in free molecular flow. */
export const DEFAULT_DRAG_COEFFICIENT = 2.2

export function nameAndDegree(part: string): [name: string, degree?: number] {
  const [, name, degree] = /^(\w+):([1-9]\d*)$/.exec(part) ?? []
  return name ? [name, Number(degree)] : [part]
}

/** The parts of a name, in the order of `known`. Null unless they make a valid set. */
export function splitForces(name: string, known: readonly ForcePart[]): string[] | null {
  const words = name.split('+')
  const expand = (word: string): string[] =>
    Object.hasOwn(FORCE_PRESETS, word) ? FORCE_PRESETS[word].split('+') : [word]
  const given = [...new Set(words.flatMap(expand))]
  const parts = inOrder(given, known)
  const isValid =
    new Set(words).size === words.length &&
    parts.length === given.length &&
    parts.filter(({ part }) => part.isGravityField).length === 1 &&
    parts.every(({ part: { requires } }) => !requires || given.includes(requires))
  return isValid ? parts.map(({ word }) => word) : null
}

/** The one spelling of a set of parts: a preset's name, alone or with drag, if it has one. */
export function joinForces(names: readonly string[], known: readonly ForcePart[]): string {
  const joined = inOrder([...new Set(names)], known)
    .map(({ word }) => word)
    .join('+')
  for (const [preset, parts] of Object.entries(FORCE_PRESETS))
    for (const more of ['', '+drag']) if (parts + more === joined) return preset + more
  return joined
}

/** Each word that names a known part, with that part. */
function inOrder(
  words: readonly string[],
  known: readonly ForcePart[],
): { word: string; part: ForcePart }[] {
  return known.flatMap((part) =>
    words.flatMap((word) => {
      const [name, degree] = nameAndDegree(word)
      const fits = !degree || (degree >= MIN_GRAVITY_DEGREE && degree <= (part.maxDegree ?? 0))
      return name === part.name && fits ? { word, part } : []
    }),
  )
}
