import type { RtnImpulse } from '../../astro/orbits/Impulse'
import type { OrbitState } from '../../astro/orbits/OrbitState'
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

export interface OpmManeuver extends RtnImpulse {
  readonly propellantKg: number
  readonly comments: readonly string[]
}

export interface OpmSolarPressure {
  readonly areaM2: number
  readonly reflectivity: number
  readonly yBiasNmps2?: number
  readonly comments: readonly string[]
}

export interface OrbitParameters extends MessageHeader {
  readonly state: OrbitState
  readonly stateComments: readonly string[]
  readonly massKg: number
  /** Null if the forces have none. */
  readonly pressure: OpmSolarPressure | null
  readonly maneuvers: readonly OpmManeuver[]
}

/** The standard wants a negative MAN_DELTA_MASS even from an empty tank. This is its last digit. */
const MIN_PROPELLANT_KG = 1e-8

export function writeOpm(message: OrbitParameters, asXml: boolean): string {
  const blocks: Block[] = [
    ['stateVector', [...comments(message.stateComments), ...stateFields(message.state)]],
    ['spacecraftParameters', spacecraftFields(message)],
    ...message.maneuvers.map((each): Block => ['maneuverParameters', maneuverFields(each)]),
  ]
  const yBiasNmps2 = message.pressure?.yBiasNmps2
  if (yBiasNmps2)
    blocks.push(['userDefinedParameters', [['USER_DEFINED_Y_BIAS_NMPS2', yBiasNmps2.toFixed(6)]]])

  const metadata = objectFields(message)
  if (asXml) return xmlMessage('OPM', message, [{ metadata, data: blocks }])
  return kvnMessage('OPM', message, [metadata, ...blocks.map(([, fields]) => fields)].map(kvn))
}

function spacecraftFields({ massKg, pressure }: OrbitParameters): KeyValue[] {
  const mass: KeyValue = ['MASS', massKg.toFixed(4), 'kg']
  if (!pressure) return [mass]
  return [
    ...comments(pressure.comments),
    mass,
    ['SOLAR_RAD_AREA', pressure.areaM2.toFixed(6), 'm**2'],
    ['SOLAR_RAD_COEFF', pressure.reflectivity.toFixed(8)],
  ]
}

/** A duration of zero is the standard's mark of an impulse, which is how the burn was planned. */
function maneuverFields(maneuver: OpmManeuver): KeyValue[] {
  return [
    ...comments(maneuver.comments),
    ['MAN_EPOCH_IGNITION', ccsdsTime(maneuver.epoch)],
    ['MAN_DURATION', '0.0', 's'],
    ['MAN_DELTA_MASS', (-Math.max(MIN_PROPELLANT_KG, maneuver.propellantKg)).toFixed(8), 'kg'],
    ['MAN_REF_FRAME', 'RTN'],
    ...maneuver.deltaVRtnMps.map((mps, axis): KeyValue => [
      `MAN_DV_${axis + 1}`,
      (mps / 1000).toFixed(12),
      'km/s',
    ]),
  ]
}
