/** What is missing, contradictory or impossible in one orbit: the scenario's own, or a listed slot's. */
import { grouped } from '../../../shared/fields'
import type { Problem } from '../../../shared/InputError'
import { LIMITS } from '../../../shared/limits'
import type { Orbit, Repeat } from '../../../shared/scenario'
import { EARTH, MIN_PERIGEE_HEIGHT_KM } from '../../astro/environment/earth'
import { degrees } from '../../astro/math/angles'
import type { Elements } from '../../astro/orbits/elements'
import { secularRatesOf } from '../../astro/orbits/secularRates'
import { DAY_S, type Instant } from '../../astro/time/Instant'
import { elementsOf, GEOSYNCHRONOUS, MEAN_SUN_RAD_PER_S } from '../slots/referenceOrbit'

/** Osculating axes of geostationary satellites lie within a few kilometres of the mean one. */
const GEOSTATIONARY_AXIS_KM = 15
/** Mission sheets round an inclination to 0.1°. Twice that moves the local time by half an hour a year. */
const SUN_SYNCHRONOUS_DEG = 0.2
/** A node this much faster than the mean Sun gains a minute and a half a year. */
const SUN_RATE_DEG_PER_DAY = 0.001
/** The size and shape of an orbit do not depend on its epoch. */
const ANY_TIME = 0 as Instant

/** The field that sets an orbit's size, under the prefix `at`. */
export function sizeFieldOf(orbit: Orbit, at: string): string {
  if (orbit.altitudeKm !== undefined) return `${at}orbit.altitudeKm`
  if (orbit.semiMajorAxisKm !== undefined) return `${at}orbit.semiMajorAxisKm`
  return orbit.longitudeDeg === undefined ? `${at}repeat` : `${at}orbit.eccentricity`
}

/** Each stage relies on the one before. `at` is empty, or a slot's path such as `slots.3.`. */
export function orbitProblems(orbit: Orbit, given: Repeat | undefined, at = ''): Problem[] {
  const repeat = orbit.longitudeDeg === undefined ? (given ?? null) : GEOSYNCHRONOUS
  const stages = [
    () => [...omissions(orbit, repeat, at), ...contradictions(orbit, given, at)],
    () => [...sizeProblems(orbit, repeat, at)],
    () => [...sunSynchronousProblems(orbit, repeat, at)],
  ]
  return stages.reduce<Problem[]>((found, stage) => (found.length > 0 ? found : stage()), [])
}

function* omissions(
  orbit: Orbit,
  repeat: Repeat | null,
  at: string,
): Generator<Problem, void, void> {
  if ((orbit.semiMajorAxisKm ?? orbit.altitudeKm ?? repeat) === null) {
    yield {
      field: `${at}orbit.semiMajorAxisKm`,
      message:
        "is missing; give the orbit's size as semiMajorAxisKm or altitudeKm, or give a repeat cycle or a geostationary longitudeDeg",
    }
  }
  if (
    (orbit.inclinationDeg ?? orbit.longitudeDeg ?? orbit.localTimeOfAscendingNode) === undefined
  ) {
    yield {
      field: `${at}orbit.inclinationDeg`,
      message:
        'is missing; give a number from 0 to 180, a sun-synchronous localTimeOfAscendingNode, or a geostationary longitudeDeg',
    }
  }
}

function* contradictions(
  orbit: Orbit,
  repeat: Repeat | undefined,
  at: string,
): Generator<Problem, void, void> {
  const problem = (name: keyof Orbit, message: string): Problem => ({
    field: `${at}orbit.${name}`,
    message,
  })
  if (orbit.altitudeKm !== undefined && orbit.semiMajorAxisKm !== undefined)
    yield problem('altitudeKm', 'and semiMajorAxisKm both give the size; keep one')
  if (orbit.longitudeDeg === undefined) {
    if (orbit.localTimeOfAscendingNode !== undefined && orbit.raanDeg !== 0)
      yield problem('raanDeg', 'and localTimeOfAscendingNode both place the node; keep one')
    return
  }
  if (orbit.localTimeOfAscendingNode !== undefined) {
    const message =
      'makes the orbit sun-synchronous, and longitudeDeg makes it geostationary; keep one'
    yield problem('localTimeOfAscendingNode', message)
  }
  if (orbit.meanAnomalyDeg !== 0)
    yield problem('meanAnomalyDeg', 'and longitudeDeg both place the satellite; keep one')
  for (const rate of ['raanRateDegPerDay', 'phaseRateDegPerDay'] as const) {
    if (orbit[rate] !== undefined)
      yield problem(
        rate,
        'cannot be set, since a slot at a longitude turns with the Earth; leave it out',
      )
  }
  if ((orbit.inclinationDeg ?? 0) >= 90)
    yield problem('inclinationDeg', 'must be under 90 for a satellite to stay at a longitude')
  if (repeat && repeat.revolutions !== repeat.siderealDays) {
    yield {
      field: `${at}repeat`,
      message: `is ${repeat.revolutions} in ${repeat.siderealDays}, but a slot at a longitude makes one revolution a sidereal day; leave it out`,
    }
  }
}

