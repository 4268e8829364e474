/** Lambert's problem, in the variables of Lancaster and Blanchard as Izzo (2015) arranges them. */
import { EARTH } from '../environment/earth'
import { TURN_RAD, wrapPositive } from '../math/angles'
import { add, cross, dot, norm, scale, subtract, unit, type Vector3 } from '../math/vector'

export interface LambertProblem {
  readonly fromKm: Vector3
  readonly toKm: Vector3
  readonly durationS: number
  /** Complete revolutions, besides the transfer angle. */
  readonly revolutions: number
  /** Sets the direction of motion, and for a transfer of 180° the plane too. */
  readonly normal: Vector3
}

export interface LambertArc {
  readonly departureKmps: Vector3
  readonly arrivalKmps: Vector3
}

const MU = EARTH.muKm3PerS2
/** With a smaller sine of the transfer angle, the two positions do not define the plane. */
const MIN_SINE = 1e-9
/** The time of flight is 0/0 on the parabola, and is bridged within this of it. */
const PARABOLIC_GAP = 1e-4

/** One arc with no whole revolution; with some, two, or none if the time is too short. */
export function solveLambert(problem: LambertProblem): LambertArc[] {
  const { fromKm, toKm, durationS, revolutions, normal } = problem
  const [from, to] = [unit(fromKm), unit(toKm)]
  const across = cross(from, to)
  const axis =
    norm(across) > MIN_SINE
      ? scale(unit(across), dot(across, normal) < 0 ? -1 : 1)
      : unit(subtract(normal, scale(from, dot(normal, from))))
  const angleRad = wrapPositive(Math.atan2(dot(across, axis), dot(from, to)))

  const [r1, r2, chordKm] = [norm(fromKm), norm(toKm), norm(subtract(toKm, fromKm))]
  const semiPerimeterKm = (r1 + r2 + chordKm) / 2
  const lambda = (Math.sqrt(r1 * r2) * Math.cos(angleRad / 2)) / semiPerimeterKm
  const wanted = Math.sqrt((2 * MU) / semiPerimeterKm ** 3) * durationS
  const excess = (x: number): number => timeOfFlight(x, lambda, revolutions) - wanted

  const gamma = Math.sqrt((MU * semiPerimeterKm) / 2)
  const rho = (r1 - r2) / chordKm
  return rootsOf(excess, revolutions).map((x) => {
    const y = yOf(x, lambda)
    const [difference, sum] = [lambda * y - x, lambda * y + x]
    const momentum = gamma * Math.sqrt(1 - rho * rho) * (y + lambda * x)
    const velocity = (radial: Vector3, radiusKm: number, outward: number): Vector3 =>
      scale(add(scale(radial, gamma * outward), scale(cross(axis, radial), momentum)), 1 / radiusKm)
    return {
      departureKmps: velocity(from, r1, difference - rho * sum),
      arrivalKmps: velocity(to, r2, -difference - rho * sum),
    }
  })
}

function yOf(x: number, lambda: number): number {
  return Math.sqrt(1 - lambda * lambda * (1 - x * x))
}

/** Non-dimensional: T = ((ψ + Mπ) / √|1 − x²| − x + λy) / (1 − x²), for M revolutions. */
function timeOfFlight(x: number, lambda: number, revolutions: number): number {
  if (revolutions === 0 && Math.abs(x - 1) < PARABOLIC_GAP / 2) {
    const [below, above] = [-1, 1].map((side) => timeOfFlight(1 + side * PARABOLIC_GAP, lambda, 0))
    return (below + above) / 2 + ((above - below) * (x - 1)) / (2 * PARABOLIC_GAP)
  }
  const [y, size] = [yOf(x, lambda), 1 - x * x]
  const root = Math.sqrt(Math.abs(size))
  const sine = (y - x * lambda) * root
  const psi =
    size > 0
      ? Math.atan2(sine, x * y + lambda * size) + (revolutions * TURN_RAD) / 2
      : Math.asinh(sine)
  return (psi / root - x + lambda * y) / size
}

/** The time falls steadily with x if there is no whole revolution, and otherwise has one minimum. */
function rootsOf(excess: (x: number) => number, revolutions: number): number[] {
  if (revolutions === 0) {
    let fastest = 2
    while (excess(fastest) > 0 && fastest < 1e9) fastest *= 4
    return [bisect((x) => excess(x) < 0, -1, fastest)]
  }
  const quickest = bisect((x) => excess(x + 1e-7) > excess(x), -1, 1 - 1e-6)
  if (!(excess(quickest) < 0)) return []
  return [bisect((x) => excess(x) < 0, -1, quickest), bisect((x) => excess(x) > 0, quickest, 1)]
}

/** Where `isPast` turns true. Slower than Newton's method, but there is no case that it fails on. */
function bisect(isPast: (x: number) => boolean, least: number, most: number): number {
  let [low, high] = [least, most]
  while (high - low > 1e-14 * Math.max(1, high)) {
    const middle = (low + high) / 2
    if (isPast(middle)) high = middle
    else low = middle
  }
  return (low + high) / 2
}
