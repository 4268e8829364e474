/** What the fields of an OMM, an OPM or an OEM mean (CCSDS 502.0-B). */
import { alpha5ToNumber } from 'satellite.js'
import { InputError } from '../../../shared/InputError'
import type { Aliases } from '../../../shared/tracking'
import type { ElementSet } from '../../astro/estimation/sgp4'
import { fromFrame, type Frame } from '../../astro/frames/frames'
import type { Vector3 } from '../../astro/math/vector'
import type { Instant } from '../../astro/time/Instant'
import { isPlaceholder, prnIn, toDesignator } from '../../planning/tracking/aliases'
import type { PositionObservation } from '../../planning/tracking/Observation'
import type { ParseResult } from './ParseResult'
import type { Segment } from './Segment'

export const STATE_KEYS = ['EPOCH', 'X', 'Y', 'Z', 'X_DOT', 'Y_DOT', 'Z_DOT']

/** Headers often give to the millisecond a time that the states give more finely. */
const ROUNDING_S = 1e-3

const FRAME_NAMES: readonly [RegExp, Frame][] = [
  [/^(GCRF|ICRF)\d?$/, 'gcrf'],
  [/^(EME2000|J2000)$/, 'eme2000'],
  [/^TOD$/, 'tod'],
  [/^TEME$/, 'teme'],
  [/^ITRF-?\d*$/, 'itrf'],
]

/** `isContinued` says that the segment before was of the same message. */
export function readSegment(segment: Segment, result: ParseResult, isContinued = false): void {
  result.attempt(segment.line, () => {
    const scale = segment.timeScale()
    const aliases = aliasesOf(segment)
    if (segment.type === 'OMM') {
      result.add(segment.line, () => ({ aliases, observation: toElementSet(segment, scale) }))
      return
    }
    if (isOurs(segment)) result.note('Trellis wrote it, so it is a plan and not a measurement')
    const frame = frameOf(segment)
    const frozenAt =
      frame !== 'itrf' && segment.has('REF_FRAME_EPOCH')
        ? segment.instant('REF_FRAME_EPOCH', scale)
        : null
    const states = segment.type === 'OEM' ? useableStates(segment, scale, result) : [segment]
    states.forEach((state, index) => {
      const mark = isContinued && index === 0 && { isAfterBreak: true }
      result.add(state.line, () => ({
        aliases,
        observation: { ...toPosition(state, scale, frame, frozenAt), ...mark },
      }))
    })
    if (segment.has('MAN_EPOCH_IGNITION'))
      result.note('Only the state is taken; its planned maneuvers are not')
  })
}

/**
 * States outside the useable span only pad the interpolation. They may be fictitious, such as the
 * coast continued through a burn. One with a bad time stays, to be refused by its own line.
 */
function useableStates(segment: Segment, scale: string, result: ParseResult): Segment[] {
  if (segment.states.length === 0) throw new RangeError('this segment has no states')
  const limit = (end: 'START' | 'STOP'): Instant | null => {
    const key = [`USEABLE_${end}_TIME`, `USABLE_${end}_TIME`].find((each) => segment.has(each))
    return key ? segment.instant(key, scale) : null
  }
  const [start, stop] = [limit('START') ?? -Infinity, limit('STOP') ?? Infinity]
  const epochs = segment.states.map((state) => epochIn(state, 'EPOCH', scale))
  const useable = segment.states.filter(
    (_, at) => !(epochs[at] < start - ROUNDING_S || epochs[at] > stop + ROUNDING_S),
  )
  if (useable.length === 0)
    throw new RangeError('no state lies between USEABLE_START_TIME and USEABLE_STOP_TIME')
  result.tally(
    'States outside USEABLE_START_TIME to USEABLE_STOP_TIME are padding, and are left out',
    epochs.length - useable.length,
  )
  const [before = NaN, last = NaN] = epochs.slice(-2)
  if (epochIn(segment, 'STOP_TIME', scale) - last > last - before)
    result.note('Its states end before STOP_TIME, so it may be cut short')
  return useable
}