function* sizeProblems(
  orbit: Orbit,
  repeat: Repeat | null,
  at: string,
): Generator<Problem, void, void> {
  const field = sizeFieldOf(orbit, at)
  // A polar orbit stands in for a sun-synchronous one, which need not exist at this size.
  const inclinationDeg = orbit.inclinationDeg ?? (orbit.longitudeDeg === undefined ? 90 : 0)
  const elements = elementsOf({ ...orbit, inclinationDeg }, repeat, ANY_TIME)
  const axisKm = elements.semiMajorAxisKm
  if (orbit.longitudeDeg !== undefined) {
    const unsized = { ...orbit, semiMajorAxisKm: undefined, altitudeKm: undefined }
    const stationaryKm = elementsOf(unsized, repeat, ANY_TIME).semiMajorAxisKm
    if (Math.abs(axisKm - stationaryKm) > GEOSTATIONARY_AXIS_KM) {
      const fitsKm = stationaryKm - (orbit.altitudeKm === undefined ? 0 : EARTH.radiusKm)
      const message = `is not geostationary, as longitudeDeg needs; leave it out, or use ${grouped(Math.round(fitsKm))} km`
      return yield { field, message }
    }
  }
  if (axisKm > LIMITS.semiMajorAxisKm) {
    const message = `gives a semi-major axis of ${grouped(Math.round(axisKm))} km, and the limit is ${grouped(LIMITS.semiMajorAxisKm)}`
    return yield { field, message }
  }
  yield* perigeeProblems(orbit, elements, at)
}

function* perigeeProblems(
  orbit: Orbit,
  { semiMajorAxisKm, eccentricity }: Elements,
  at: string,
): Generator<Problem, void, void> {
  const minRadiusKm = EARTH.radiusKm + MIN_PERIGEE_HEIGHT_KM
  const heightKm = semiMajorAxisKm * (1 - eccentricity) - EARTH.radiusKm
  if (heightKm >= MIN_PERIGEE_HEIGHT_KM) return
  // A cycle far too short for any orbit gives no axis at all.
  const where =
    heightKm >= 0
      ? `only ${Math.floor(heightKm)} km up`
      : `${heightKm < 0 ? `${grouped(Math.ceil(-heightKm))} km ` : ''}inside the Earth`
  const atLeast = (fromKm: number): string =>
    `at least ${grouped(Math.ceil(minRadiusKm / (1 - eccentricity) - fromKm))} km`
  const maxEccentricity = Math.floor((1 - minRadiusKm / semiMajorAxisKm) * 1e4) / 1e4
  if (maxEccentricity >= 0) {
    return yield {
      field: `${at}orbit.eccentricity`,
      message: `puts the perigee ${where}; use at most ${maxEccentricity}, or a semi-major axis of ${atLeast(0)}`,
    }
  }
  const remedy =
    orbit.altitudeKm !== undefined
      ? `use ${atLeast(EARTH.radiusKm)}`
      : orbit.semiMajorAxisKm !== undefined
        ? `it counts from the Earth's centre, so use ${atLeast(0)}`
        : 'use fewer revolutions or more days'
  yield { field: sizeFieldOf(orbit, at), message: `puts the perigee ${where}; ${remedy}` }
}

function* sunSynchronousProblems(
  orbit: Orbit,
  repeat: Repeat | null,
  at: string,
): Generator<Problem, void, void> {
  if (orbit.localTimeOfAscendingNode === undefined) return
  const elements = elementsOf({ ...orbit, inclinationDeg: undefined }, repeat, ANY_TIME)
  const neededDeg = degrees(elements.inclinationRad)
  if (Number.isNaN(neededDeg)) {
    // The node's rate falls as a^(−7/2), and is greatest at 180°.
    const grazing = { ...elements, semiMajorAxisKm: EARTH.radiusKm, inclinationRad: Math.PI }
    const ratio = secularRatesOf(grazing).raanRateRadPerS / MEAN_SUN_RAD_PER_S
    const highestKm = Math.floor(EARTH.radiusKm * (ratio ** (2 / 7) - 1))
    return yield {
      field: sizeFieldOf(orbit, at),
      message: `is too high for the node to keep up with the Sun; stay under an altitude of ${grouped(highestKm)} km, or leave out localTimeOfAscendingNode`,
    }
  }
  if (Math.abs((orbit.inclinationDeg ?? neededDeg) - neededDeg) > SUN_SYNCHRONOUS_DEG) {
    yield {
      field: `${at}orbit.inclinationDeg`,
      message: `is not sun-synchronous, as localTimeOfAscendingNode needs; leave it out, or use ${neededDeg.toFixed(2)}`,
    }
  }
  const sunDegPerDay = degrees(MEAN_SUN_RAD_PER_S) * DAY_S
  if (Math.abs((orbit.raanRateDegPerDay ?? sunDegPerDay) - sunDegPerDay) > SUN_RATE_DEG_PER_DAY) {
    yield {
      field: `${at}orbit.raanRateDegPerDay`,
      message: `would not keep the local time; use the mean Sun's ${sunDegPerDay.toFixed(6)}, or give raanDeg instead of a local time`,
    }
  }
}
