import { expect, test } from 'vitest'
import { pickedBy, termsOf } from './picking'

const OBJECTS = [
  ...['C01', 'C19', 'E11', 'J02'].map((prn) => ({ id: prn, prn })),
  { id: '37846', catalogNumber: 37846, name: 'GSAT0101', designator: '2011-060A' },
  { id: '24876', catalogNumber: 24876, name: 'GPS BIIR-2 (PRN 13)', prn: 'G13' },
  { id: 'K', name: 'Kepler, the first' },
  { id: 'D', name: 'DEMO-R' },
].map((each) => ({ name: null, catalogNumber: null, designator: null, prn: null, ...each }))

test.each([
  ['j', ['J02']],
  ['BeiDou', ['C01', 'C19']],
  ['E', ['E11', '37846']],
  ['G', ['24876']],
  ['R', ['D']],
  ['C01, E11', ['C01', 'E11']],
  ['?1*', ['C19', 'E11', '24876']],
  ['2011-*', ['37846']],
  ['kepler, the', ['K']],
  ['3784', []],
  ['(PRN', ['24876']],
  ['', []],
])('%j picks %j', (pick, ids) => {
  const picked = termsOf(pick, OBJECTS).flatMap((term) => pickedBy(term, OBJECTS))
  expect(picked.map(({ id }) => id)).toEqual(ids)
})
