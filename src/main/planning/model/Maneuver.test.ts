import { expect, test } from 'vitest'
import { BURN_KINDS } from '../../../shared/burnKinds'
import { maneuverKey, parseManeuverKey } from './Maneuver'

test('a key is recovered from its id, for every kind and attempt', () => {
  expect(maneuverKey('A01', 3, 'in-plane', 2).id).toBe('A01-C03-in-plane-2')
  for (const kind of Object.keys(BURN_KINDS)) {
    for (const key of [maneuverKey('A01', 3, kind, 1), maneuverKey('C12_B', 120, kind, 11)])
      expect(parseManeuverKey(key.id)).toEqual(key)
  }
})
