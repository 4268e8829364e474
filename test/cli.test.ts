import { existsSync, readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { expectRefusal, trellis, trellisJson } from './support/cli'
import { CASES, LOW_ORBITS, vectorsOf, OREKIT_EPOCH } from './support/orekit'
import { SMALL, draft } from './support/scenarios'
import { scratch } from './support/scratch'

const [number, text] = [expect.any(Number), expect.any(String)]
const vector = [number, number, number]
const instant = expect.stringMatching(/^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z$/)

describe('plan', () => {
  test('prints the fields that programs rely on', () => {
    const plan = trellisJson(
      'plan',
      scratch().write('s.json', draft({ ...SMALL, strategy: { trim: false } })),
    )
    expect(plan).toMatchObject({
      driftRadPerDay: number,
      intervalDays: number,
      warnings: [{ code: 'box-left', message: text }],
    })
    expect(plan.satellites[3]).toMatchObject({
      id: 'B02',
      plane: 1,
      slot: 1,
      semiMajorAxisKm: number,
      maxTrackDeg: number,
      initial: { epoch: instant, positionKm: vector, velocityKmps: vector },
    })
    expect(plan.burns[0]).toMatchObject({
      id: text,
      satellite: text,
      campaign: 1,
      kind: 'raan',
      epoch: instant,
      deltaVMps: number,
      deltaVGcrfMps: vector,
      propellantKg: number,
      funded: true,
    })
    expect(new Set(plan.burns.map(({ id }) => id)).size).toBe(8)
  })

  test('prints tables without --json, and keeps a name on its line', () => {
    const { stdout } = trellis(
      'plan',
      scratch().write('s.json', draft({ ...SMALL, name: 'a\n\x1b[2Jb' })),
    )
    expect(stdout).toMatch(/^a {2}\[2Jb: 4 satellites/)
    expect(stdout).toMatch(/^A01 +0 +0 +29600\.137/m)
    expect(stdout).toMatch(/^ +2 +2026-07-16 \d\d:\d\d +98\.32 +4/m)
  })

  test('stores a revision, and replans it without the file', () => {
    const { path, write } = scratch()
    const workspace = ['--workspace', path('w.trellis')]
    const first = trellisJson('plan', write('s.json', draft(SMALL)), ...workspace)
    expect(trellisJson(...workspace, 'plan')).toEqual({
      ...first,
      revision: 2,
      changes: { inputs: [], burns: [] },
    })

    trellisJson('plan', write('s.json', draft({ ...SMALL, name: 'Other' })), ...workspace)
    expectRefusal(trellis('plan', ...workspace), /must name one of "Other", "Galileo 27"/)
    expect(trellisJson('plan', ...workspace, '--constellation', 'Other').revision).toBe(2)
  })

  test('bad input neither creates a workspace nor changes one', () => {
    const { path, write } = scratch()
    const workspace = ['--workspace', path('w.trellis')]
    const bad = write('bad.json', draft({ repeat: { revolutions: 19 } }))
    expectRefusal(trellis('plan', bad, ...workspace), /bad\.json:15: repeat does not fit/)
    expectRefusal(trellis('plan', ...workspace), /no such workspace/)
    expect(existsSync(path('w.trellis'))).toBe(false)

    trellisJson('plan', write('s.json', draft(SMALL)), ...workspace)
    const before = readFileSync(path('w.trellis'))
    expectRefusal(trellis('plan', bad, ...workspace, '--json'), /repeat/)
    expect(readFileSync(path('w.trellis')).equals(before)).toBe(true)
  })
})

describe('propagate', () => {
  const [galileo] = CASES
  const state = {
    id: 'g',
    epoch: OREKIT_EPOCH,
    positionKm: galileo.start.slice(0, 3),
    velocityKmps: galileo.start.slice(3),
  }
  const words = (changes = {}) => [
    'propagate',
    scratch().write('s.json', { states: [{ ...state, ...changes }] }),
    '--forces',
    'j2',
  ]

  test('samples in the order asked, by days or by date', () => {
    const { trajectories } = trellisJson(...words({ massKg: 700 }), '--days', '365,0,-1')
    const [{ id, samples }] = trajectories
    expect(id).toBe('g')
    expect(samples.map(({ epoch }) => epoch.slice(0, 10))).toEqual([
      '2008-01-01',
      '2007-01-01',
      '2006-12-31',
    ])
    expect(
      Math.hypot(...samples[0].positionKm.map((km, axis) => km - galileo.endKm.j2[axis])),
    ).toBeLessThan(0.01)
    expect(
      trellisJson(...words({ massKg: 700 }), '--at', samples.map(({ epoch }) => epoch).join())
        .trajectories,
    ).toEqual(trajectories)
    expect(trellis(...words(), '--days', '0').stdout).toMatch(
      /^g +2007-01-01T00:00:00.000Z +-8615\.5840/m,
    )
  })

  test("flies burns and drag under the file's own forces, and ends a decayed orbit with its date", () => {
    const { start, massKg, ignitionS, burn, endS, endKg } = LOW_ORBITS.burns[2]
    const ignition = new Date(Date.parse(OREKIT_EPOCH) + 1000 * ignitionS).toISOString()
    const low = {
      ...state,
      ...vectorsOf(start),
      massKg,
      dragAreaM2: 2,
      burns: [{ ...burn, ignition }],
    }
    const falling = { ...low, id: 'falling', ...vectorsOf([6550, 0, 0, 0, 7.8, 0]), burns: [] }
    const file = scratch().write('s.json', { forces: 'j2+drag', states: [falling, low] })
    const { status, stdout, stderr } = trellis(
      'propagate',
      file,
      '--days',
      `${endS / 86_400},0,9`,
      '--json',
    )
    expect(status).toBe(0)
    expect(stderr).toMatch(/mean solar cycle.*\n"falling" re-enters on 2007-01-0/)
    const {
      trajectories: [fallen, flown],
      spaceWeather,
    } = JSON.parse(stdout)
    expect(fallen).toMatchObject({
      reentry: expect.stringMatching(/^2007-01-01T/),
      samples: [{ epoch: '2007-01-01T00:00:00.000Z' }],
    })
    expect(flown.samples.map((each) => each.massKg)).toEqual([
      expect.closeTo(endKg, 6),
      massKg,
      expect.closeTo(endKg, 6),
    ])
    expect(spaceWeather).toEqual([{ source: 'mean-cycle', from: '2007-01-01', to: '2007-01-09' }])
  })

  test.each([
    [{}, [], /--days 1,10 or --at/],
    [{}, ['--days', '1,x'], /numbers with commas/],
    [{}, ['--days', '20000'], /--days must stay within 50 years/],
    [{}, ['--at', '2007-13-01'], /--at is "2007-13-01", which is not on the calendar/],
    [{ velocityKmps: [0, 0, 0] }, ['--days', '1'], /states\.0\.velocityKmps puts the perigee/],
    [{ velocityKmps: [9, 3, 0] }, ['--days', '1'], /eccentricity/],
    [
      { ...vectorsOf([7000, 0, 0, 0, 7.38, 0]), massKg: 100, dragAreaM2: 1 },
      ['--days=-1', '--forces', 'j2+drag'],
      /"g": flown backward, the orbit comes down to 120 km at 2006-12-31T23:/,
    ],
    [{ positionKm: [1, 2] }, ['--days', '1'], /states\.0\.positionKm.* (three numbers|missing)/],
  ])('refuses %j %j', (changes, more, message) => {
    expectRefusal(trellis(...words(changes), ...more), message)
  })
})

test.each([
  [['plan', 'absent.json'], /absent\.json: there is no such file/],
  [['plan'], /Give a scenario file/],
  [['paln'], /unknown command 'paln'/],
  [['--port', 'x'], /whole number from 0 to 65535/],
  [['app', '--workspace', 'package.json'], /not a Trellis workspace/],
])('%j exits 2', (words, message) => expectRefusal(trellis(...words), message))
