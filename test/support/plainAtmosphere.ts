/** The reference for the kernel's NRLMSISE-00: its equations term by term, with nothing folded or kept. */
import { solve } from 'ml-matrix'
import model from '../../resources/tables/nrlmsise00.json' with { type: 'json' }

const [DEGREE, DAY, HOUR, SECOND] = [0.0174533, 0.0172142, 0.2618, 7.2722e-5]
const [GAS_CONSTANT, MEAN_MOLAR_MASS, JUNCTION_KM] = [8.314, 28.95, 123.435]
const { cos, sin, exp, log } = Math
const sum = (values) => values.reduce((a, b) => a + b, 0)

function legendre(n, m, latitudeRad) {
  if (n < m) return 0
  if (n === m)
    return m === 0 ? 1 : (2 * m - 1) * cos(latitudeRad) * legendre(m - 1, m - 1, latitudeRad)
  const [last, before] = [legendre(n - 1, m, latitudeRad), legendre(n - 2, m, latitudeRad)]
  return ((2 * n - 1) * sin(latitudeRad) * last - (n + m - 1) * before) / (n - m)
}

function variationOf({ variation }, { day, utS, latitudeDeg, longitudeDeg, f107, f107Mean, ap }) {
  const k = (name) => variation[name] ?? Array(8).fill(0)
  const series = (name, m) =>
    sum((variation[name] ?? []).map((each, at) => each * legendre(m + at, m, DEGREE * latitudeDeg)))
  const yearly = (times, phase) => cos(times * DAY * (day - phase))
  const [x, lon, hour] = [
    sin(DEGREE * latitudeDeg),
    DEGREE * longitudeDeg,
    (utS / 3600 + longitudeDeg / 15 + 24) % 24,
  ]
  const [c, d, l, p] = ['solarFlux', 'seasonPhases', 'longitudeModulation', 'longitudePhases'].map(
    k,
  )
  const [u, t, phases, [beta, gamma]] = [
    'utModulation',
    'utPhases',
    'magneticPhases',
    'apResponse',
  ].map(k)
  const [excess, flux, season] = [f107 - f107Mean, f107Mean - 150, yearly(1, d[2])]
  const daily = c[0] * excess + c[1] * excess ** 2
  const seasonal = (name, m) => series(name, m) + season * series(`${name}Seasonal`, m)
  const wave = (name, m, rad) =>
    seasonal(`${name}Cos`, m) * cos(rad) + seasonal(`${name}Sin`, m) * sin(rad)
  const storm = beta ? ap - 4 + (gamma - 1) * (ap - 4 + (exp(-beta * (ap - 4)) - 1) / beta) : 0

  return sum([
    daily +
      c[0] * excess * c[2] * flux +
      c[3] * flux +
      c[4] * flux ** 2 +
      c[5] * flux * (1.5 * x * x - 0.5),
    series('zonal', 0),
    series('annualSymmetric', 0) * yearly(1, d[0]),
    series('semiannualSymmetric', 0) * yearly(2, d[1]),
    series('annualAsymmetric', 0) * season * (1 + daily + c[6] * flux),
    series('semiannualAsymmetric', 0) * yearly(2, d[3]),
    ...['diurnal', 'semidiurnal', 'terdiurnal'].map(
      (name, at) => (1 + daily + c[7] * flux) * wave(name, at + 1, (at + 1) * HOUR * hour),
    ),
    wave('longitude', 1, lon) *
      (1 +
        l[0] * flux +
        x * (l[1] * yearly(1, p[0]) + l[2] * yearly(2, p[1])) +
        l[3] * yearly(1, p[2]) +
        l[4] * yearly(2, p[3])),
    (1 + u[0] * x) * (1 + u[1] * x * season) * series('ut', 0) * cos(SECOND * (utS - t[0])),
    series('utLongitude', 2) * cos(SECOND * (utS - t[1]) + 2 * lon),
    storm * seasonal('magnetic', 0),
    storm * series('magneticDiurnal', 1) * cos(HOUR * (hour - phases[0])),
    storm *
      (1 + k('magneticLongitudeAsymmetry')[0] * x) *
      series('magneticLongitude', 1) *
      cos(lon - DEGREE * phases[1]),
    storm * season * series('magneticLongitudeSeasonal', 1) * cos(lon - DEGREE * phases[2]),
    storm * series('magneticUt', 0) * cos(SECOND * (utS - phases[3])),
  ])
}

