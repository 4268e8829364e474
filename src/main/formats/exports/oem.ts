import type { OrbitState } from '../../astro/state'
import {
  ccsdsTime,
  element,
  headerFields,
  kvn,
  objectFields,
  stateFields,
  xmlMessage,
  type Field,
  type Sender,
} from './ccsds'

export interface OrbitEphemeris extends Sender {
  /** A segment for each coast, so that no reader interpolates across a burn. */
  readonly legs: readonly (readonly OrbitState[])[]
}

export function writeOem(message: OrbitEphemeris, asXml: boolean): string {
  const metadata = (leg: readonly OrbitState[]): Field[] => [
    ...objectFields(message),
    ['START_TIME', ccsdsTime(leg[0].epoch)],
    ['STOP_TIME', ccsdsTime(leg[leg.length - 1].epoch)],
  ]
  if (asXml) {
    const segments = message.legs.map((leg) =>
      element('segment', [
        element('metadata', metadata(leg)),
        element(
          'data',
          leg.map((state) => element('stateVector', stateFields(state))),
        ),
      ]),
    )
    return xmlMessage('oem', message, segments)
  }
  const line = (state: OrbitState): string =>
    stateFields(state)
      .map(([, value]) => value)
      .join(' ')
  const segments = message.legs.map(
    (leg) => `META_START\n${kvn(metadata(leg))}\nMETA_STOP\n\n${leg.map(line).join('\n')}`,
  )
  return `${[kvn([['CCSDS_OEM_VERS', '3.0'], ...headerFields(message)]), ...segments].join('\n\n')}\n`
}
