/** CCSDS messages as keys and values, one or many to a file. */
import { isReadType, MESSAGE_TYPES, whyUnread } from './messageTypes'
import type { OrbitFormat, ParseResult } from './ParseResult'
import { readSegment, STATE_KEYS } from './readSegment'
import { Segment } from './Segment'

const PAIR = /^(\w+)\s*=\s*(.*)$/
const VERSION = /^CCSDS_(\w+)_VERS$/
/** A name may itself end in brackets. */
const WITH_UNIT = /^([-+.,\dEe]+)\s*\[([^\]]*)\]$/

export const CCSDS_KVN: OrbitFormat = {
  name: 'CCSDS KVN',
  standards: MESSAGE_TYPES,
  accepts: (head) => /^\s*CCSDS_\w+_VERS\s*=/im.test(head),
  read: readKvn,
}

function readKvn(text: string, result: ParseResult): void {
  let segment: Segment | null = null
  let [originator, isContinued, isCovariance, hasBegun] = ['', false, false, false]
  const finish = (): void => {
    if (segment) readSegment(segment, result, isContinued)
  }

  for (const [index, raw] of text.split('\n').entries()) {
    const line = raw.trim()
    const refuse = (message: string): void => result.refuse(index + 1, message)
    const [, given = '', value = ''] = PAIR.exec(line) ?? []
    const key = (given || line).toUpperCase()
    const type = VERSION.exec(key)?.[1]
    if (type) {
      finish()
      hasBegun = true
      isContinued = isCovariance = false
      segment = isReadType(type) ? new Segment(type, index + 1) : null
      if (!segment) refuse(whyUnread(type))
    } else if (line === '' || /^(COMMENT\b|META_STOP$)/i.test(line)) {
      continue
    } else if (!segment) {
      if (!hasBegun)
        refuse('this stands before the first CCSDS message; give each format a file of its own')
    } else if (key === 'META_START') {
      if (!segment.has('REF_FRAME') && segment.states.length === 0) continue
      finish()
      isContinued = true
      segment = new Segment(segment.type, index + 1)
      segment.set('ORIGINATOR', { value: originator })
    } else if (isCovariance || key === 'COVARIANCE_START') {
      isCovariance = key !== 'COVARIANCE_STOP'
    } else if (given) {
      if (key === 'ORIGINATOR') originator = value
      const [, number, unit] = WITH_UNIT.exec(value) ?? []
      segment.set(
        key,
        number ? { value: number, unit } : { value: value.replace(/^"(.*)"$/, '$1') },
      )
    } else if (segment.type === 'OEM') {
      const cells = line.split(/\s+/)
      // Three more would be accelerations.
      if (cells.length === 7 || cells.length === 10) segment.states.push(toState(cells, index + 1))
      else refuse('a state needs a time and six or nine numbers')
    } else refuse('this is not a line such as KEY = value')
  }
  finish()
}

function toState(cells: readonly string[], line: number): Segment {
  const state = new Segment('OEM', line)
  STATE_KEYS.forEach((key, at) => state.set(key, { value: cells[at] }))
  return state
}
