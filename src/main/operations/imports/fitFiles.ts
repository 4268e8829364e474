/** Fits every object in some orbit files, and gives the orbits as a STATES document. */
import { InputError } from '../../../shared/InputError'
import type { FitSigmas, MeasuredManeuver, QuarantinedRun } from '../../../shared/tracking'
import { sigmasOf } from '../../astro/estimation/covariance'
import { dragOf } from '../../astro/forces/drag'
import type { Body } from '../../astro/forces/Force'
import type { Dynamics, ForceSpec } from '../../astro/forces/ForceModel'
import type { OrbitState } from '../../astro/orbits/OrbitState'
import { formatUtc, type Instant } from '../../astro/time/Instant'
import { runJob, type JobOptions } from '../../jobs/job'
import { resolveScenario } from '../../planning/scenario/resolveScenario'
import { forcesFor, isFlyingLow } from '../../planning/tracking/fitForces'
import type { FittedOrbit } from '../../planning/tracking/trackOrbit'
import { publishedSlots } from './chooseSlots'
import { fitNotes } from './fitNotes'
import type { ImportBatch } from './ImportBatch'
import { measuredManeuvers } from './observedManeuvers'

/** What is left out is chosen to suit the data, or is that of a Galileo-class spacecraft. */
export interface FitRequest
  extends
    Partial<Omit<ForceSpec, 'body'>>,
    Partial<Pick<Body, 'areaM2' | 'dragAreaM2' | 'massKg'>> {
  /** Later records are left out. */
  readonly until?: Instant
}

export interface FittedState extends Omit<OrbitState, 'epoch' | 'massKg'>, Omit<Body, 'engine'> {
  readonly id: string
  readonly epoch: string
  readonly rmsM: number
  readonly sigma?: FitSigmas
  readonly covariance?: {
    readonly frame: 'gcrf'
    /** The name and unit of each row and column. */
    readonly parameters: readonly string[]
    readonly matrix: readonly (readonly number[])[]
  }
}

interface FittedFiles extends Omit<ForceSpec, 'body'> {
  readonly states: FittedState[]
  readonly quarantined: (QuarantinedRun & { id: string })[]
  readonly maneuvers: (MeasuredManeuver & { id: string })[]
  /** The objects that have no orbit, and what the others' rest on besides their data. */
  readonly notes: string[]
}

const STATE_NAMES = ['xKm', 'yKm', 'zKm', 'vxKmps', 'vyKmps', 'vzKmps']

/** The fitted coefficients make up for an area or a mass that is wrong. */
export async function fitFiles(
  batch: ImportBatch,
  request: FitRequest,
  options: JobOptions,
): Promise<FittedFiles> {
  const { until = Infinity, spaceWeather } = request
  const objects = Array.from(batch.objects, ([id, { observations }]) => ({ id, observations }))
    .filter(({ observations }) => observations.length > 0)
    .map(({ id, observations }) => ({
      id,
      observations: observations.filter(({ epoch }) => epoch <= until),
    }))
  if (objects.length === 0)
    throw InputError.at('', 'These files only name objects, and hold no orbit.')
  if (objects.every(({ observations }) => observations.length === 0))
    throw InputError.at('--until', 'is before every record; give a later time')

  const low = objects.map(({ observations }) => observations).filter(isFlyingLow)
  const forces = request.forces ?? forcesFor(low)
  const dynamics: Dynamics = { forces, spaceWeather, body: bodyOf(request) }
  const inputs = objects.map(({ observations }) => ({ observations, burns: [], dynamics }))
  const orbits = await runJob(options, (pool) =>
    pool.map('determineOrbit', inputs, undefined, (fraction) =>
      options.onProgress?.('Fitting orbits', fraction),
    ),
  )
  const failures = orbits.flatMap((orbit, at) =>
    'failure' in orbit ? `${objects[at].id} has no orbit: ${orbit.failure}` : [],
  )
  const fitted = orbits.flatMap((orbit, at) =>
    'failure' in orbit ? [] : { ...objects[at], orbit },
  )
  if (fitted.length === 0) throw InputError.at('', failures[0])
  return {
    forces,
    ...(spaceWeather && { spaceWeather }),
    states: fitted.map(({ id, orbit }) => toFittedState(id, orbit)),
    quarantined: fitted.flatMap(({ id, orbit }) =>
      (orbit.quarantined ?? []).map((run) => ({ id, ...run })),
    ),
    maneuvers: fitted.flatMap(({ id, orbit }) =>
      measuredManeuvers(orbit).map((each) => ({ id, ...each })),
    ),
    notes: [...failures, ...fitNotes(fitted, dynamics)],
  }
}

function bodyOf({ areaM2, dragAreaM2, massKg }: FitRequest): Body {
  const { body } = resolveScenario(publishedSlots()[0]).forceSpecOf()
  return { ...body, areaM2: areaM2 ?? body.areaM2, dragAreaM2, massKg: massKg ?? body.massKg }
}

function toFittedState(id: string, { fit, dynamics: { body } }: FittedOrbit): FittedState {
  const { state, covariance, rmsM } = fit
  const { reflectivity, areaM2, massKg, yBiasNmps2, radialPressureNmps2 } = body
  return {
    id,
    epoch: formatUtc(state.epoch),
    positionKm: state.positionKm,
    velocityKmps: state.velocityKmps,
    reflectivity,
    areaM2,
    massKg,
    yBiasNmps2,
    radialPressureNmps2,
    ...dragOf(body),
    rmsM,
    ...(covariance && {
      sigma: sigmasOf(state, covariance),
      covariance: {
        frame: 'gcrf',
        parameters: [...STATE_NAMES, ...covariance.parameters],
        matrix: covariance.matrix,
      },
    }),
  }
}