/** NaN if the time is missing or bad. */
function epochIn(segment: Segment, key: string, scale: string): number {
  try {
    return segment.instant(key, scale)
  } catch (error) {
    if (error instanceof InputError) return NaN
    throw error
  }
}

function aliasesOf(segment: Segment): Aliases {
  const [name, id = ''] = [segment.optional('OBJECT_NAME'), segment.optional('OBJECT_ID')]
  const catalogNumber = segment.has('NORAD_CAT_ID')
    ? catalogNumberOf(segment.text('NORAD_CAT_ID'))
    : /^\d{1,9}$/.test(id)
      ? Number(id)
      : undefined
  const designator = toDesignator(id)
  // Trellis puts its own id of a satellite there, which it is then known by.
  if (!designator && isOurs(segment)) return { name: id }
  if (!name && !id && catalogNumber === undefined)
    throw new RangeError('the object has no name, id or catalogue number')
  const isIdAName = !designator && catalogNumber === undefined
  return {
    // An id that is no designator or number may still be all that tells two UNKNOWNs apart.
    name: isIdAName && (!name || (id && isPlaceholder(name))) ? id : name,
    catalogNumber,
    designator,
    prn: prnIn(name ?? ''),
  }
}

function isOurs(segment: Segment): boolean {
  return segment.optional('ORIGINATOR')?.toUpperCase() === 'TRELLIS'
}

function catalogNumberOf(text: string): number | undefined {
  if (isPlaceholder(text) && !/^\d+$/.test(text)) return undefined
  const number = alpha5ToNumber(text.toUpperCase())
  if (Number.isSafeInteger(number) && number >= 0) return number
  throw new RangeError(`${JSON.stringify(text)} is not a catalogue number`)
}

function frameOf(segment: Segment): Frame {
  const name = segment.text('REF_FRAME').toUpperCase()
  const frame = FRAME_NAMES.find(([pattern]) => pattern.test(name))?.[1]
  if (frame) return frame
  throw new RangeError(
    `the frame ${name} is not supported; use GCRF, ICRF, EME2000, TOD, TEME or ITRF`,
  )
}

function toElementSet(segment: Segment, scale: string): ElementSet {
  const theory = segment.optional('MEAN_ELEMENT_THEORY') ?? 'SGP4'
  if (!/^(SGP\/)?SGP4$|^TLE$/i.test(theory) || segment.optional('EPHEMERIS_TYPE') === '4') {
    throw new RangeError(
      `the elements are of the theory ${/^SGP4$/i.test(theory) ? 'SGP4-XP' : theory}, and only SGP4's can be flown`,
    )
  }
  const frame = segment.optional('REF_FRAME') ?? 'TEME'
  if (frame.toUpperCase() !== 'TEME')
    throw new RangeError(`SGP4 elements must be in TEME, not ${frame}`)
  return {
    epoch: segment.instant('EPOCH', scale),
    meanMotionRevPerDay: segment.number('MEAN_MOTION', 'rev/day'),
    eccentricity: segment.number('ECCENTRICITY'),
    inclinationDeg: segment.number('INCLINATION', 'deg'),
    raanDeg: segment.number('RA_OF_ASC_NODE', 'deg'),
    argumentOfPerigeeDeg: segment.number('ARG_OF_PERICENTER', 'deg'),
    meanAnomalyDeg: segment.number('MEAN_ANOMALY', 'deg'),
    bstar: segment.has('BSTAR') ? segment.number('BSTAR') : 0,
  }
}

/** Axes of date that are frozen at `frozenAt` no longer follow the state's own time. */
function toPosition(
  state: Segment,
  scale: string,
  frame: Frame,
  frozenAt: Instant | null,
): PositionObservation {
  const epoch = state.instant('EPOCH', scale)
  const vector = (suffix: string, unit: string): Vector3 => [
    state.number(`X${suffix}`, unit),
    state.number(`Y${suffix}`, unit),
    state.number(`Z${suffix}`, unit),
  ]
  const given = { positionKm: vector('', 'km'), velocityKmps: vector('_DOT', 'km/s') }
  if (frozenAt === null) return { ...given, epoch, frame }
  return { ...fromFrame(frame, { ...given, epoch: frozenAt }), epoch, frame: 'gcrf' }
}
