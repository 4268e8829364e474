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
import type { Place } from '../slots/coordinates'
import { nearestCycle, revolutionsPerDay } from '../slots/repeatCycle'
import { placeAfter } from '../slots/secularMotion'
import type { TrackedOrbit } from './trackOrbit'

export type InferredLattice = Pick<Scenario, 'epoch' | 'lattice' | 'orbit' | 'repeat'>

interface Phasing extends Lattice {
  readonly phaseRad: number
  readonly filled: number
  readonly score: number
}

const MAX_PLANES = 120
const MAX_PER_PLANE = 120
/** A satellite counts for a pattern within this part of the spacing, which one in five does by chance. */
const CLOSE = 0.1
const VACANCY_COST = 0.5
const SAME_TILT_RAD = radians(4)
const ROUND_ECCENTRICITY = 0.01

/** For the shell that most of them share. Null unless over half of that shell fits some lattice. */
export function inferLattice(
  orbits: readonly TrackedOrbit[],
  epoch: Instant,
): InferredLattice | null {
  const shell = thin(orbits, 200)
    .map((centre) => orbits.filter((other) => areAlike(centre, other)))
    .reduce((a, b) => (b.length > a.length ? b : a), [])
  if (shell.length === 0) return null
  const places = shell.map(({ motion, fit }) => placeAfter(motion, epoch - fit.state.epoch))
  const { planes, raanRad } = findPlanes(places)
  const { filled, phaseRad, satellitesPerPlane, configuration } = findPhasing(
    places,
    planes,
    raanRad,
  )
  if (filled <= shell.length / 2) return null

  const middle = (of: (orbit: TrackedOrbit) => number): number => median(shell.map(of))
  const rates = {
    raanRateRadPerS: middle(({ motion }) => motion.raanRateRadPerS),
    phaseRateRadPerS: middle(({ motion }) => motion.phaseRateRadPerS),
  }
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
    lattice: { planes, satellitesPerPlane, configuration },
    repeat: { revolutions, siderealDays },
    orbit: {
      elements: 'mean',
      semiMajorAxisKm: rounded(
        middle(({ average }) => average.semiMajorAxisKm),
        3,
      ),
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
    Math.abs(b.inclinationRad - a.inclinationRad) < SAME_TILT_RAD
  )
}

/** The count of evenly spaced planes that holds the most satellites, and leaves the fewest planes empty. */
function findPlanes(places: readonly Place[]): { planes: number; raanRad: number } {
  const tries = counting(Math.min(places.length, MAX_PLANES)).map((planes) => {
    const raanRad = circularMean(places.map((place) => planes * place.raanRad)) / planes
    const near = places.filter(
      (place) =>
        Math.abs(wrapSigned(planes * (place.raanRad - raanRad))) <
        Math.min(CLOSE * TURN_RAD, planes * radians(8)),
    )
    const used = new Set(near.map((place) => nearestPart(place.raanRad - raanRad, planes)))
    return { planes, raanRad, score: (near.length * used.size) / planes }
  })
  return tries.reduce((a, b) => (b.score > a.score ? b : a))
}

/** In a lattice, Nso times the phase plus Nc times the plane's angle is the same for every slot (Eq. 1). */
function findPhasing(places: readonly Place[], planes: number, raanRad: number): Phasing {
  const max = Math.min(MAX_PER_PLANE, Math.ceil((2 * places.length) / planes))
  const tries = counting(max).flatMap((satellitesPerPlane) =>
    counting(planes).map((count): Phasing => {
      const configuration = count - 1
      const turned = places.map((place) => {
        const plane = nearestPart(place.raanRad - raanRad, planes)
        return {
          plane,
          angleRad:
            satellitesPerPlane * wrapPositive(place.phaseRad) +
            (TURN_RAD * configuration * plane) / planes,
        }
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
      return {
        planes,
        satellitesPerPlane,
        configuration,
        phaseRad,
        filled,
        score: filled - VACANCY_COST * (planes * satellitesPerPlane - filled),
      }
    }),
  )
  return tries.reduce((a, b) => (b.score > a.score ? b : a))
}

function counting(to: number): number[] {
  return Array.from({ length: to }, (_, index) => index + 1)
}
