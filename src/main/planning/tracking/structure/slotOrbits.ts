/** The reference orbit and the box of a slot that is drawn from real satellites. */
import type { Box, Orbit, Repeat } from '../../../../shared/scenario'
import { EARTH } from '../../../astro/environment/earth'
import { earthRotationAngleRad } from '../../../astro/environment/earthOrientation'
import { degrees, radians, TURN_RAD, wrapPositive, wrapSigned } from '../../../astro/math/angles'
import { DAY_S, toUnixMs, type Instant } from '../../../astro/time/Instant'
import type { LatticeCoordinates } from '../../slots/coordinates'
import { elementsOf, MEAN_SUN_RAD_PER_S, repeatingRateRadPerS } from '../../slots/referenceOrbit'
import { revolutionsPerDay } from '../../slots/repeatCycle'
import type { SlotRates } from '../../slots/secularMotion'
import { longitudeDriftRadPerS, type Regime } from '../observedTrend'
import { isEquatorial, medianOf, phaseAt, type ShellMember } from './shells'

export interface InferredOrbit {
  readonly orbit: Orbit
  readonly repeat?: Repeat
  readonly box: Box
}

/** The least box along the orbit. Each is several times the error of an element set there. */
const MIN_BOX_DEG: Readonly<Record<Regime, number>> = {
  low: 0.1,
  medium: 0.5,
  high: 2,
  geosynchronous: 2,
}
const MIN_TRACK_KM = 1
const GEOSTATIONARY = {
  /** What the ITU allows, east and west. */
  minBoxDeg: 0.1,
  /** Room for the cycle of drift, and for sunlight to change the eccentricity. */
  roomDeg: 0.04,
  /** Above this its plane is evidently left to the Sun and Moon, which tilt it by under 1° a year. */
  maxKeptInclinationDeg: 0.12,
  tiltDeg: 1,
  /** Of the room for the tilt before the first burn. */
  latitudeRoomDeg: 0.02,
}
/** A satellite is to stay in its box until its first burn, and then for this long between burns. */
const [FIRST_BURN_S, CYCLE_S] = [4 * DAY_S, 14 * DAY_S]
const BOX_MARGIN = 1.25
/** A satellite starts within this share of its box, even if its history is centred further off. */
const MAX_START_SHARE = 0.6
/** Below this eccentricity the perigee is taken as undefined, and a slot as circular. */
const ROUND_ECCENTRICITY = 0.01
/**
 * A cycle is believed if a random orbit would come as near to one so short with under this chance, and
 * the track strays no faster than this. The daily cycles of GPS and QZSS are kept far more loosely.
 */
const REPEAT = { maxDays: 40, chance: 0.02, driftKmPerDay: 0.5, dailyMismatch: 4e-4 }
/** A node that keeps this near to the mean Sun's rate gains under 3 minutes a year. */
const SUN_SYNCHRONOUS = { mismatch: 0.002, box: { localTimeMinutes: 2, inclinationDeg: 0.02 } }

const rounded = (value: number, decimals: number): number => Number(value.toFixed(decimals))
const angleDeg = (angleRad: number): number => rounded(degrees(wrapPositive(angleRad)), 5)
const rateDegPerDay = (radPerS: number): number => rounded(degrees(radPerS) * DAY_S, 8)

/** The next of 1, 1.5, 2, 3, 5 and 7.5 times a power of ten. */
function roundedUp(value: number): number {
  const unit = 10 ** Math.floor(Math.log10(value))
  const step = [1, 1.5, 2, 3, 5, 7.5].find((each) => each * unit >= value * (1 - 1e-9)) ?? 10
  return rounded(step * unit, 6)
}

export function isRound({ orbit }: ShellMember): boolean {
  return orbit.average.eccentricity < ROUND_ECCENTRICITY
}

export function sharedRates(group: readonly ShellMember[]): SlotRates {
  return {
    raanRateRadPerS: medianOf(group, (each) => each.raanRateRadPerS),
    phaseRateRadPerS: medianOf(group, (each) => each.phaseRateRadPerS),
  }
}

/** With the size, shape and inclination that are usual in `group`. */
export function orbitAt(
  group: readonly ShellMember[],
  { raanRad, phaseRad }: LatticeCoordinates,
  rates: SlotRates,
  keepsPerigee = !isRound(group[0]),
): Orbit {
  const usual = (key: keyof ShellMember['orbit']['average']): number =>
    medianOf(group, ({ orbit }) => orbit.average[key])
  const perigeeRad = keepsPerigee ? group[0].orbit.average.argumentOfPerigeeRad : 0
  return {
    elements: 'mean',
    semiMajorAxisKm: rounded(usual('semiMajorAxisKm'), 3),
    eccentricity: keepsPerigee ? rounded(usual('eccentricity'), 6) : 0,
    inclinationDeg: angleDeg(usual('inclinationRad')),
    raanDeg: angleDeg(raanRad),
    argumentOfPerigeeDeg: angleDeg(perigeeRad),
    meanAnomalyDeg: angleDeg(phaseRad - perigeeRad),
    raanRateDegPerDay: rateDegPerDay(rates.raanRateRadPerS),
    phaseRateDegPerDay: rateDegPerDay(rates.phaseRateRadPerS),
  }
}

