/** Phrases that messages share, in the console and on the command line. */
const MAX_NAMED = 3

/** Such as `A01, A02, A03 and 5 more`. */
export function listed(names: readonly string[]): string {
  const isCut = names.length > MAX_NAMED + 1
  const shown = isCut
    ? [...names.slice(0, MAX_NAMED), `${(names.length - MAX_NAMED).toLocaleString('en-US')} more`]
    : names
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1) ?? ''}` : shown[0]
}
