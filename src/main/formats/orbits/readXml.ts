/** CCSDS messages as XML, alone or inside an `ndm`. */
import { SaxesParser } from 'saxes'
import { InputError } from '../../../shared/InputError'
import {
  isReadType,
  isUnreadType,
  MESSAGE_TYPES,
  whyUnread,
  type MessageType,
} from './messageTypes'
import type { OrbitFormat, ParseResult } from './ParseResult'
import { readSegment } from './readSegment'
import { Segment } from './Segment'

export const CCSDS_XML: OrbitFormat = {
  name: 'CCSDS XML',
  standards: MESSAGE_TYPES,
  accepts: (head) => /^\s*</.test(head),
  read: readXml,
}

function readXml(text: string, result: ParseResult): void {
  const parser = new SaxesParser()
  const line = (): number => parser.line + skippedLines
  const fault = (message: string): InputError =>
    InputError.inFile(`${result.fileName}:${line()}`, message)
  // Nothing may stand before the declaration.
  const start = text.indexOf('<')
  const skippedLines = text.slice(0, start).split('\n').length - 1

  let type: MessageType | null = null
  let [segment, state]: (Segment | null)[] = [null, null]
  let [content, originator, segments, isCovariance] = ['', '', 0, false]
  const nameOf = (tag: { name: string }): string => tag.name.replace(/.*:/, '').toUpperCase()
  const finishSegment = (): void => {
    if (!segment) return
    segment.set('ORIGINATOR', { value: originator })
    readSegment(segment, result, segments++ > 0)
    segment = null
  }

  parser.on('doctype', () => {
    throw fault('XML with a document type or entities is refused; no orbit message needs them')
  })
  parser.on('error', (error) => {
    throw fault(`this is not well-formed XML: ${error.message.replace(/^\d+:\d+: |\.$/g, '')}`)
  })
  parser.on('text', (part) => (content += part))
  parser.on('cdata', (part) => (content += part))
  parser.on('opentag', (tag) => {
    const name = nameOf(tag)
    content = ''
    if (isReadType(name)) [type, segments] = [name, 0]
    else if (!type) {
      if (isUnreadType(name)) result.refuse(line(), whyUnread(name))
    } else if (name === 'SEGMENT') {
      finishSegment()
      segment = new Segment(type, line())
    } else if (name === 'METADATA' && (!segment || segment.has('REF_FRAME'))) {
      result.note('It lacks <segment> elements, so each <metadata> is taken to begin one')
      finishSegment()
      segment = new Segment(type, line())
    } else if (name === 'STATEVECTOR' && type === 'OEM') state = new Segment(type, line())
    else if (name === 'COVARIANCEMATRIX') isCovariance = true
  })
  parser.on('closetag', (tag) => {
    const name = nameOf(tag)
    if (name === type) {
      finishSegment()
      type = null
    } else if (name === 'ORIGINATOR') originator = content
    else if (name === 'COVARIANCEMATRIX') isCovariance = false
    else if (name === 'STATEVECTOR' && state) {
      if (segment) segment.states.push(state)
      else result.refuse(state.line, 'this state has no <metadata> above it to give its frame')
      state = null
    } else if (name === 'SEGMENT') {
      finishSegment()
    } else if (!isCovariance)
      (state ?? segment)?.set(name, { value: content, unit: tag.attributes.units })
  })
  parser.write(text.slice(start)).close()
}