/**
 * How far from its slot a satellite goes, if it is `offsetRad` from it and flown as it has been: its
 * swing so far, its drift until the first burn, or the parabola of a cycle under drag, ü T² / 16.
 */
export function reachRad(each: ShellMember, offsetRad: number, phaseRateRadPerS: number): number {
  const { motion, average, decay, trend } = each.orbit
  const fallKmps = (decay?.fallKmPerDay ?? 0) / DAY_S
  const gainRadPerS2 = (1.5 * phaseRateRadPerS * fallKmps) / average.semiMajorAxisKm
  const coastS = Math.max(0, each.ageS) + FIRST_BURN_S
  const driftRad =
    (motion.phaseRateRadPerS - phaseRateRadPerS + (gainRadPerS2 * coastS) / 2) * coastS
  return Math.max(
    Math.abs(offsetRad),
    Math.abs(offsetRad + driftRad),
    trend?.line?.swingRad ?? 0,
    (gainRadPerS2 * CYCLE_S ** 2) / 16,
  )
}

export function alongTrackBox(regime: Regime, greatestRad: number): Box {
  const neededDeg = BOX_MARGIN * degrees(greatestRad)
  return { alongTrackDeg: Math.min(30, roundedUp(Math.max(MIN_BOX_DEG[regime], neededDeg))) }
}

/** A slot where the satellite is, at the rate of `peers`, which include it. */
export function ownSlot(
  each: ShellMember,
  peers: readonly ShellMember[],
  epoch: Instant,
): InferredOrbit {
  if (isGeostationary(each)) return longitudeSlot(each)
  const repeat = repeatOf(each, peers)
  if (repeat) return trackSlot(each, repeat, epoch)
  const rates = { ...sharedRates(peers), raanRateRadPerS: each.raanRateRadPerS }
  const { phaseRateRadPerS } = rates
  const { motion, trend } = each.orbit
  const offsetRad = motion.phaseRad - (trend?.line ?? motion).phaseRad
  const phaseRad = phaseAt(each, phaseRateRadPerS) - offsetRad
  return {
    orbit: orbitAt([each], { raanRad: each.raanRad, phaseRad }, rates),
    box: alongTrackBox(each.regime, reachRad(each, offsetRad, phaseRateRadPerS)),
  }
}

/** Inclined ones too, up to the 15° that a plane reaches when it is left alone, and a little more. */
export function isGeostationary(each: ShellMember): boolean {
  const { inclinationRad } = each.orbit.average
  return each.regime === 'geosynchronous' && isRound(each) && inclinationRad < radians(20)
}

/** Its box holds the daily swing of 2e, and the figure of eight, which is i² / 4 to each side. */
function longitudeSlot(each: ShellMember): InferredOrbit {
  const { motion, average, trend, fit, forecast } = each.orbit
  const { minBoxDeg, roomDeg, maxKeptInclinationDeg, tiltDeg, latitudeRoomDeg } = GEOSTATIONARY
  const inclinationDeg = degrees(average.inclinationRad)
  const isKept = inclinationDeg <= maxKeptInclinationDeg
  const driftRadPerS = longitudeDriftRadPerS(each.orbit)
  const nowRad = motion.phaseRad + motion.raanRad - earthRotationAngleRad(fit.state.epoch)
  const line = trend?.line
  const offsetRad = line
    ? motion.phaseRad +
      motion.raanRad -
      line.phaseRad -
      line.raanRad +
      (driftRadPerS * line.spanS) / 2
    : 0
  const eightRad = isKept ? 0 : radians(inclinationDeg + tiltDeg) ** 2 / 4
  const coastRad = line ? line.swingRad : Math.abs(driftRadPerS) * FIRST_BURN_S
  const swingRad = 2 * average.eccentricity + eightRad + Math.max(Math.abs(offsetRad), coastRad)
  return {
    orbit: {
      elements: 'mean',
      longitudeDeg: rounded(degrees(wrapSigned(nowRad - offsetRad)), 2),
      eccentricity: 0,
      inclinationDeg: isKept ? undefined : rounded(inclinationDeg, 3),
      raanDeg: isKept ? 0 : angleDeg(forecast.bearings[0][0]),
      argumentOfPerigeeDeg: 0,
      meanAnomalyDeg: 0,
    },
    box: {
      longitudeDeg: roundedUp(Math.max(minBoxDeg, degrees(swingRad) + roomDeg)),
      ...(isKept && {
        latitudeDeg: roundedUp(Math.max(minBoxDeg, inclinationDeg + latitudeRoomDeg)),
      }),
    },
  }
}

