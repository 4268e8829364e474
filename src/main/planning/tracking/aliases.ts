/** How an object keeps one identity across files. */
import type { Aliases, Nullable } from '../../../shared/tracking'

/** From the surest to the least sure. A PRN passes to another satellite when one retires. */
export const ALIAS_KINDS = ['catalogNumber', 'designator', 'prn', 'name'] as const
/** Keeps the ids of burns and the names of exported files short. */
const MAX_ID_LENGTH = 14

/** A two-digit year of a TLE, which counts from the first launch, in 1957. */
export function fullYear(year: number): number {
  return year + (year < 57 ? 2000 : 1900)
}

/** `2011-060A`, from that or from the `11060A` of a TLE. */
export function toDesignator(text: string): string | undefined {
  const match = /^(\d\d|\d{4})-?(\d{3})-?([A-Z]{1,3})$/.exec(text.trim().toUpperCase())
  if (!match) return undefined
  const [, year, launch, piece] = match
  return `${year.length === 2 ? fullYear(Number(year)) : year}-${launch}${piece}`
}

export function toPrn(text: string): string | undefined {
  const match = /^([GRECJISL]) ?(\d\d?)$/.exec(text.trim().toUpperCase())
  return match ? match[1] + match[2].padStart(2, '0') : undefined
}

/** The PRN in a catalogue name, such as `GSAT0101 (PRN E11)` or `GPS BIIR-2 (PRN 13)`. */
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

/** The alias to show: the catalogue number, or else the shortest kind that it has. */
export function labelOf({ catalogNumber, designator, prn, name }: Aliases): string {
  return String(catalogNumber ?? prn ?? designator ?? name)
}

/** A short id that is safe in a file name and in a burn's id, and is not yet `taken`. */
export function shortIdFor(
  { name = '', prn, catalogNumber, designator }: Aliases,
  taken: ReadonlySet<string>,
): string {
  const choices = [name.replace(/\(.*/, ''), prn, catalogNumber, designator, name]
    .map((alias = '') => String(alias).normalize('NFKD').toUpperCase())
    .map((text) => text.replace(/[^A-Z0-9]/g, ''))
    .filter((text) => text.length > 0 && text.length <= MAX_ID_LENGTH)
  let id = choices.find((text) => !taken.has(text))
  for (let copy = 1; id === undefined || taken.has(id); copy++) id = `SAT${copy}`
  return id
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

  /** The objects that share the surest real alias that any does; failing that, a placeholder. */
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

/** Whether real aliases of one kind conflict. Names count only if asked for, as spellings vary. */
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

/** Ids that producers give to a satellite that has none yet. Any number of satellites may share one. */
const PLACEHOLDER =
  /^(UNKNOWN|UNK|UNASSIGNED|UNDEFINED|UNNAMED|TB[ACD]( - TO BE ASSIGNED)?|TO BE (ASSIGNED|DETERMINED)|N\/?A|NONE|NULL|X+|0+|9{5,}|[-?.]+)$/i
/** No launch is number 000 or 999 of its year, and none is of the year 0000 or 9999. */
const PLACEHOLDER_DESIGNATOR = /^(0000|9999)-|^\d{4}-(000|999)[A-Z]*$|^YYYY-/i

export function isPlaceholder(alias: string | number): boolean {
  const text = String(alias).trim()
  return PLACEHOLDER.test(text) || PLACEHOLDER_DESIGNATOR.test(text)
}

export function withoutPlaceholders(aliases: Aliases): Aliases {
  const entries = Object.entries<string | number | undefined>({ ...aliases })
  return Object.fromEntries(
    entries.filter(([, each]) => each !== undefined && !isPlaceholder(each)),
  )
}
