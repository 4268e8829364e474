/** One satellite at 550 km with drag, as changes to the paper's case. Its forces are the quickest. */
export const LOW = {
  horizonDays: 30,
  lattice: { planes: 1, satellitesPerPlane: 1, configuration: 0 },
  orbit: { elements: 'mean', semiMajorAxisKm: 6929.8, eccentricity: 0.001, inclinationDeg: 53 },
  repeat: { revolutions: 89, siderealDays: 6 },
  box: { trackDeg: undefined, alongTrackDeg: 0.3 },
  forces: 'j2+drag',
  spaceWeather: { f107: 150, ap: 15 },
  strategy: { kind: 'in-plane' },
  spacecraft: { dryMassKg: 190, propellantKg: 40, ispS: 220, thrustN: 20, areaM2: 2 },
}
