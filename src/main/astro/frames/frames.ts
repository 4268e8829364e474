/** States in other frames than GCRF, in which Trellis works. */
import { meanObliquity, nutation } from 'astronomia/nutation'
import { EARTH } from '../environment/earth'
import {
  arcsecSeries,
  centuries,
  earthOrientationAt,
  earthRotationAngleRad,
  poleAt,
  toIntermediate,
} from '../environment/earthOrientation'
import { ARCSEC_RAD } from '../math/angles'
import { add, cross, subtract, type Vector3 } from '../math/vector'
import type { OrbitState } from '../orbits/OrbitState'
import { DAY_S, type Instant } from '../time/Instant'
import { apply, inTurn, inverse, turnAxes, type Rotation } from './Rotation'

export const FRAMES = ['gcrf', 'eme2000', 'tod', 'teme', 'itrf'] as const
export type Frame = (typeof FRAMES)[number]

interface Axes {
  readonly fromGcrf: Rotation
  /** How they turn, in their own components. */
  readonly spinRadPerS: Vector3
}

const J2000_JD = 2_451_545
const STILL: Vector3 = [0, 0, 0]
const FRAME_BIAS = inTurn(
  turnAxes(2, -0.0146 * ARCSEC_RAD),
  turnAxes(1, -0.016617 * ARCSEC_RAD),
  turnAxes(0, 0.0068192 * ARCSEC_RAD),
)

/** In ITRF the velocity is relative to the turning Earth. */
export function toFrame(frame: Frame, state: OrbitState): OrbitState {
  if (frame === 'gcrf') return state
  const { fromGcrf, spinRadPerS } = axesOf(frame, state.epoch)
  const positionKm = apply(fromGcrf, state.positionKm)
  const velocityKmps = subtract(apply(fromGcrf, state.velocityKmps), cross(spinRadPerS, positionKm))
  return { ...state, positionKm, velocityKmps }
}

export function fromFrame(frame: Frame, state: OrbitState): OrbitState {
  if (frame === 'gcrf') return state
  const { fromGcrf, spinRadPerS } = axesOf(frame, state.epoch)
  const toGcrf = inverse(fromGcrf)
  const velocityKmps = apply(toGcrf, add(state.velocityKmps, cross(spinRadPerS, state.positionKm)))
  return { ...state, positionKm: apply(toGcrf, state.positionKm), velocityKmps }
}

function axesOf(frame: Exclude<Frame, 'gcrf'>, instant: Instant): Axes {
  if (frame === 'itrf') return terrestrialAxes(instant)
  return {
    fromGcrf: frame === 'eme2000' ? FRAME_BIAS : axesOfDate(frame, instant),
    spinRadPerS: STILL,
  }
}

function terrestrialAxes(instant: Instant): Axes {
  const orientation = earthOrientationAt(instant)
  const pole = poleAt(instant, orientation)
  const polarMotion = inTurn(turnAxes(1, -orientation.xpRad), turnAxes(0, -orientation.ypRad))
  const spin = turnAxes(2, earthRotationAngleRad(instant, orientation) - pole.sRad)
  return {
    fromGcrf: inTurn(toIntermediate(pole), spin, polarMotion),
    spinRadPerS: apply(polarMotion, [0, 0, EARTH.rotationRadPerS]),
  }
}

/** IAU 1976 precession and 1980 nutation with no corrections, which is what element sets assume. */
function axesOfDate(frame: 'tod' | 'teme', instant: Instant): Rotation {
  const t = centuries(instant)
  const julianDay = J2000_JD + instant / DAY_S
  const [longitudeRad, obliquityRad] = nutation(julianDay)
  const meanRad = meanObliquity(julianDay)
  const nodeRad = arcsecSeries(t, 450_160.28, -6_962_890.539)
  const equinoxesRad =
    longitudeRad * Math.cos(meanRad) +
    ARCSEC_RAD * (0.00264 * Math.sin(nodeRad) + 0.000063 * Math.sin(2 * nodeRad))
  return inTurn(
    FRAME_BIAS,
    turnAxes(2, -arcsecSeries(t, 0, 2306.2181, 0.30188, 0.017998)),
    turnAxes(1, arcsecSeries(t, 0, 2004.3109, -0.42665, -0.041833)),
    turnAxes(2, -arcsecSeries(t, 0, 2306.2181, 1.09468, 0.018203)),
    turnAxes(0, meanRad),
    turnAxes(2, -longitudeRad),
    turnAxes(0, -meanRad - obliquityRad),
    turnAxes(2, frame === 'teme' ? equinoxesRad : 0),
  )
}
