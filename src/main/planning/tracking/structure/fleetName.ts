import { systemOf } from '../../../../shared/picking'
import type { Aliases } from '../../../../shared/tracking'
import { groupBy } from '../../../../shared/groupBy'

/** A name lists this many families at most. */
const MAX_FAMILIES = 3

/** After the commonest first words of the satellites' names, or their navigation systems. One alone keeps its own. */
export function fleetName(satellites: readonly { id: string; aliases: Aliases }[]): string {
  const [{ id, aliases }] = satellites
  if (satellites.length === 1) return (aliases.name ?? id).slice(0, 120)
  const families = [...groupBy(satellites, (each) => familyOf(each.aliases))]
    .sort(([, a], [, b]) => b.length - a.length)
    .flatMap(([family]) => family ?? [])
  if (families.length === 0) return `${id} and ${satellites.length - 1} more`
  if (families.length === 1) return `${families[0]} fleet`
  const listed =
    families.length > MAX_FAMILIES ? [...families.slice(0, MAX_FAMILIES), 'others'] : families
  return `${listed.slice(0, -1).join(', ')} and ${listed[listed.length - 1]}`
}

/** A short word, or one with a digit, is taken for an abbreviation, and keeps its capitals. */
function familyOf(aliases: Aliases): string | undefined {
  const word = /^\p{L}(?:\p{L}|\d(?=\p{L})){0,30}/u.exec(aliases.name ?? '')?.[0]
  const isShouted = word !== undefined && /^\p{Lu}{5,}$/u.test(word)
  return systemOf(aliases) ?? (isShouted ? word[0] + word.slice(1).toLowerCase() : word)
}
