import { existsSync, readFileSync } from 'node:fs'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { expectRefusal, plannedWorkspace, trellis, trellisJson } from './support/cli'
import { finals } from './support/exports'
import { CASES, FRAMES, OREKIT_BODY, OREKIT_EPOCH, vectorsOf } from './support/orekit'
import { scratch } from './support/scratch'

const DATA = '../shared/data/earth'
const missM = (a, b) => 1000 * Math.hypot(...a.map((km, axis) => km - b[axis]))
const LEAP_2030 =
  '#  MJD  day month year  TAI-UTC\n 57754.0  1  1 2017  37\n 62502.0  1  1 2030  38\n'

function statesFile(epoch, six, more = {}) {
  return scratch().write('s.json', { states: [{ id: 'x', epoch, ...vectorsOf(six), ...more }] })
}

const firstSample = (...words) => trellisJson('propagate', ...words).trajectories[0].samples[0]

test('propagate takes every force model, and says what solar pressure lacks', () => {
  const [{ start, endKm }] = CASES
  const words = ['--days', '365', '--forces', 'full']
  expect(
    missM(
      firstSample(statesFile(OREKIT_EPOCH, start, OREKIT_BODY), ...words).positionKm,
      endKm.full,
    ),
  ).toBeLessThan(250)
  expectRefusal(
    trellis('propagate', statesFile(OREKIT_EPOCH, start), ...words),
    /states\.0\.reflectivity is missing/,
  )
  expectRefusal(
    trellis('propagate', 'any.json', '--days', '1', '--forces', 'j2+shadow'),
    /"lunisolar", "full", .*or parts/,
  )
})

test('a leap-second file counts for one run, or once installed for all', () => {
  const { write, folder } = scratch()
  vi.stubEnv('TRELLIS_HOME', folder)
  onTestFinished(() => void vi.unstubAllEnvs())
  const file = write('Leap_Second.dat', LEAP_2030)
  expectRefusal(trellis('time', '2029-12-31T23:59:60Z'), /did not occur/)
  expect(trellisJson('time', '2029-12-31T23:59:60Z', '--eop', file).tai).toBe(
    '2030-01-01T00:00:37.000000',
  )
  expect(trellisJson('earth', file)).toMatchObject({ taiMinusUtcS: 38, since: '2030-01-01' })
  expect(trellisJson('time', '2030-06-01T00:00:19 GPS').utc).toBe('2030-06-01T00:00:00.000Z')

  expectRefusal(
    trellis('earth', write('bad.dat', LEAP_2030.replace('38', '40'))),
    /bad\.dat:3: TAI − UTC of 40 s/,
  )
  expectRefusal(trellis('earth', 'package.json'), /neither an IERS finals2000A file nor/)
  expect(trellisJson('earth').taiMinusUtcS).toBe(38)
})

test('a revision keeps the --eop file that it was planned with', { tags: 'sweep' }, () => {
  const { json, write, path, folder } = plannedWorkspace({ forces: 'full' })
  vi.stubEnv('TRELLIS_HOME', folder)
  vi.stubEnv('TRELLIS_NOW', '2026-01-01')
  onTestFinished(() => void vi.unstubAllEnvs())
  const oem = () => {
    json(
      'export',
      '--format',
      'oem',
      '--satellite',
      'A01',
      '--campaign',
      '1',
      '--out',
      path('a.oem'),
    )
    return readFileSync(path('a.oem'), 'utf8')
  }
  const { burns } = json(
    'plan',
    '--eop',
    write('a.all', finals({ xpArcsec: 0.3, ut1MinusUtcS: 0.5 })),
  )
  const before = oem()
  expect(before).toContain('IERS finals2000A from 2025-12-01')
  trellisJson('earth', write('b.all', finals({ xpArcsec: -0.2, ut1MinusUtcS: -0.5 })))
  expect(oem()).toBe(before)
  expect(json('burns', 'list').burns).toEqual(burns)
})

describe.skipIf(!existsSync(DATA))(
  'with the published files, which are skipped when absent',
  { tags: 'sweep' },
  () => {
    test.each(FRAMES.filter(({ utc }) => utc > '2015'))(
      'ITRF at $utc is within 1 m of Orekit',
      ({ utc, input, gcrfToItrf }) => {
        const eop = ['finals2000A_2015on.all', 'Leap_Second.dat'].flatMap((name) => [
          '--eop',
          `${DATA}/${name}`,
        ])
        const { positionKm } = firstSample(
          statesFile(utc, input),
          '--days',
          '0',
          '--forces',
          'j2',
          '--frame',
          'itrf',
          ...eop,
        )
        expect(missM(positionKm, gcrfToItrf)).toBeLessThan(1)
      },
    )

    test("the USNO's table agrees with ours", () => {
      expect(trellisJson('time', '2020-01-01', '--eop', `${DATA}/tai-utc.dat`).tai).toBe(
        '2020-01-01T00:00:37.000000',
      )
    })
  },
)
