/** The most that one plan or propagation may ask for. */
export const LIMITS = {
  satellites: 20_000,
  years: 50,
  days: 18_263,
  /** What the console sends in one go. The command line takes more. */
  uploadBytes: 64 * 2 ** 20,
  burns: 1_000_000,
  /** Each takes a forecast and a dozen linear programs. */
  optimisedBurns: 100_000,
  samples: 1_000_000,
  eccentricity: 0.9,
  /** A mirror has 2. The rest is room for a fit to absorb an area that was understated. */
  reflectivity: 5,
  /** Real satellites have 2 to 4, with the same room for a fit. */
  dragCoefficient: 20,
  /** Galileo has 10 to 20. */
  radialPressureNmps2: 50,
  semiMajorAxisKm: 100_000,
} as const
