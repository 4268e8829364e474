/** Orbit files have the same test, beside their readers. */
import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { draft } from '../../../../test/support/scenarios'
import { InputError } from '../../../shared/InputError'
import { checkScenario } from '../../planning/scenario/checkScenario'
import { readBurnLog } from '../burnLog/readBurnLog'
import { readEarthFile } from '../earth/earthFiles'
import { JsonFile } from './JsonFile'
import { readStates } from '../orbits/readStates'
import { decodeText } from './TextFile'

const STATE = {
  epoch: '2026-01-01T00:00:00Z',
  positionKm: [29600, 0, 0],
  velocityKmps: [0, 2.052, 3.042],
}
const SCENARIO = draft({
  lattice: '6/3/1',
  forces: 'egm96+moon',
  orbit: { raanRateDegPerDay: -0.03, phaseRateDegPerDay: 613.7 },
  fleet: [{ satellite: 'S1', slot: 'A01', states: [STATE] }],
  constraints: {
    workingHours: '08:00-18:00',
    blackouts: [{ from: '2026-02-01', to: '2026-02-02' }],
  },
})
const finals = (day) =>
  `26 1 ${day} 6104${day}.00 I  0.100000 0.000030  0.300000 0.000030  I 0.0700000 0.0000100  0.5000 0.0070  I     0.300    0.300    -0.100    0.300\n`

test.each([
  ['a scenario', JSON.stringify(SCENARIO), (file) => new JsonFile(file).read(checkScenario)],
  [
    'states',
    JSON.stringify({ states: [{ id: 'a', ...STATE }] }),
    (file) => new JsonFile(file).read((value) => readStates(value, 'lunisolar')),
  ],
  [
    'a burn log',
    'id,epoch,deltaVMps,note\nA01-C01-raan,2026-04-09T07:05:00Z,159.31,"a, b"\nA02-C01-raan,9 Apr 2026 7:10 pm,159,\n',
    readBurnLog,
  ],
  ['leap seconds', ' 57204.0 1 7 2015 36\n 57754.0 1 1 2017 37\n', readEarthFile],
  ['Earth orientation', [1, 2, 3].map(finals).join(''), readEarthFile],
])('%s, mangled or cut short, ends in a result or a clear error', (_, text, read) => {
  const bytes = Buffer.from(text)
  expect(read(decodeText('f', bytes))).toBeTruthy()

  const place = fc.nat(bytes.length)
  const words = fc.constantFrom(
    '\n',
    '9e999',
    '99999999',
    '-',
    '0',
    'null',
    '[',
    '"',
    ',',
    '"__proto__":{},',
    text,
  )
  const patch = fc.oneof(
    fc.uint8Array({ maxLength: 6 }),
    words.map((word) => Buffer.from(word)),
  )
  let refusals = 0
  const mangling = fc.property(
    place,
    fc.oneof(fc.nat(8), place),
    patch,
    (from, length, inserted) => {
      try {
        read(
          decodeText(
            'f',
            Buffer.concat([bytes.subarray(0, from), inserted, bytes.subarray(from + length)]),
          ),
        )
      } catch (error) {
        if (!(error instanceof InputError)) throw error
        expect(error.message).toMatch(/^f\b/)
        refusals++
      }
    },
  )
  fc.assert(mangling, { seed: 11, numRuns: 3000 })
  expect(refusals).toBeGreaterThan(300)
})
