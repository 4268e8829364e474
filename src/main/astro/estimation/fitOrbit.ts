/** Batch least-squares fit of an orbit to positions. */
import { LIMITS } from '../../../shared/limits'
import type { FitParameter } from '../../../shared/tracking'
import { EARTH } from '../environment/earth'
import { dragOf } from '../forces/drag'
import { add, cross, scale, subtract, type Vector3 } from '../math/vector'
import { conicOf, keplerPeriodS, toElements } from '../orbits/elements'
import type { OrbitState } from '../orbits/OrbitState'
import type { Propagator } from '../propagation/Propagator'
import type { Instant } from '../time/Instant'
import type { Covariance } from './covariance'
import { rms, solve, type FreeUnknown, type Solution, type Unknowns } from './leastSquares'

/** An observed position in GCRF. */
export interface ObservedPosition {
  readonly epoch: Instant
  readonly positionKm: Vector3
}

/** Stored as JSON, under these keys. */
export interface OrbitFit {
  readonly state: OrbitState
  /** Only the parameters that the data determined, drag's too. For the rest, the body's own were used. */
  readonly pressure: Partial<Record<FitParameter, number>>
  /** Absent if the state was taken as it was given, or the fit was stored by an earlier release. */
  readonly covariance?: Covariance
  /** Of the residuals that were not rejected. */
  readonly rmsM: number
  /** One for each position. */
  readonly residualsM: readonly number[]
  readonly isRejected: readonly boolean[]
}

export interface FitOptions {
  /** The parameters that the positions might show. Of those that they do not, the last goes first. */
  readonly estimable: readonly FitParameter[]
  /** Set for Earth-fixed positions that were turned into GCRF with no polar motion. */
  readonly lacksPolarMotion?: boolean
}

/** Each step is well above rounding, and still linear. */
const STATE = [1e-3, 1e-3, 1e-3, 1e-7, 1e-7, 1e-7].map((step, at) => ({ at, step }))
const PARAMETERS: Readonly<Record<FitParameter, FreeUnknown & { force: string }>> = {
  reflectivity: { at: 6, step: 0.01, force: 'pressure' },
  yBiasNmps2: { at: 7, step: 0.05, force: 'pressure' },
  radialPressureNmps2: { at: 8, step: 0.5, force: 'pressure' },
  dragCoefficient: { at: 9, step: 0.01, force: 'drag' },
}
/** An estimate is accepted if it is this many times its formal error, and within the range of real satellites. */
const PRESSURES = {
  reflectivity: { sigmas: 10, min: 0, max: LIMITS.reflectivity },
  yBiasNmps2: { sigmas: 5, min: -1.5, max: 1.5 },
  radialPressureNmps2: {
    sigmas: 5,
    min: -LIMITS.radialPressureNmps2,
    max: LIMITS.radialPressureNmps2,
  },
}
/** Errors of the gravity field pass for drag on a short arc, so this is in units of the inflated error. */
const DRAG_SIGMAS = 3
/** Small turns about the Earth's x and y axes, in radians. */
const POLAR_MOTION = [10, 11].map((at) => ({ at, step: 1e-7 }))
/** The fitted span grows in stages, in revolutions from the epoch, so that each starts near its answer. */
const STAGES = [1, 10, 100, Infinity]

/** The state at the epoch of `guess`. @throws RangeError if no orbit fits. */
export function fitOrbit(
  positions: readonly ObservedPosition[],
  guess: OrbitState,
  propagator: Propagator,
  { estimable, lacksPolarMotion }: FitOptions,
): OrbitFit {
  const { body, parts } = propagator.forces
  const { epoch } = checked(guess)
  const periodS = keplerPeriodS(toElements(guess).semiMajorAxisKm)
  const residualsOf = (some: readonly ObservedPosition[]) => (trial: Unknowns) =>
    residualsKm(some, trial, epoch, propagator)

  const { reflectivity, yBiasNmps2 = 0, radialPressureNmps2 = 0 } = body
  const priors = [reflectivity, yBiasNmps2, radialPressureNmps2, dragOf(body).dragCoefficient]
  let unknowns: Unknowns = [...guess.positionKm, ...guess.velocityKmps, ...priors, 0, 0]
  for (const revolutions of STAGES) {
    const near = positions.filter(
      (position) => Math.abs(position.epoch - epoch) <= revolutions * periodS,
    )
    if (near.length === positions.length) break
    if (near.length >= 4) unknowns = solve(residualsOf(near), unknowns, STATE).unknowns
  }

  const spanS = positions[positions.length - 1].epoch - positions[0].epoch
  const pole = lacksPolarMotion ? POLAR_MOTION : []
  const solveFor = (names: readonly FitParameter[]): Solution =>
    solve(residualsOf(positions), unknowns, [
      ...STATE,
      ...names.map((name) => PARAMETERS[name]),
      ...pole,
    ])
  let estimated = estimable.filter(
    (name) => spanS > periodS && parts.includes(PARAMETERS[name].force),
  )
  let held: OrbitFit['pressure'] = {}
  for (;;) {
    const solution = solveFor(estimated)
    const { at } = PARAMETERS.dragCoefficient
    const undetermined = estimated.findLast(
      (name, index) => !isDetermined(name, STATE.length + index, solution, unknowns),
    )
    if (!undetermined && solution.unknowns[at] >= 0) return toFit(solution, estimated, held, epoch)
    if (!undetermined) {
      // The positions rule out the body's coefficient, and the nearest that drag allows is zero.
      held = { dragCoefficient: 0 }
      unknowns = unknowns.map((value, index) => (index === at ? 0 : value))
    }
    estimated = estimated.filter((name) => name !== (undetermined ?? 'dragCoefficient'))
  }
}

