/**
 * NRLMSISE-00 at and above 120 km (Picone, Hedin, Drob and Aikin, J. Geophys. Res. 107, 2002), with
 * anomalous oxygen. The rounded constants are the model's own. Heights are in km, and number
 * densities are handled as their logarithms.
 */
import {
  geopotentialHeightKm,
  integral,
  JUNCTION_KM,
  logTemperature,
  readProfile,
  setLowerProfile,
  setUpperProfile,
} from './temperature'
import { setHarmonic, sumVariations, variation } from './variations'

/** The order of the 16 quantities. The seven species follow the temperatures. */
const EXOSPHERIC = 0
const AT_120 = 1
const GRADIENT_AT_120 = 2
const AT_110 = 3
const AT_100 = 4
const AT_90 = 5
const AT_BASE = 6
const GRADIENT_AT_BASE = 7
const FIRST_SPECIES = 8
const NITROGEN = 10
const ANOMALOUS_OXYGEN = 15

const GAS_CONSTANT: f64 = 8.314
const MEAN_MOLAR_MASS: f64 = 28.95
const ATOMIC_MASS_KG: f64 = 1.66e-27
const ANOMALOUS_OXYGEN_K: f64 = 4000
/** From here up, the temperatures below the junction are taken at their means. */
const LOWER_VARIATIONS_CEILING_KM: f64 = 300
/** The highest of the species' mixing ceilings. */
const MIXING_CEILING_KM: f64 = 450

/** The host writes these fields in this order. A correction that a species lacks has an amplitude of 0. */
@unmanaged
class Species {
  molarMass: f64 = 0
  thermalDiffusion: f64 = 0
  turbopauseKm: f64 = 0
  /** How far the turbopause moves with the sine of latitude, today. */
  turbopauseSlopeKm: f64 = 0
  mixingCeilingKm: f64 = 0
  groundRatio: f64 = 0
  groundHeightKm: f64 = 0
  groundScaleKm: f64 = 0
  chemistry: f64 = 0
  chemistryHeightKm: f64 = 0
  chemistryScaleKm: f64 = 0
  departure: f64 = 0
  departureHeightKm: f64 = 0
  departureScaleKm: f64 = 0
  departureSecondScaleKm: f64 = 0
  /** Above this the departure from diffusive equilibrium no longer applies. */
  departureCeilingKm: f64 = 0
}

export const SPECIES: usize = memory.data(7 * offsetof<Species>(), 8)
/** The mean of each quantity: for a species, the logarithm of its number density at 120 km. */
export const MEANS: usize = memory.data(16 * 8, 8)

/** g/R at 120 km, which turns a molar mass and `integral` into a count of scale heights. */
let gravityOverR: f64 = 0
let sinLatitude: f64 = 0

/** The mass density in kg/m³. Each angle comes as its cosine and sine. */
export function density(
  heightKm: f64,
  cosLat: f64,
  sinLat: f64,
  cosLon: f64,
  sinLon: f64,
  cosLocal: f64,
  sinLocal: f64,
  cosUt: f64,
  sinUt: f64,
): f64 {
  const cosLat2 = cosLat * cosLat
  const cos2Local = cosLocal * cosLocal - sinLocal * sinLocal
  const sin2Local = 2 * cosLocal * sinLocal
  const cos2Lon = cosLon * cosLon - sinLon * sinLon
  const sin2Lon = 2 * cosLon * sinLon
  setHarmonic(1, cosLat, cosLocal, sinLocal)
  setHarmonic(3, cosLat2, cos2Local, sin2Local)
  setHarmonic(
    5,
    cosLat2 * cosLat,
    cos2Local * cosLocal - sin2Local * sinLocal,
    sin2Local * cosLocal + cos2Local * sinLocal,
  )
  setHarmonic(7, cosLat, cosLon, sinLon)
  setHarmonic(9, 1, cosUt, sinUt)
  setHarmonic(11, cosLat2, cosUt * cos2Lon - sinUt * sin2Lon, sinUt * cos2Lon + cosUt * sin2Lon)
  sumVariations(sinLat)

  const cos2Lat = 2 * cosLat2 - 1
  const surfaceGravity = 9.80616 * (1 - 0.0026373 * cos2Lat)
  const radiusKm = (2 * surfaceGravity) / (3.085462e-3 + 2.27e-6 * cos2Lat)
  const weakening = radiusKm / (radiusKm + 120)
  gravityOverR = (surfaceGravity * weakening * weakening) / GAS_CONSTANT
  sinLatitude = sinLat
  setTemperatures(heightKm, radiusKm)
  return ATOMIC_MASS_KG * (speciesMass(heightKm) + anomalousOxygenMass(heightKm, radiusKm))
}

