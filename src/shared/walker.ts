/** Walker's T/P/F, which is the lattice (P, T/P, −F mod P). */
export interface Lattice {
  readonly planes: number
  readonly satellitesPerPlane: number
  readonly configuration: number
}

/** Null unless T is a multiple of P, and F is less than P. */
export function parseWalker(text: string): Lattice | null {
  const [, total, planes, phasing] = (
    /^\s*(\d+)\s*\/\s*(\d+)\s*\/\s*(\d+)\s*$/.exec(text) ?? []
  ).map(Number)
  if (!(total > 0 && total % planes === 0 && phasing < planes)) return null
  return { planes, satellitesPerPlane: total / planes, configuration: (planes - phasing) % planes }
}

export function formatWalker({ planes, satellitesPerPlane, configuration }: Lattice): string {
  return `${planes * satellitesPerPlane}/${planes}/${(planes - configuration) % planes}`
}

/** Such as `B07`, for a plane and a slot counted from 0. */
export function slotName({ satellitesPerPlane }: Lattice, plane: number, slot: number): string {
  const digits = Math.max(2, String(satellitesPerPlane).length)
  return planeName(plane) + String(slot + 1).padStart(digits, '0')
}

/** A to Z, then AA, AB and so on. */
export function planeName(plane: number): string {
  const last = String.fromCharCode(65 + (plane % 26))
  return plane < 26 ? last : planeName(Math.floor(plane / 26) - 1) + last
}
