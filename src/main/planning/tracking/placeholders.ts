/** Ids that producers give to a satellite that has none yet. Any number of satellites may share one. */
import type { Aliases } from '../../../shared/tracking'

const WORD =
  /^(UNKNOWN|UNK|UNASSIGNED|UNDEFINED|UNNAMED|TB[ACD]( - TO BE ASSIGNED)?|TO BE (ASSIGNED|DETERMINED)|N\/?A|NONE|NULL|X+|0+|9{5,}|[-?.]+)$/i
/** No launch is number 000 or 999 of its year, and none is of the year 0000 or 9999. */
const DESIGNATOR = /^(0000|9999)-|^\d{4}-(000|999)[A-Z]*$|^YYYY-/i

export function isPlaceholder(alias: string | number): boolean {
  const text = String(alias).trim()
  return WORD.test(text) || DESIGNATOR.test(text)
}

export function withoutPlaceholders(aliases: Aliases): Aliases {
  return Object.fromEntries(
    Object.entries<string | number | undefined>({ ...aliases }).filter(
      ([, alias]) => alias !== undefined && !isPlaceholder(alias),
    ),
  )
}
