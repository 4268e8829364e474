/** Normal deviates, the same on every run. */
export function noise(seed) {
  const uniform = () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647
  return () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform())
}
