/** Works out a lattice from the satellites that fly in it. */
import type { Scenario } from '../../../shared/scenario'
import type { Lattice } from '../../../shared/walker'
import {
  circularMean,
  degrees,
  nearestPart,
  radians,
  TURN_RAD,
  wrapPositive,
  wrapSigned,
} from '../../astro/math/angles'
import { median, thin } from '../../astro/math/statistics'
import { DAY_S, formatUtc, type Instant } from '../../astro/time/Instant'
import { MAX_AXIS_OFFSET, MAX_ECCENTRICITY_OFFSET } from '../scenario/members'
import type { LatticeCoordinates } from '../slots/coordinates'
import { nearestCycle, revolutionsPerDay } from '../slots/repeatCycle'
import { coordinatesAfter } from '../slots/secularMotion'
import type { TrackedOrbit } from './trackOrbit'

export type InferredLattice = Pick<Scenario, 'epoch' | 'lattice' | 'orbit' | 'repeat'>

interface Phasing {
  readonly lattice: Lattice
  readonly phaseRad: number
  readonly filled: number
  readonly score: number
}

/** Bounds the search, in planes and in slots a plane. */
const MAX_COUNT = 120
/** How many satellites are tried as the centre of a shell, which keeps the search linear. */
const MAX_SHELL_TRIES = 200
/** A satellite fills a slot within this fraction of the spacing, which one in five does by chance. */
const CLOSE = 0.1
/** In filled slots. Without a cost, any finer lattice would score as well as the true one. */
const VACANCY_COST = 0.5
/** The spread of one shell's planes, which drift apart since nothing corrects them. */
const MAX_SPREAD_RAD = { inclination: radians(4), raan: radians(8) }
/** Below this eccentricity the perigee is taken as undefined, and the slots as circular. */
const ROUND_ECCENTRICITY = 0.01

/** For the shell that most of them share. Null unless over half of that shell fits some lattice. */
export function inferLattice(
  orbits: readonly TrackedOrbit[],
  epoch: Instant,
): InferredLattice | null {
  const shell = thin(orbits, MAX_SHELL_TRIES)
    .map((centre) => orbits.filter((other) => areAlike(centre, other)))
    .reduce((a, b) => (b.length > a.length ? b : a), [])
  if (shell.length === 0) return null
  const places = shell.map(({ motion, fit }) => coordinatesAfter(motion, epoch - fit.state.epoch))
  const { planes, raanRad } = findPlanes(places)
  const { filled, phaseRad, lattice } = findPhasing(places, planes, raanRad)
  if (filled <= shell.length / 2) return null

  const middle = (of: (orbit: TrackedOrbit) => number): number => median(shell.map(of))
  const rates = {
    raanRateRadPerS: middle(({ motion }) => motion.raanRateRadPerS),
    phaseRateRadPerS: middle(({ motion }) => motion.phaseRateRadPerS),
  }
  const axisKm = middle(({ average }) => average.semiMajorAxisKm)
  const eccentricity = middle(({ average }) => average.eccentricity)
  const isRound = eccentricity < ROUND_ECCENTRICITY
  const perigeeRad = isRound
    ? 0
    : circularMean(shell.map(({ average }) => average.argumentOfPerigeeRad))
  const [revolutions, siderealDays] = nearestCycle(revolutionsPerDay(rates))
  const rounded = (value: number, decimals: number): number => Number(value.toFixed(decimals))
  const angleDeg = (angleRad: number): number => rounded(degrees(wrapPositive(angleRad)), 4)
  return {
    epoch: formatUtc(epoch),
    lattice,
    repeat: { revolutions, siderealDays },
    orbit: {
      elements: 'mean',
      semiMajorAxisKm: rounded(axisKm, 3),
      eccentricity: isRound ? 0 : rounded(eccentricity, 5),
      inclinationDeg: angleDeg(middle(({ average }) => average.inclinationRad)),
      raanDeg: angleDeg(raanRad),
      argumentOfPerigeeDeg: angleDeg(perigeeRad),
      meanAnomalyDeg: angleDeg(phaseRad - perigeeRad),
      raanRateDegPerDay: rounded(degrees(rates.raanRateRadPerS) * DAY_S, 8),
      phaseRateDegPerDay: rounded(degrees(rates.phaseRateRadPerS) * DAY_S, 8),
    },
  }
}

function areAlike({ average: a }: TrackedOrbit, { average: b }: TrackedOrbit): boolean {
  return (
    Math.abs(b.semiMajorAxisKm / a.semiMajorAxisKm - 1) < MAX_AXIS_OFFSET / 2 &&
    Math.abs(b.eccentricity - a.eccentricity) < MAX_ECCENTRICITY_OFFSET &&
    Math.abs(b.inclinationRad - a.inclinationRad) < MAX_SPREAD_RAD.inclination
  )
}

/**
 * For N evenly spaced planes, N Ω is the same in all, so its circular mean gives the first node.
 * The best N holds the most satellites and leaves the fewest planes empty.
 */
function findPlanes(places: readonly LatticeCoordinates[]): { planes: number; raanRad: number } {
  const tries = counting(Math.min(places.length, MAX_COUNT)).map((planes) => {
    const raanRad = circularMean(places.map((place) => planes * place.raanRad)) / planes
    const maxRad = Math.min(CLOSE * TURN_RAD, planes * MAX_SPREAD_RAD.raan)
    const near = places.filter(
      (place) => Math.abs(wrapSigned(planes * (place.raanRad - raanRad))) < maxRad,
    )
    const used = new Set(near.map((place) => nearestPart(place.raanRad - raanRad, planes)))
    return { planes, raanRad, score: (near.length * used.size) / planes }
  })
  return tries.reduce((a, b) => (b.score > a.score ? b : a))
}

/**
 * In a 2D lattice flower constellation with Nso slots a plane and configuration number Nc,
 * Nso ΔM + Nc ΔΩ is the same for every slot, modulo 2π. Each (Nso, Nc) is scored by that.
 */
function findPhasing(
  places: readonly LatticeCoordinates[],
  planes: number,
  raanRad: number,
): Phasing {
  const max = Math.min(MAX_COUNT, Math.ceil((2 * places.length) / planes))
  const tries = counting(max).flatMap((satellitesPerPlane) =>
    counting(planes).map((count): Phasing => {
      const configuration = count - 1
      const turned = places.map((place) => {
        const plane = nearestPart(place.raanRad - raanRad, planes)
        const planeRad = (TURN_RAD * configuration * plane) / planes
        return { plane, angleRad: satellitesPerPlane * wrapPositive(place.phaseRad) + planeRad }
      })
      const commonRad = circularMean(turned.map(({ angleRad }) => angleRad))
      const near = turned.filter(
        ({ angleRad }) => Math.abs(wrapSigned(angleRad - commonRad)) < CLOSE * TURN_RAD,
      )
      const slots = near.map(
        ({ plane, angleRad }) =>
          plane * satellitesPerPlane +
          nearestPart((angleRad - commonRad) / satellitesPerPlane, satellitesPerPlane),
      )
      const filled = new Set(slots).size
      const phaseRad = circularMean(near.map(({ angleRad }) => angleRad)) / satellitesPerPlane
      const score = filled - VACANCY_COST * (planes * satellitesPerPlane - filled)
      return { lattice: { planes, satellitesPerPlane, configuration }, phaseRad, filled, score }
    }),
  )
  return tries.reduce((a, b) => (b.score > a.score ? b : a))
}

function counting(to: number): number[] {
  return Array.from({ length: to }, (_, index) => index + 1)
}
