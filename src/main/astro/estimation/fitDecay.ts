/** The drag coefficient from the fall of the mean semi-major axis across element sets. */
import { EARTH } from '../environment/earth'
import { DRAG, dragOf } from '../forces/drag'
import { accelerationKmps2, type Force, type ForceContext } from '../forces/Force'
import { mean, median, total } from '../math/statistics'
import { dot, subtract } from '../math/vector'
import { DAY_S, later } from '../time/Instant'
import { correlationLength } from './covariance'
import { axisOfKm, sgp4Ephemeris, type ElementSet } from './sgp4'

export interface DragEstimate {
  readonly dragCoefficient: number
  readonly sigma: number
  /** The decay across several sets, or the drag term of the last. */
  readonly source: 'decay' | 'bstar'
}

interface Sample {
  readonly epoch: number
  readonly axisKm: number
  /** What the atmosphere model takes from the axis since the first set, for a coefficient of 1. */
  readonly fallKm: number
}

/** A step is between the medians of this many sets on each side, so that one bad set makes none. */
const WINDOW = 3
/** A burn is a step over 4 m, and over this many times the median step. */
const BURN = { minKm: 0.004, medians: 5 }
/** Fewer leave too little scatter to judge the slope by. */
const MIN_DEGREES_OF_FREEDOM = 3

/** The shortest span that determines the coefficient is used, since the latest decay predicts best. */
const SPANS_S = [7, 14, 28].map((days) => days * DAY_S)
/** The few residuals of a short run often understate its error, so an estimate must be this many times that. */
const MIN_SIGMAS = 8
/**
 * Where B* gives less decay than this, it is mostly the noise of the set's own fit. Above it, it
 * agrees with the decay across sets to about this part.
 */
const BSTAR = { minKmPerDay: 0.005, relativeSigma: 0.3 }
/** Cd A/m. A drag sail has less, so a faster fall is the work of thrust, or noise. */
const MAX_DRAG_M2_PER_KG = 5
/** A set is itself a fit to about this much tracking, so its B* reflects the weather of these days. */
const BSTAR_SPAN_S = 3 * DAY_S

/**
 * `sets` are in time order, and `burns` are those that are known. Null if they do not determine the
 * coefficient, as when thrust makes up for the decay as it goes.
 */
export function fitDecay(
  sets: readonly ElementSet[],
  burns: readonly number[],
  { environment, weather, parts, body }: ForceContext,
): DragEstimate | null {
  const unit = { ...body, dragCoefficient: 1 }
  const drag = DRAG.create({ environment, weather, parts, body: unit }, EARTH.radiusKm)
  const last = sets[sets.length - 1]
  const maxCoefficient = (MAX_DRAG_M2_PER_KG * body.massKg) / dragOf(body).dragAreaM2
  const ifPlausible = (found: DragEstimate | null): DragEstimate | null =>
    found && found.dragCoefficient < maxCoefficient ? found : null
  let estimate: DragEstimate | null = null
  for (const spanS of SPANS_S) {
    const recent = sets.filter(({ epoch }) => epoch >= last.epoch - spanS)
    if (recent.length < MIN_DEGREES_OF_FREEDOM + 2) continue
    estimate = regress(runsOf(samplesOf(recent, drag, body.massKg), burns))
    if (estimate && estimate.dragCoefficient > MIN_SIGMAS * estimate.sigma)
      return ifPlausible(estimate)
  }
  return estimate ? null : ifPlausible(fromBstar(last, drag, body.massKg))
}

/** Fits a = aⱼ − Cd × (the modelled fall), with one aⱼ for each run. Null if there are too few sets. */
function regress(runs: readonly (readonly Sample[])[]): DragEstimate | null {
  const centred = runs.flatMap((run) => {
    const [axisKm, fallKm] = (['axisKm', 'fallKm'] as const).map((key) =>
      mean(run.map((sample) => sample[key])),
    )
    return run.map((sample) => ({ x: sample.fallKm - fallKm, y: axisKm - sample.axisKm }))
  })
  const degreesOfFreedom = centred.length - runs.length - 1
  const spread = total(centred, ({ x }) => x * x)
  if (degreesOfFreedom < MIN_DEGREES_OF_FREEDOM || !(spread > 0)) return null
  const dragCoefficient = total(centred, ({ x, y }) => x * y) / spread
  const residuals = centred.map(({ x, y }) => [y - dragCoefficient * x])
  const variance = total(residuals, ([km]) => km * km) / degreesOfFreedom
  return {
    dragCoefficient,
    sigma: Math.sqrt((correlationLength(residuals) * variance) / spread),
    source: 'decay',
  }
}

