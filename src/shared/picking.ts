/** Which objects a pick means. The command line and the console's picker agree by using this. */
import type { Aliases, Nullable } from './tracking'

type Pickable = Nullable<Aliases> & { readonly id: string }

interface NavigationSystem {
  /** The first character of its PRNs in RINEX and SP3. */
  readonly letter: string
  readonly names: readonly string[]
  /** How the catalogue names its satellites, whose element sets carry no PRN. */
  readonly catalogued?: RegExp
}

const SYSTEMS: readonly NavigationSystem[] = [
  { letter: 'G', names: ['GPS', 'NAVSTAR'], catalogued: /^(GPS|NAVSTAR)\b/i },
  { letter: 'R', names: ['GLONASS', 'GLO'], catalogued: /GLONASS|^COSMOS \d+ \(7\d\dK?\)/i },
  { letter: 'E', names: ['Galileo', 'GAL'], catalogued: /GALILEO|^GSAT0\d{3}/i },
  { letter: 'C', names: ['BeiDou', 'BDS', 'COMPASS'], catalogued: /^BEIDOU/i },
  { letter: 'J', names: ['QZSS', 'QZS'], catalogued: /^QZS/i },
  { letter: 'I', names: ['NavIC', 'IRNSS'], catalogued: /^(IRNSS|NVS)-/i },
  { letter: 'S', names: ['SBAS'] },
  { letter: 'L', names: ['LEO'] },
]

/** The usual name of the navigation system that a satellite belongs to. */
export function systemOf({ prn, name = '' }: Aliases): string | undefined {
  return SYSTEMS.find(
    ({ letter, catalogued }) => catalogued && (prn?.startsWith(letter) || catalogued.test(name)),
  )?.names[0]
}

/** The terms of a list. A name with a comma in it stays whole. */
export function termsOf(pick: string, objects: readonly Pickable[]): string[] {
  const terms = pick.split(/[,;]/).filter((term) => term.trim() !== '')
  return terms.length > 1 && pickedBy(pick, objects).length === 0 ? terms : [pick]
}

/** A term is an alias, a navigation system, a pattern with `*` and `?`, or part of a name. */
export function pickedBy<T extends Pickable>(term: string, objects: readonly T[]): T[] {
  const wanted = term.trim().toUpperCase()
  const system = SYSTEMS.find(
    ({ letter, names }) => letter === wanted || names.some((name) => name.toUpperCase() === wanted),
  )
  const members = objects.filter(
    ({ prn, name }) =>
      system && (prn?.startsWith(system.letter) || system.catalogued?.test(name ?? '')),
  )
  if (system?.letter === wanted) {
    // Nearly every name has the letter somewhere in it, so it counts only as a word, as in DEMO-C.
    return members.length > 0
      ? members
      : objects.filter(({ name }) => name?.toUpperCase().split(/\W/).includes(wanted))
  }
  const inSystem = new Set(members)
  return objects.filter((object) => {
    const { id, name, catalogNumber, designator, prn } = object
    return (
      inSystem.has(object) ||
      [id, name, catalogNumber, designator, prn].some(
        (alias) => alias !== null && fits(wanted, String(alias).toUpperCase()),
      ) ||
      (!/^\d*$/.test(wanted) && name?.toUpperCase().includes(wanted))
    )
  })
}

/** Wildcard matching that returns only to the last `*`, so that no pattern takes exponential time. */
function fits(pattern: string, text: string): boolean {
  let [at, star, resume] = [0, -1, 0]
  for (let read = 0; read < text.length;) {
    if (pattern[at] === '*') [star, resume] = [at++, read]
    else if (pattern[at] === '?' || pattern[at] === text[read]) [at, read] = [at + 1, read + 1]
    else if (star >= 0) [at, read] = [star + 1, ++resume]
    else return false
  }
  return /^\**$/.test(pattern.slice(at))
}
