/** How a set of forces is named: by a preset, or by its parts joined with `+`. */
export const GRAVITY_FIELDS = ['point', 'j2', 'j2j3', 'egm96'] as const
export const FORCE_SWITCHES = ['sun', 'moon', 'pressure', 'shadow'] as const

export type GravityField = (typeof GRAVITY_FIELDS)[number]
export type Forces = { readonly field: GravityField } & Readonly<
  Record<(typeof FORCE_SWITCHES)[number], boolean>
>

export const FORCE_PRESETS: Readonly<Record<string, string>> = {
  j2: 'j2',
  j2j3: 'j2j3',
  lunisolar: 'egm96+sun+moon',
  full: 'egm96+sun+moon+pressure+shadow',
}

export const FORCES_HINT =
  '"j2", "j2j3", "lunisolar", "full", or parts such as "egm96+moon+pressure+shadow"'

/** Null unless the name has one gravity field, known switches, and no shadow without pressure. */
export function parseForces(name: string): Forces | null {
  const parts = (Object.hasOwn(FORCE_PRESETS, name) ? FORCE_PRESETS[name] : name).split('+')
  const field = GRAVITY_FIELDS.find((each) => parts.includes(each))
  const [sun, moon, pressure, shadow] = FORCE_SWITCHES.map((each) => parts.includes(each))
  const known = 1 + [sun, moon, pressure, shadow].filter(Boolean).length
  return field && known === parts.length && (pressure || !shadow)
    ? { field, sun, moon, pressure, shadow }
    : null
}

export function nameForces(forces: Forces): string {
  const parts = [forces.field, ...FORCE_SWITCHES.filter((each) => forces[each])].join('+')
  return Object.keys(FORCE_PRESETS).find((preset) => FORCE_PRESETS[preset] === parts) ?? parts
}