function setTemperatures(heightKm: f64, radiusKm: f64): void {
  setUpperProfile(
    radiusKm,
    heightKm > JUNCTION_KM ? varied(EXOSPHERIC) : meanOf(EXOSPHERIC),
    varied(AT_120),
    varied(GRADIENT_AT_120),
  )
  if (heightKm > MIXING_CEILING_KM) return
  const weight: f64 = heightKm < LOWER_VARIATIONS_CEILING_KM ? 1 : 0
  const baseRatio = 1 / (1 - weight * variation(AT_BASE))
  setLowerProfile(
    meanOf(AT_BASE) * baseRatio,
    meanOf(AT_90) / (1 - weight * variation(AT_90)),
    meanOf(AT_100) / (1 - weight * variation(AT_100)),
    meanOf(AT_110) / (1 - weight * variation(AT_110)),
    meanOf(GRADIENT_AT_BASE) * (1 + weight * variation(GRADIENT_AT_BASE)) * baseRatio * baseRatio,
  )
}

/** Σ M n over He, O, N₂, O₂, Ar, H and N. */
function speciesMass(heightKm: f64): f64 {
  const nitrogenBase = heightKm > MIXING_CEILING_KM ? 0 : mixedBase(NITROGEN)
  readProfile(heightKm)
  const warming = logTemperature
  const thinning = gravityOverR * integral

  let mass: f64 = 0
  for (let quantity = FIRST_SPECIES; quantity < ANOMALOUS_OXYGEN; quantity++) {
    const species = speciesOf(quantity)
    let logDensity =
      at120Km(quantity) - (1 + species.thermalDiffusion) * warming - species.molarMass * thinning
    if (heightKm <= species.mixingCeilingKm) {
      const base = mixedBase(quantity)
      logDensity = blend(logDensity, base - warming - MEAN_MOLAR_MASS * thinning, species.molarMass)
      if (species.groundRatio !== 0) {
        const excess = Math.log(species.groundRatio) + nitrogenBase - base
        logDensity +=
          excess / (1 + Math.exp((heightKm - species.groundHeightKm) / species.groundScaleKm))
      }
      if (species.chemistry !== 0) {
        const above = (heightKm - species.chemistryHeightKm) / species.chemistryScaleKm
        logDensity += species.chemistry / (1 + Math.exp(above))
      }
    }
    if (heightKm <= species.departureCeilingKm) {
      const aboveKm = heightKm - species.departureHeightKm
      const fading =
        Math.exp(aboveKm / species.departureScaleKm) +
        Math.exp(aboveKm / species.departureSecondScaleKm)
      logDensity += species.departure / (1 + fading / 2)
    }
    mass += species.molarMass * Math.exp(logDensity)
  }
  return mass
}

/** The density at 120 km of the fully mixed profile that meets the diffusive one at the turbopause. */
function mixedBase(quantity: i32): f64 {
  const species = speciesOf(quantity)
  readProfile(species.turbopauseKm + species.turbopauseSlopeKm * sinLatitude)
  return (
    at120Km(quantity) -
    species.thermalDiffusion * logTemperature -
    (species.molarMass - MEAN_MOLAR_MASS) * gravityOverR * integral
  )
}

/** Passes from the mixed profile to the diffusive one across the turbopause. */
function blend(diffusive: f64, mixed: f64, molarMass: f64): f64 {
  const sharpness = 28 / (MEAN_MOLAR_MASS - molarMass)
  const contrast = sharpness * (mixed - diffusive)
  if (contrast < -10) return diffusive
  return contrast > 10 ? mixed : diffusive + Math.log(1 + Math.exp(contrast)) / sharpness
}

/** An isothermal population, cut off below about 550 km. */
function anomalousOxygenMass(heightKm: f64, radiusKm: f64): f64 {
  const perKmAt120 = (16 * gravityOverR) / ANOMALOUS_OXYGEN_K
  const weakening = (radiusKm + 120) / (radiusKm + 550)
  const cutOff = 76 * weakening * weakening * (Math.exp((550 - heightKm) / 76) - 1)
  const fall = perKmAt120 * (geopotentialHeightKm(heightKm) + cutOff)
  return 16 * Math.exp(at120Km(ANOMALOUS_OXYGEN) - fall)
}

function meanOf(quantity: i32): f64 {
  return load<f64>(MEANS + 8 * usize(quantity))
}

function varied(temperature: i32): f64 {
  return meanOf(temperature) * (1 + variation(temperature))
}

function at120Km(quantity: i32): f64 {
  return meanOf(quantity) + variation(quantity)
}

function speciesOf(quantity: i32): Species {
  return changetype<Species>(SPECIES + offsetof<Species>() * usize(quantity - FIRST_SPECIES))
}
