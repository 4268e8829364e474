/** `name` itself, or with the first number that sets it apart from those `taken`. */
export function freeName(name: string, taken: ReadonlySet<string>): string {
  let free = name
  for (let copy = 2; taken.has(free); copy++) free = `${name} (${copy})`
  return free
}