/** The coefficient that gives SGP4's own decay. A fall at the rate ȧ puts a satellite ¾ ȧ t² / a ahead, in seconds. */
function fromBstar(set: ElementSet, drag: Force, massKg: number): DragEstimate | null {
  // Whole revolutions, so that the periodic terms cancel.
  const afterS = (2 * DAY_S) / set.meanMotionRevPerDay
  const [dragged, free] = [set, { ...set, bstar: 0 }].map(sgp4Ephemeris)
  const leadsS = [-afterS, afterS].map((offsetS) => {
    const { epoch, positionKm, velocityKmps } = free.stateAt(later(set.epoch, offsetS))
    const leadKm = subtract(dragged.stateAt(epoch).positionKm, positionKm)
    return dot(leadKm, velocityKmps) / dot(velocityKmps, velocityKmps)
  })
  const fallKmps = (mean(leadsS) * axisOfKm(set)) / (0.75 * afterS ** 2)
  const modelledKm = fallBeforeKm(set, BSTAR_SPAN_S, drag, massKg)
  if (!(fallKmps * DAY_S > BSTAR.minKmPerDay && modelledKm > 0)) return null
  const dragCoefficient = (fallKmps * BSTAR_SPAN_S) / modelledKm
  return { dragCoefficient, sigma: BSTAR.relativeSigma * dragCoefficient, source: 'bstar' }
}

function samplesOf(sets: readonly ElementSet[], drag: Force, massKg: number): Sample[] {
  let fallKm = 0
  return sets.map((set, at) => {
    if (at > 0) fallKm += fallBeforeKm(set, set.epoch - sets[at - 1].epoch, drag, massKg)
    return { epoch: set.epoch, axisKm: axisOfKm(set), fallKm }
  })
}

/** Gauss's da/dt = 2 a² (v · f) / μ, averaged over one revolution of SGP4's path in each half day. */
function fallBeforeKm(set: ElementSet, spanS: number, drag: Force, massKg: number): number {
  const path = sgp4Ephemeris({ ...set, bstar: 0 })
  const periodS = DAY_S / set.meanMotionRevPerDay
  const revolutions = Math.ceil(spanS / (DAY_S / 2))
  // An eccentric orbit meets the air only around its perigee.
  const points = Math.ceil(12 + 600 * set.eccentricity)
  const powers = Array.from({ length: revolutions * points }, (_, at) => {
    const middleS = (-spanS * (Math.floor(at / points) + 0.5)) / revolutions
    const state = path.stateAt(later(set.epoch, middleS + periodS * ((at % points) / points - 0.5)))
    return dot(state.velocityKmps, accelerationKmps2(drag, state, massKg))
  })
  return (-2 * axisOfKm(set) ** 2 * mean(powers) * spanS) / EARTH.muKm3PerS2
}

/** Cuts at each known burn, and at each step in the axis that the usual decay does not explain. */
function runsOf(samples: readonly Sample[], burns: readonly number[]): Sample[][] {
  const pairs = samples.slice(1).map((after, at) => ({ before: samples[at], after }))
  const usual = median(
    pairs.map(
      ({ before, after }) => (before.axisKm - after.axisKm) / (after.fallKm - before.fallKm),
    ),
  )
  const levelsKm = samples.map(({ axisKm, fallKm }) => axisKm + usual * fallKm)
  const levelKm = (from: number, to: number): number =>
    median(levelsKm.slice(Math.max(0, from), to))
  const stepsKm = pairs.map((_, at) =>
    Math.abs(levelKm(at + 1, at + 1 + WINDOW) - levelKm(at + 1 - WINDOW, at + 1)),
  )
  const limitKm = Math.max(BURN.minKm, BURN.medians * median(stepsKm))
  const runs = [[samples[0]]]
  for (const [at, { before, after }] of pairs.entries()) {
    const isKnown = burns.some((burn) => burn > before.epoch && burn <= after.epoch)
    if (isKnown || stepsKm[at] > limitKm) runs.push([])
    runs[runs.length - 1].push(after)
  }
  return runs.filter((run) => run.length > 1)
}
