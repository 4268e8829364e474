import type { ThrustFrame } from '../../../shared/burnKinds'
import type { Vector3 } from '../../astro/math/vector'
import type { OrbitState } from '../../astro/orbits/OrbitState'
import type { Instant } from '../../astro/time/Instant'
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

export interface OpmManeuver {
  readonly ignition: Instant
  /** Zero is the standard's mark of an impulse. */
  readonly durationS: number
  readonly frame: ThrustFrame
  readonly deltaVMps: Vector3
  readonly propellantKg: number
  readonly comments: readonly string[]
}

/** Each force is null if the plan flies without it. */
export interface OpmSpacecraft {
  readonly massKg: number
  readonly pressure: {
    readonly areaM2: number
    readonly reflectivity: number
    readonly yBiasNmps2?: number
    readonly radialPressureNmps2?: number
  } | null
  readonly drag: { readonly areaM2: number; readonly coefficient: number } | null
  readonly comments: readonly string[]
}

export interface OrbitParameters extends MessageHeader {
  readonly state: OrbitState
  readonly stateComments: readonly string[]
  readonly spacecraft: OpmSpacecraft
  readonly maneuvers: readonly OpmManeuver[]
}

/** The standard wants a negative MAN_DELTA_MASS even from an empty tank. This is its last digit. */
const MIN_PROPELLANT_KG = 1e-8

export function writeOpm(message: OrbitParameters, asXml: boolean): string {
  const blocks: Block[] = [
    ['stateVector', [...comments(message.stateComments), ...stateFields(message.state)]],
    ['spacecraftParameters', spacecraftFields(message.spacecraft)],
    ...message.maneuvers.map((each): Block => ['maneuverParameters', maneuverFields(each)]),
  ]
  const { yBiasNmps2, radialPressureNmps2 } = message.spacecraft.pressure ?? {}
  const fitted = Object.entries({
    USER_DEFINED_Y_BIAS_NMPS2: yBiasNmps2,
    USER_DEFINED_RADIAL_PRESSURE_NMPS2: radialPressureNmps2,
  }).flatMap(([key, value]): [string, string][] => (value ? [[key, value.toFixed(6)]] : []))
  if (fitted.length > 0) blocks.push(['userDefinedParameters', fitted])

  const metadata = objectFields(message)
  if (asXml) return xmlMessage('OPM', message, [{ metadata, data: blocks }])
  return kvnMessage('OPM', message, [metadata, ...blocks.map(([, fields]) => fields)].map(kvn))
}

function spacecraftFields({ massKg, pressure, drag, comments: notes }: OpmSpacecraft): KeyValue[] {
  const surface = (prefix: string, areaM2: number, coefficient: number): KeyValue[] => [
    [`${prefix}_AREA`, areaM2.toFixed(6), 'm**2'],
    [`${prefix}_COEFF`, coefficient.toFixed(8)],
  ]
  return [
    ...comments(notes),
    ['MASS', massKg.toFixed(4), 'kg'],
    ...(pressure ? surface('SOLAR_RAD', pressure.areaM2, pressure.reflectivity) : []),
    ...(drag ? surface('DRAG', drag.areaM2, drag.coefficient) : []),
  ]
}

function maneuverFields(maneuver: OpmManeuver): KeyValue[] {
  return [
    ...comments(maneuver.comments),
    ['MAN_EPOCH_IGNITION', ccsdsTime(maneuver.ignition)],
    ['MAN_DURATION', maneuver.durationS.toFixed(maneuver.durationS > 0 ? 9 : 1), 's'],
    ['MAN_DELTA_MASS', (-Math.max(MIN_PROPELLANT_KG, maneuver.propellantKg)).toFixed(8), 'kg'],
    ['MAN_REF_FRAME', maneuver.frame.toUpperCase()],
    ...maneuver.deltaVMps.map((mps, axis): KeyValue => [
      `MAN_DV_${axis + 1}`,
      (mps / 1000).toFixed(12),
      'km/s',
    ]),
  ]
}
