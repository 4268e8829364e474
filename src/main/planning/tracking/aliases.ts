/** How an object keeps one identity across files. */
import type { Aliases, Nullable } from '../../../shared/tracking'

/** From the surest to the least sure. A PRN passes to another satellite when one retires. */
export const ALIAS_KINDS = ['catalogNumber', 'designator', 'prn', 'name'] as const

/** `2011-060A`, from that or from the `11060A` of a TLE. */
export function toDesignator(text: string): string | undefined {
  const match = /^(\d\d|\d{4})-?(\d{3})-?([A-Z]{1,3})$/.exec(text.trim().toUpperCase())
  if (!match) return undefined
  const [, year, launch, piece] = match
  return `${year.padStart(4, Number(year) < 57 ? '20' : '19')}-${launch}${piece}`
}

export function toPrn(text: string): string | undefined {
  const match = /^([GRECJISL]) ?(\d\d?)$/.exec(text.trim().toUpperCase())
  return match ? match[1] + match[2].padStart(2, '0') : undefined
}

/** Names such as `GSAT0101 (PRN E11)` and `GPS BIIR-2 (PRN 13)` carry it. */
export function prnIn(name: string): string | undefined {
  const code = /\(PRN ([A-Z]?\d\d?)\)/i.exec(name)?.[1] ?? ''
  return toPrn(/^GPS/i.test(name) && /^\d/.test(code) ? `G${code}` : code)
}

/** `known` keeps what it has, and gains what it lacks. */
export function merged(known: Aliases, more: Aliases): Aliases {
  return Object.fromEntries(
    ALIAS_KINDS.flatMap((kind) => {
      const value = known[kind] ?? more[kind]
      return value === undefined ? [] : [[kind, value]]
    }),
  )
}

/** `wanted` is in upper case. */
export function hasAlias(aliases: Aliases, wanted: string): boolean {
  return Object.values(aliases).some((alias) => String(alias).toUpperCase() === wanted)
}

export function toNullable({ name, catalogNumber, designator, prn }: Aliases): Nullable<Aliases> {
  return {
    name: name ?? null,
    catalogNumber: catalogNumber ?? null,
    designator: designator ?? null,
    prn: prn ?? null,
  }
}

export function labelOf({ catalogNumber, designator, prn, name }: Aliases): string {
  return String(catalogNumber ?? prn ?? designator ?? name)
}

/** A short id that is safe in a file name and in a burn's id, and is not yet `taken`. */
export function handleFor(
  { name = '', prn, catalogNumber, designator }: Aliases,
  taken: ReadonlySet<string>,
): string {
  const choices = [name.replace(/\(.*/, ''), prn, catalogNumber, designator, name]
    .map((text) =>
      String(text ?? '')
        .toUpperCase()
        .replace(/[^A-Z0-9]/g, ''),
    )
    .filter((text) => text.length > 0 && text.length <= 14)
  let handle = choices.find((text) => !taken.has(text))
  for (let copy = 1; handle === undefined || taken.has(handle); copy++) handle = `SAT${copy}`
  return handle
}

/** Finds objects by any alias. A surer alias that differs overrules a less sure one that agrees. */
export class Directory<T extends { aliases: Aliases }> {
  private readonly byAlias = new Map<string, Set<T>>()

  /** Call it again when an object gains an alias. */
  add(object: T): void {
    for (const kind of ALIAS_KINDS) {
      const key = keyOf(object.aliases, kind)
      if (key !== null) this.byAlias.set(key, (this.byAlias.get(key) ?? new Set<T>()).add(object))
    }
  }

  find(aliases: Aliases): T | undefined {
    for (const [rank, kind] of ALIAS_KINDS.entries()) {
      for (const object of this.byAlias.get(keyOf(aliases, kind) ?? '') ?? []) {
        if (!differ(aliases, object.aliases, ALIAS_KINDS.slice(0, rank))) return object
      }
    }
    return undefined
  }
}

/** Names are left out unless asked for, since files spell them differently. */
export function differ(
  a: Aliases,
  b: Aliases,
  kinds: readonly (keyof Aliases)[] = ['catalogNumber', 'designator', 'prn'],
): boolean {
  return kinds.some((kind) => a[kind] !== undefined && b[kind] !== undefined && a[kind] !== b[kind])
}

function keyOf(aliases: Aliases, kind: keyof Aliases): string | null {
  return aliases[kind] === undefined ? null : `${kind} ${String(aliases[kind]).toUpperCase()}`
}
