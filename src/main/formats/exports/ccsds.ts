/** What the orbit data messages of CCSDS 502.0-B-3 have in common, as KVN and as XML. */
import type { OrbitState } from '../../astro/state'
import { formatUtc, type Instant } from '../../astro/time'
import { escapeMarkup, oneLine } from './markup'

export type Field = readonly [key: string, value: string, unit?: string]

export interface Sender {
  readonly created: Instant
  readonly constellation: string
  readonly satellite: string
  readonly comments: readonly string[]
}

/** With the longest key, this keeps a KVN line within the 254 characters allowed. */
const MOST_VALUE_CHARACTERS = 220

export function ccsdsTime(instant: Instant): string {
  return formatUtc(instant).slice(0, -1)
}

export function comments(texts: readonly string[]): Field[] {
  return texts.map((text) => ['COMMENT', text])
}

export function headerFields({ created, comments: notes }: Sender): Field[] {
  return [...comments(notes), ['CREATION_DATE', ccsdsTime(created)], ['ORIGINATOR', 'TRELLIS']]
}

export function objectFields({ constellation, satellite }: Sender): Field[] {
  return [
    ['OBJECT_NAME', `${constellation} ${satellite}`],
    ['OBJECT_ID', satellite],
    ['CENTER_NAME', 'EARTH'],
    ['REF_FRAME', 'GCRF'],
    ['TIME_SYSTEM', 'UTC'],
  ]
}

export function stateFields({ epoch, positionKm, velocityKmps }: OrbitState): Field[] {
  const axes = ['X', 'Y', 'Z']
  return [
    ['EPOCH', ccsdsTime(epoch)],
    ...axes.map((axis, at): Field => [axis, positionKm[at].toFixed(7), 'km']),
    ...axes.map((axis, at): Field => [`${axis}_DOT`, velocityKmps[at].toFixed(12), 'km/s']),
  ]
}

export function kvn(fields: readonly Field[]): string {
  const line = ([key, value, unit]: Field): string =>
    key === 'COMMENT'
      ? `COMMENT ${ascii(value)}`
      : `${key.padEnd(18)} = ${ascii(value)}${unit ? ` [${unit}]` : ''}`
  return fields.map(line).join('\n')
}

/** An element whose children are fields, or elements already written. */
export function element(
  name: string,
  children: readonly (Field | string)[],
  attributes = '',
): string {
  const write = (child: Field | string): string => {
    if (typeof child === 'string') return child
    const [key, value, unit] = child
    return `<${key}${unit ? ` units="${unit}"` : ''}>${escapeMarkup(value)}</${key}>`
  }
  return `<${name}${attributes}>\n${children.map(write).join('\n').replace(/^/gm, '  ')}\n</${name}>`
}

export function xmlMessage(
  kind: 'opm' | 'oem',
  sender: Sender,
  segments: readonly string[],
): string {
  const attributes = ` id="CCSDS_${kind.toUpperCase()}_VERS" version="3.0"`
  const children = [element('header', headerFields(sender)), element('body', segments)]
  return `<?xml version="1.0" encoding="UTF-8"?>\n${element(kind, children, attributes)}\n`
}

/** KVN is printable ASCII, and takes anything in square brackets for a unit. */
function ascii(text: string): string {
  return oneLine(text)
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/[^ -~]/gu, '?')
    .replaceAll('[', '(')
    .replaceAll(']', ')')
    .slice(0, MOST_VALUE_CHARACTERS)
}
