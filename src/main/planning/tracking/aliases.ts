/** How an object keeps one identity across files. */
import type { Aliases, Nullable } from '../../../shared/tracking'
import { isPlaceholder, withoutPlaceholders } from './placeholders'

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

/** `known` keeps what it has, and gains what it lacks. A placeholder gives way to a real alias. */
export function mergeAliases(known: Aliases, more: Aliases): Aliases {
  const real = { ...withoutPlaceholders(more), ...withoutPlaceholders(known) }
  return Object.fromEntries(
    ALIAS_KINDS.flatMap((kind) => {
      const value = real[kind] ?? known[kind] ?? more[kind]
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
export function shortIdFor(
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
export class AliasIndex<T extends { aliases: Aliases }> {
  private readonly byAlias = new Map<string, Set<T>>()

  /** Call it again when an object gains an alias. */
  add(object: T): void {
    for (const kind of ALIAS_KINDS) {
      const key = aliasKey(object.aliases, kind)
      if (key !== null) this.byAlias.set(key, (this.byAlias.get(key) ?? new Set<T>()).add(object))
    }
  }

  /** By an alias that is no placeholder. */
  find(aliases: Aliases): T | undefined {
    return this.sharing(withoutPlaceholders(aliases)).at(0)
  }

  /** Those that share its surest real alias that any does; failing that, those that share a placeholder. */
  sharing(aliases: Aliases): T[] {
    const real = withoutPlaceholders(aliases)
    const having = (kind: keyof Aliases, surer?: readonly (keyof Aliases)[]): T[] =>
      [...(this.byAlias.get(aliasKey(aliases, kind) ?? '') ?? [])].filter(
        (object) => !differ(real, object.aliases, surer),
      )
    for (const [rank, kind] of ALIAS_KINDS.entries()) {
      const objects = kind in real ? having(kind, ALIAS_KINDS.slice(0, rank)) : []
      if (objects.length > 0) return objects
    }
    return [...new Set(ALIAS_KINDS.flatMap((kind) => (kind in real ? [] : having(kind))))]
  }
}

/** Names are left out unless asked for, since files spell them differently. Placeholders prove nothing. */
export function differ(
  a: Aliases,
  b: Aliases,
  kinds: readonly (keyof Aliases)[] = ['catalogNumber', 'designator', 'prn'],
): boolean {
  return kinds.some(
    (kind) =>
      a[kind] !== b[kind] &&
      [a[kind], b[kind]].every((alias) => alias !== undefined && !isPlaceholder(alias)),
  )
}

function aliasKey(aliases: Aliases, kind: keyof Aliases): string | null {
  return aliases[kind] === undefined ? null : `${kind} ${String(aliases[kind]).toUpperCase()}`
}