function stateOf([x, y, z, vx, vy, vz]: Unknowns, epoch: Instant): OrbitState {
  return checked({ epoch, positionKm: [x, y, z], velocityKmps: [vx, vy, vz] })
}

function valuesOf(names: readonly FitParameter[], unknowns: Unknowns): OrbitFit['pressure'] {
  return Object.fromEntries(names.map((name) => [name, unknowns[PARAMETERS[name].at]]))
}

/** Observed less computed. */
function residualsKm(
  positions: readonly ObservedPosition[],
  trial: Unknowns,
  epoch: Instant,
  propagator: Propagator,
): Vector3[] {
  const { body, environment } = propagator.forces
  const [flown] = propagator.sample([
    {
      initial: stateOf(trial, epoch),
      epochs: positions.map((position) => position.epoch),
      body: { ...body, ...valuesOf(Object.keys(PARAMETERS) as FitParameter[], trial) },
    },
  ])
  const [aboutXRad, aboutYRad] = POLAR_MOTION.map(({ at }) => trial[at])
  return positions.map(({ epoch: at, positionKm }, index) => {
    const residualKm = subtract(positionKm, flown[index].positionKm)
    if (aboutXRad === 0 && aboutYRad === 0) return residualKm
    const m = environment.ephemerides.toItrfAt(at)
    const turnRad = add(scale([m[0], m[1], m[2]], aboutXRad), scale([m[3], m[4], m[5]], aboutYRad))
    return add(residualKm, cross(turnRad, positionKm))
  })
}

function isDetermined(
  name: FitParameter,
  row: number,
  solution: Solution,
  priors: Unknowns,
): boolean {
  const { at } = PARAMETERS[name]
  const [value, variance] = [solution.unknowns[at], solution.formalCovariance[row][row]]
  if (name === 'dragCoefficient') {
    // It makes up for an area and a mass that may be assumed, so it has no upper limit, and a
    // small value counts if it rules out the one assumed.
    const size = Math.max(value, priors[at] - Math.max(0, value))
    return size > DRAG_SIGMAS * Math.sqrt(solution.inflation * variance)
  }
  const { sigmas, min, max } = PRESSURES[name]
  return value > min && value < max && Math.abs(value) > sigmas * Math.sqrt(variance)
}

function toFit(
  solution: Solution,
  estimated: readonly FitParameter[],
  held: OrbitFit['pressure'],
  epoch: Instant,
): OrbitFit {
  const { unknowns, distancesKm, isKept, formalCovariance, inflation } = solution
  const size = STATE.length + estimated.length
  return {
    state: stateOf(unknowns, epoch),
    pressure: { ...held, ...valuesOf(estimated, unknowns) },
    covariance: {
      parameters: estimated,
      matrix: formalCovariance
        .slice(0, size)
        .map((row) => row.slice(0, size).map((each) => inflation * each)),
    },
    rmsM: 1000 * rms(distancesKm.filter((_, index) => isKept[index])),
    residualsM: distancesKm.map((km) => 1000 * km),
    isRejected: isKept.map((kept) => !kept),
  }
}

/** @throws RangeError unless the state can be flown. */
export function checked(state: OrbitState): OrbitState {
  const cause = whyUnflyable(state)
  if (cause) throw new RangeError(cause)
  return state
}

export function whyUnflyable(state: OrbitState): string | null {
  const { perigeeRadiusKm, eccentricity } = conicOf(state)
  if (!(eccentricity <= LIMITS.eccentricity))
    return `its eccentricity is over ${LIMITS.eccentricity}`
  return perigeeRadiusKm < EARTH.radiusKm ? 'its perigee is inside the Earth' : null
}
