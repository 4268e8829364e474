import type { BurnReport } from '../../../shared/plan'
import type { OrbitState } from '../../astro/state'
import { parseUtc } from '../../astro/time'
import {
  ccsdsTime,
  comments,
  element,
  headerFields,
  kvn,
  objectFields,
  stateFields,
  xmlMessage,
  type Field,
  type Sender,
} from './ccsds'

export interface OrbitParameters extends Sender {
  readonly state: OrbitState
  readonly massKg: number
  readonly burns: readonly BurnReport[]
}

export function writeOpm(message: OrbitParameters, asXml: boolean): string {
  const blocks: [element: string, fields: Field[]][] = [
    ['stateVector', stateFields(message.state)],
    ['spacecraftParameters', [['MASS', message.massKg.toFixed(4), 'kg']]],
    ...message.burns.map((burn): [string, Field[]] => ['maneuverParameters', maneuverFields(burn)]),
  ]
  if (asXml) {
    const data = element(
      'data',
      blocks.map(([name, fields]) => element(name, fields)),
    )
    return xmlMessage('opm', message, [
      element('segment', [element('metadata', objectFields(message)), data]),
    ])
  }
  const header: Field[] = [['CCSDS_OPM_VERS', '3.0'], ...headerFields(message)]
  return `${[header, objectFields(message), ...blocks.map(([, fields]) => fields)].map(kvn).join('\n\n')}\n`
}

/** A duration of zero is the standard's mark of an impulse, which is how the burn was planned. */
function maneuverFields(burn: BurnReport): Field[] {
  const marks = [
    burn.status,
    burn.overdue && 'overdue',
    burn.simulated && 'simulated',
    !burn.funded && 'unfunded',
  ].filter(Boolean)
  return [
    ...comments([
      `${burn.id}: ${marks.join(', ')}`,
      `Command ${burn.commandedDeltaVMps.toFixed(5)} m/s, about ${burn.durationS.toFixed(3)} s centred on the epoch`,
      ...burn.conflicts.map(({ message }) => `Conflict: ${message}`),
    ]),
    ['MAN_EPOCH_IGNITION', ccsdsTime(parseUtc(burn.epoch))],
    ['MAN_DURATION', '0.0', 's'],
    ['MAN_DELTA_MASS', (-burn.propellantKg).toFixed(8), 'kg'],
    ['MAN_REF_FRAME', 'RTN'],
    ...burn.deltaVRtnMps.map((mps, axis): Field => [
      `MAN_DV_${axis + 1}`,
      (mps / 1000).toFixed(12),
      'km/s',
    ]),
  ]
}