/** T₁₂₀/T(h), and the integral of 1/T over geopotential height. */
function profileOf(inputs, radiusKm, zeta) {
  const [top, at120, gradient, at110, at100, at90, base, baseGradient] = model.temperatures
  const scaled = (each, isVaried = true) =>
    each.mean * (1 + (isVaried ? variationOf(each, inputs) : 0))
  const divided = (each) =>
    each.mean / (1 - (inputs.heightKm < 300 ? variationOf(each, inputs) : 0))
  const [topK, at120K] = [scaled(top, inputs.heightKm > JUNCTION_KM), scaled(at120)]
  const shape = scaled(gradient) / (topK - at120K)
  const bates = (h) => topK - (topK - at120K) * exp(-shape * zeta(h))
  const batesIntegral = (h) => (zeta(h) + log(bates(h) / at120K) / shape) / topK

  const knots = [72.5, 90, 100, 110, JUNCTION_KM].map(zeta)
  const values = [...[base, at90, at100, at110].map(divided), bates(JUNCTION_KM)].map(
    (kelvin) => 1 / kelvin,
  )
  const widths = [0, 1, 2, 3].map((j) => knots[j + 1] - knots[j])
  const slopes = [
    (-scaled(baseGradient, inputs.heightKm < 300) / base.mean ** 2) *
      ((radiusKm + 72.5) / (radiusKm + 120)) ** 2,
    ...widths.map((width, j) => (values[j + 1] - values[j]) / width),
    -shape * (topK - 1 / values[4]) * values[4] ** 2,
  ]
  const w = (j) => widths[j] ?? 0
  const curvatures = solve(
    knots.map((_, j) =>
      knots.map((_, i) => [w(j - 1), 2 * (w(j - 1) + w(j)), w(j)][i - j + 1] ?? 0),
    ),
    knots.map((_, j) => [6 * (slopes[j + 1] - slopes[j])]),
  ).to1DArray()
  const spline = (at) => {
    const j = Math.min(
      3,
      knots.findLastIndex((knot) => knot <= at),
    )
    const [p, q] = [(at - knots[j]) / w(j), (knots[j + 1] - at) / w(j)]
    const bend = (q ** 3 - q) * curvatures[j] + (p ** 3 - p) * curvatures[j + 1]
    return q * values[j] + p * values[j + 1] + (bend * w(j) ** 2) / 6
  }
  const simpson = (a, b) =>
    a < b ? ((b - a) * (spline(a) + 4 * spline((a + b) / 2) + spline(b))) / 6 : 0
  return (h) =>
    h >= JUNCTION_KM
      ? [at120K / bates(h), batesIntegral(h)]
      : [
          at120K * spline(zeta(h)),
          batesIntegral(JUNCTION_KM) -
            sum(widths.map((_, j) => simpson(Math.max(zeta(h), knots[j]), knots[j + 1]))),
        ]
}

export function plainDensityKgPerM3(inputs) {
  const { heightKm: z, latitudeDeg, day, f107Mean } = inputs
  const cos2Lat = cos(2 * DEGREE * latitudeDeg)
  const surfaceGravity = 9.80616 * (1 - 0.0026373 * cos2Lat)
  const radiusKm = (2 * surfaceGravity) / (3.085462e-3 + 2.27e-6 * cos2Lat)
  const gravity = (h) => surfaceGravity / (1 + h / radiusKm) ** 2
  const zeta = (h) => ((h - 120) * (radiusKm + 120)) / (radiusKm + h)
  const profile = profileOf(inputs, radiusKm, zeta)
  const diffusion = (h, molarMass, alpha) => {
    const [cooling, integral] = profile(h)
    return cooling ** (1 + alpha) * exp((-molarMass * gravity(120) * integral) / GAS_CONSTANT)
  }
  const at120 = (each) => each.mean * exp(variationOf(each, inputs))
  const mixedBase = (each) => {
    const [swing, peak] = each.turbopauseSeason ?? [0, 0]
    const turbopauseKm =
      each.turbopause * (1 + swing * sin(DEGREE * latitudeDeg) * cos(DAY * (day - peak)))
    return (
      at120(each) *
      diffusion(turbopauseKm, each.molarMass - MEAN_MOLAR_MASS, each.thermalDiffusion - 1)
    )
  }
  const correction = (size, at, first, second = first) =>
    exp(size / (1 + exp((z - at) / first) / 2 + exp((z - at) / second) / 2))

  const numberDensity = (each) => {
    const diffusive = at120(each) * diffusion(z, each.molarMass, each.thermalDiffusion)
    const [size, perFlux, ...shape] = each.departure ?? []
    const departure = size ? correction(size * (1 + perFlux * (f107Mean - 150)), ...shape) : 1
    if (z > each.mixingCeiling) return diffusive * (each.name === 'O2' ? departure : 1)
    const mixed = mixedBase(each) * diffusion(z, MEAN_MOLAR_MASS, 0)
    const a = 28 / (MEAN_MOLAR_MASS - each.molarMass)
    const y = a * log(mixed / diffusive)
    const blended = y < -10 ? diffusive : y > 10 ? mixed : diffusive * (1 + exp(y)) ** (1 / a)
    const ground = each.groundRatio
      ? correction(
          log((each.groundRatio * mixedBase(model.species[2])) / mixedBase(each)),
          ...each.groundTransition,
        )
      : 1
    return blended * ground * (each.chemistry ? correction(...each.chemistry) : 1) * departure
  }
  const scaleKm = (h) => (4000 * GAS_CONSTANT) / (16 * gravity(h))
  const anomalous =
    at120(model.anomalousOxygen) *
    exp(-zeta(z) / scaleKm(120) - (76 / scaleKm(550)) * (exp((550 - z) / 76) - 1))
  return (
    1.66e-27 *
    (sum(model.species.map((each) => each.molarMass * numberDensity(each))) + 16 * anomalous)
  )
}
