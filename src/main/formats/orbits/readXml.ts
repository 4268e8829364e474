/** CCSDS messages as XML, alone or inside an `ndm`. */
import { SaxesParser } from 'saxes'
import { InputError } from '../../../shared/InputError'
import type { Findings } from './Findings'
import { readSegment } from './readSegment'
import { Segment, type MessageType } from './Segment'

export function readXml(text: string, findings: Findings): void {
  const parser = new SaxesParser()
  const fault = (message: string): InputError =>
    InputError.inFile(`${findings.fileName}:${parser.line + skippedLines}`, message)
  // Nothing may stand before the declaration.
  const start = text.indexOf('<')
  const skippedLines = text.slice(0, start).split('\n').length - 1

  let type: MessageType | null = null
  let [segment, state]: (Segment | null)[] = [null, null]
  let [content, originator, segments, isCovariance] = ['', '', 0, false]
  const nameOf = (tag: { name: string }): string => tag.name.replace(/.*:/, '').toUpperCase()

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
    if (/^O[MPE]M$/.test(name)) [type, segments] = [name as MessageType, 0]
    else if (name === 'SEGMENT' && type) segment = new Segment(type, parser.line + skippedLines)
    else if (name === 'STATEVECTOR' && type === 'OEM')
      state = new Segment(type, parser.line + skippedLines)
    else if (name === 'COVARIANCEMATRIX') isCovariance = true
  })
  parser.on('closetag', (tag) => {
    const name = nameOf(tag)
    if (name === type) type = null
    else if (name === 'ORIGINATOR') originator = content
    else if (name === 'COVARIANCEMATRIX') isCovariance = false
    else if (name === 'STATEVECTOR' && state) {
      segment?.states.push(state)
      state = null
    } else if (name === 'SEGMENT' && segment) {
      segment.set('ORIGINATOR', { value: originator })
      readSegment(segment, findings, segments++ > 0)
      segment = null
    } else if (!isCovariance)
      (state ?? segment)?.set(name, { value: content, unit: tag.attributes.units })
  })
  parser.write(text.slice(start)).close()
}
