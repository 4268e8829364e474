import type { OrbitState } from '../../astro/orbits/OrbitState'
import { INTERPOLATION_DEGREE } from '../../planning/ephemerides/segments'
import {
  ccsdsTime,
  comments,
  kvn,
  kvnMessage,
  objectFields,
  stateFields,
  xmlMessage,
  type Block,
  type KeyValue,
  type MessageHeader,
} from './ccsds'

interface EphemerisSegment {
  readonly comments: readonly string[]
  readonly states: readonly OrbitState[]
}

export interface OrbitEphemeris extends MessageHeader {
  /** One for each coast or finite burn, so that no reader interpolates across an impulse or a change of thrust (CCSDS 502.0-B-3, 5.2.4.6). */
  readonly segments: readonly EphemerisSegment[]
}

export function writeOem(message: OrbitEphemeris, asXml: boolean): string {
  const metadata = ({ comments: notes, states }: EphemerisSegment): KeyValue[] => [
    ...comments(notes),
    ...objectFields(message),
    ['START_TIME', ccsdsTime(states[0].epoch)],
    ['STOP_TIME', ccsdsTime(states[states.length - 1].epoch)],
    ['INTERPOLATION', 'LAGRANGE'],
    // Only an arc of a few milliseconds has too few states for the full degree.
    ['INTERPOLATION_DEGREE', String(Math.min(INTERPOLATION_DEGREE, states.length - 1))],
  ]
  const segments = message.segments.map((segment) => ({
    metadata: metadata(segment),
    data: segment.states.map((state): Block => ['stateVector', stateFields(state)]),
  }))
  if (asXml) return xmlMessage('OEM', message, segments)
  const blocks = segments.flatMap(({ metadata, data }) => [
    `META_START\n${kvn(metadata)}\nMETA_STOP`,
    data.map(([, fields]) => fields.map(([, value]) => value).join(' ')).join('\n'),
  ])
  return kvnMessage('OEM', message, blocks)
}
