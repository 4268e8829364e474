/** What the orbit data messages of CCSDS 502.0-B-3 have in common, as KVN and as XML. */
import type { OrbitState } from '../../astro/orbits/OrbitState'
import { formatUtc, type Instant } from '../../astro/time/Instant'
import { escapeMarkup, oneLine } from './markup'

export type KeyValue = readonly [key: string, value: string, unit?: string]
/** Fields that XML groups in one element. */
export type Block = readonly [element: string, fields: KeyValue[]]

export interface MessageHeader {
  readonly createdMs: number
  readonly constellation: string
  readonly satellite: string
  /** The international designator of a real satellite, if it is known. */
  readonly designator?: string
  readonly comments: readonly string[]
}

/** With the longest key, this keeps a KVN line within the 254 characters allowed. */
const MAX_VALUE_CHARACTERS = 220
const COMMENT_LINE = new RegExp(
  `\\S.{0,${MAX_VALUE_CHARACTERS - 1}}(?= |$)|\\S{${MAX_VALUE_CHARACTERS}}`,
  'g',
)
const XSI_NAMESPACE = 'http://www.w3.org/2001/XMLSchema-instance'

export function ccsdsTime(instant: Instant): string {
  return formatUtc(instant).slice(0, -1)
}

/** A long comment is broken between words, so that none of it is lost. */
export function comments(texts: readonly string[]): KeyValue[] {
  return texts
    .flatMap((text) => oneLine(text).match(COMMENT_LINE) ?? [])
    .map((line) => ['COMMENT', line])
}

function headerFields({ createdMs, comments: notes }: MessageHeader): KeyValue[] {
  const created = new Date(createdMs).toISOString().slice(0, -1)
  return [...comments(notes), ['CREATION_DATE', created], ['ORIGINATOR', 'TRELLIS']]
}

export function objectFields({ constellation, satellite, designator }: MessageHeader): KeyValue[] {
  return [
    ['OBJECT_NAME', `${constellation} ${satellite}`],
    ['OBJECT_ID', designator ?? satellite],
    ['CENTER_NAME', 'EARTH'],
    ['REF_FRAME', 'GCRF'],
    ['TIME_SYSTEM', 'UTC'],
  ]
}

export function stateFields({ epoch, positionKm, velocityKmps }: OrbitState): KeyValue[] {
  const axes = ['X', 'Y', 'Z']
  return [
    ['EPOCH', ccsdsTime(epoch)],
    ...axes.map((axis, at): KeyValue => [axis, positionKm[at].toFixed(7), 'km']),
    ...axes.map((axis, at): KeyValue => [`${axis}_DOT`, velocityKmps[at].toFixed(12), 'km/s']),
  ]
}

/** A message in key-value notation: the header, then `blocks`, with a blank line between each. */
export function kvnMessage(kind: 'OPM' | 'OEM', header: MessageHeader, blocks: string[]): string {
  const opening = kvn([[`CCSDS_${kind}_VERS`, '3.0'], ...headerFields(header)])
  return `${[opening, ...blocks].join('\n\n')}\n`
}

export function kvn(fields: readonly KeyValue[]): string {
  const line = ([key, value, unit]: KeyValue): string =>
    key === 'COMMENT'
      ? `COMMENT ${ascii(value)}`
      : `${key.padEnd(18)} = ${ascii(value)}${unit ? ` [${unit}]` : ''}`
  return fields.map(line).join('\n')
}

/** An element whose children are fields, or elements already written. */
function element(name: string, children: readonly (KeyValue | string)[], attributes = ''): string {
  const write = (child: KeyValue | string): string => {
    if (typeof child === 'string') return child
    const [key, value, unit] = child
    const parameter = /^USER_DEFINED_(.*)/.exec(key)?.[1]
    if (parameter)
      return `<USER_DEFINED parameter="${parameter}">${escapeMarkup(value)}</USER_DEFINED>`
    return `<${key}${unit ? ` units="${unit}"` : ''}>${escapeMarkup(value)}</${key}>`
  }
  return `<${name}${attributes}>\n${children.map(write).join('\n').replace(/^/gm, '  ')}\n</${name}>`
}

export function xmlMessage(
  kind: 'OPM' | 'OEM',
  header: MessageHeader,
  segments: readonly { metadata: KeyValue[]; data: Block[] }[],
): string {
  const body = segments.map(({ metadata, data }) => {
    const blocks = data.map(([name, fields]) => element(name, fields))
    return element('segment', [element('metadata', metadata), element('data', blocks)])
  })
  const attributes = ` xmlns:xsi="${XSI_NAMESPACE}" id="CCSDS_${kind}_VERS" version="3.0"`
  const children = [element('header', headerFields(header)), element('body', body)]
  return `<?xml version="1.0" encoding="UTF-8"?>\n${element(kind.toLowerCase(), children, attributes)}\n`
}

/** KVN is printable ASCII, and takes anything in square brackets for a unit. */
function ascii(text: string): string {
  return oneLine(text)
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/[^ -~]/gu, '?')
    .replaceAll('[', '(')
    .replaceAll(']', ')')
    .slice(0, MAX_VALUE_CHARACTERS)
}
