import type { OrbitState } from '../../astro/orbits/OrbitState'
import { INTERPOLATION_DEGREE } from '../../planning/ephemerides/segments'
import {
  ccsdsTime,
  comments,
  element,
  headerFields,
  kvn,
  objectFields,
  stateFields,
  xmlMessage,
  type KeyValue,
  type MessageHeader,
} from './ccsds'

interface EphemerisSegment {
  readonly comments: readonly string[]
  readonly states: readonly OrbitState[]
}

export interface OrbitEphemeris extends MessageHeader {
  /** One for each coast, so that no reader interpolates across a burn. */
  readonly segments: readonly EphemerisSegment[]
}

export function writeOem(message: OrbitEphemeris, asXml: boolean): string {
  const metadata = ({ comments: notes, states }: EphemerisSegment): KeyValue[] => [
    ...comments(notes),
    ...objectFields(message),
    ['START_TIME', ccsdsTime(states[0].epoch)],
    ['STOP_TIME', ccsdsTime(states[states.length - 1].epoch)],
    ['INTERPOLATION', 'LAGRANGE'],
    // Only a coast of a few milliseconds has too few states for the full degree.
    ['INTERPOLATION_DEGREE', String(Math.min(INTERPOLATION_DEGREE, states.length - 1))],
  ]
  if (asXml) {
    const segments = message.segments.map((segment) =>
      element('segment', [
        element('metadata', metadata(segment)),
        element(
          'data',
          segment.states.map((state) => element('stateVector', stateFields(state))),
        ),
      ]),
    )
    return xmlMessage('oem', message, segments)
  }
  const line = (state: OrbitState): string =>
    stateFields(state)
      .map(([, value]) => value)
      .join(' ')
  const segments = message.segments.map(
    (segment) =>
      `META_START\n${kvn(metadata(segment))}\nMETA_STOP\n\n${segment.states.map(line).join('\n')}`,
  )
  return `${[kvn([['CCSDS_OEM_VERS', '3.0'], ...headerFields(message)]), ...segments].join('\n\n')}\n`
}
