import { expect, test } from 'vitest'
import { defaultPick, filterObjects } from './pickObjects'

const object = (id, name, catalogNumber, knownAs = null) => ({
  id,
  name,
  catalogNumber,
  knownAs,
  designator: null,
  prn: null,
})
const OBJECTS = [
  object('a', 'GSAT0101', 37846, 'E11'),
  object('b', 'NAVSTAR 43', 24876),
  object('c', 'ISS (ZARYA)', 25544),
]
const idsOf = (objects) => objects.map(({ id }) => id).join('')

test.each([
  [' ', 'abc'],
  ['Galileo', 'a'],
  ['25544, gps', 'bc'],
  ['378', 'a'],
  ['Hubble', ''],
])('the filter %j leaves %j', (filter, ids) => {
  expect(idsOf(filterObjects(OBJECTS, filter))).toBe(ids)
})

test('of a catalogue, only the known fleet is picked at first', () => {
  expect(idsOf(defaultPick({ objects: OBJECTS, constellationId: 1 }))).toBe('a')
  expect(idsOf(defaultPick({ objects: OBJECTS.slice(0, 2), constellationId: 1 }))).toBe('ab')
})

test('for a new fleet everything is picked, up to a thousand objects', () => {
  const pickOf = (length) =>
    defaultPick({ objects: Array(length).fill(OBJECTS[1]), constellationId: null })
  expect([pickOf(1000).length, pickOf(1001).length]).toEqual([1000, 0])
})