/** The cycle of its ground track, if the data shows that it is kept to one. */
function repeatOf(each: ShellMember, peers: readonly ShellMember[]): Repeat | null {
  if (isEquatorial(each)) return null
  const perDay = revolutionsPerDay(each)
  const revolutions = Math.round(perDay)
  if (revolutions <= 2) {
    const isDaily = Math.abs(perDay / revolutions - 1) < REPEAT.dailyMismatch
    if (isDaily || each.regime === 'geosynchronous') return { revolutions, siderealDays: 1 }
  }
  // A plane full of satellites is kept for their spacing, whatever its track does.
  if (each.regime !== 'low' || !each.orbit.trend?.line || peers.length > 5) return null
  for (let days = 1; days <= REPEAT.maxDays; days++) {
    const mismatch = Math.abs(perDay - Math.round(perDay * days) / days)
    const driftKmPerDay = (TURN_RAD * EARTH.radiusKm * mismatch) / perDay
    // There are 3 D² / π² fractions between whole numbers with a denominator up to D.
    const chance = (6 * days ** 2 * mismatch) / Math.PI ** 2
    if (chance < REPEAT.chance && driftKmPerDay < REPEAT.driftKmPerDay)
      return { revolutions: Math.round(perDay * days), siderealDays: days }
  }
  return null
}

/** Centred on the track that it has kept to, and sun-synchronous if its node has been. */
function trackSlot(each: ShellMember, repeat: Repeat, epoch: Instant): InferredOrbit {
  const { motion, trend } = each.orbit
  const perDay = repeat.revolutions / repeat.siderealDays
  const naturalRadPerS = repeatingRateRadPerS(repeat, each.raanRateRadPerS)
  const line = trend?.line ?? { ...motion, spanS: 0 }
  const strayedRad =
    motion.phaseRad -
    line.phaseRad +
    perDay * (motion.raanRad - line.raanRad) +
    ((line.phaseRateRadPerS - naturalRadPerS) * line.spanS) / 2
  const isLowOrbit = each.regime === 'low'
  const reach = (offsetRad: number): number =>
    (BOX_MARGIN * reachRad(each, offsetRad, naturalRadPerS)) / perDay
  const halfWidth = isLowOrbit
    ? roundedUp(Math.max(MIN_TRACK_KM, reach(strayedRad) * EARTH.radiusKm))
    : roundedUp(Math.max(MIN_BOX_DEG[each.regime], degrees(reach(0))))
  const maxRad =
    MAX_START_SHARE * perDay * (isLowOrbit ? halfWidth / EARTH.radiusKm : radians(halfWidth))
  const phaseRad = phaseAt(each, naturalRadPerS) - Math.max(-maxRad, Math.min(maxRad, strayedRad))
  const box = isLowOrbit ? { trackKm: halfWidth } : { trackDeg: halfWidth }
  const orbitOf = (raanRad: number, raanRateRadPerS: number): Orbit =>
    orbitAt(
      [each],
      { raanRad, phaseRad: phaseRad - perDay * wrapSigned(raanRad - each.raanRad) },
      { raanRateRadPerS, phaseRateRadPerS: repeatingRateRadPerS(repeat, raanRateRadPerS) },
      true,
    )
  const orbit = orbitOf(each.raanRad, each.raanRateRadPerS)
  const sunRatio = MEAN_SUN_RAD_PER_S / each.raanRateRadPerS
  if (!(Math.abs(sunRatio - 1) < SUN_SYNCHRONOUS.mismatch)) return { orbit, repeat, box }

  // A local time is given to the second, so the phase makes up for its rounding. dΩ/dt goes as cos i.
  const aheadMs =
    (1000 * DAY_S * wrapPositive(each.raanRad - earthRotationAngleRad(epoch))) / TURN_RAD
  const localTimeOfAscendingNode = new Date(toUnixMs(epoch) + aheadMs).toISOString().slice(11, 19)
  const { raanRad, inclinationRad } = elementsOf(
    { ...orbit, localTimeOfAscendingNode },
    repeat,
    epoch,
  )
  return {
    orbit: {
      ...orbitOf(raanRad, MEAN_SUN_RAD_PER_S),
      localTimeOfAscendingNode,
      inclinationDeg: angleDeg(Math.acos(Math.cos(inclinationRad) * sunRatio)),
      raanDeg: 0,
      raanRateDegPerDay: undefined,
      phaseRateDegPerDay: undefined,
    },
    repeat,
    box: { ...box, ...SUN_SYNCHRONOUS.box },
  }
}
