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
