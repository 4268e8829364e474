/** How a set of forces is named: by a preset, or by its parts joined with `+`. */

export interface ForcePart {
  readonly name: string
  readonly title: string
  /** A set of forces has exactly one gravity field. */
  readonly isGravityField: boolean
  /** The part that this one modifies, as the shadow does solar pressure. */
  readonly requires?: string
}

export const FORCE_PRESETS: Readonly<Record<string, string>> = {
  j2: 'j2',
  j2j3: 'j2j3',
  lunisolar: 'egm96+sun+moon',
  full: 'egm96+sun+moon+pressure+shadow',
}

export const FORCES_HINT =
  '"j2", "j2j3", "lunisolar", "full", or parts such as "egm96+moon+pressure+shadow"'

/** The parts of a name, in the order of `known`. Null unless they make a valid set. */
export function splitForces(name: string, known: readonly ForcePart[]): string[] | null {
  const names = (Object.hasOwn(FORCE_PRESETS, name) ? FORCE_PRESETS[name] : name).split('+')
  const parts = known.filter((part) => names.includes(part.name))
  const isValid =
    parts.length === names.length &&
    parts.filter((part) => part.isGravityField).length === 1 &&
    parts.every(({ requires }) => !requires || names.includes(requires))
  return isValid ? parts.map((part) => part.name) : null
}

/** The one spelling of a set of parts: its preset's name, if it has one. */
export function joinForces(names: readonly string[], known: readonly ForcePart[]): string {
  const joined = known.flatMap(({ name }) => (names.includes(name) ? name : [])).join('+')
  return Object.keys(FORCE_PRESETS).find((preset) => FORCE_PRESETS[preset] === joined) ?? joined
}
