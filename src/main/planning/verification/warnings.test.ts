import { expect, test } from 'vitest'
import { collisionIn } from './warnings'

const closest = { satellites: ['A01', 'B02'], distanceKm: 3, kind: 'paced' }
const member = (satellite, slot) => ({ satellite, slot })

test.each([
  ['A01 and B02', undefined, ['A01', 'B02']],
  ['NAV1 and NAV2', [member('NAV2', 'B02'), member('NAV1', 'A01')], ['NAV1', 'NAV2']],
  ['A01 (vacant) and NAV2', [member('NAV2', 'B02')], ['NAV2']],
])('slots that collide are named for what holds them: %s', (pair, fleet, satellites) => {
  const warning = collisionIn({ fleet }, closest)
  expect(warning.message).toContain(pair)
  expect(warning.satellites).toEqual(satellites)
})
