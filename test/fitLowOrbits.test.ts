import { describe, expect, test } from 'vitest'
import { DAY_S, formatUtc, parseUtc } from '../src/main/astro/time/Instant'
import { toFrame } from '../src/main/astro/frames/frames'
import { statesAt } from '../src/main/astro/propagation/Propagator'
import { thin } from '../src/main/astro/math/statistics'
import { readOrbitFile } from '../src/main/formats/orbits/readOrbitFile'
import { separationKm } from '../src/main/planning/tracking/Observation'
import { expectRefusal, trellis, trellisJson } from './support/cli'
import { dataFile, dataPath, hasData, inSlot, toCsv, toSp3 } from './support/orbits'
import { propagatorOf } from './support/propagation'
import { scratch } from './support/scratch'

const lowSet = (slot, changes) =>
  inSlot(0, slot, Date.UTC(2026, 2, 8), { MEAN_MOTION: 15.1, BSTAR: 0.0003, ...changes })

function fit(...words) {
  const { status, stdout, stderr } = trellis('fit', ...words, '--json')
  expect(status, stderr).toBe(0)
  return { document: JSON.parse(stdout), stderr }
}

function propagate(document, ...words) {
  const path = scratch().write('states.json', document)
  const { stdout, stderr } = trellis(
    'propagate',
    path,
    '--forces',
    document.forces,
    ...words,
    '--json',
  )
  expect(stdout, stderr).not.toBe('')
  return JSON.parse(stdout).trajectories
}

test('fit gives a low orbit drag and a covariance, and says what the data do not determine', () => {
  const sets = [lowSet(0), lowSet(1, { BSTAR: 0 }), lowSet(2, { BSTAR: 0.02 })]
  const file = scratch().write('sets.csv', toCsv(sets))
  const { document, stderr } = fit(
    file,
    '--mass',
    '200',
    '--drag-area',
    '3',
    '--f107',
    '140',
    '--ap',
    '9',
  )
  expect(document).toMatchObject({ forces: 'full+drag', spaceWeather: { f107: 140, ap: 9 } })
  const [fitted, assumed] = document.states
  expect(fitted).toMatchObject({ massKg: 200, dragAreaM2: 3 })
  expect(fitted.covariance.parameters.slice(5)).toEqual(['vzKmps', 'dragCoefficient'])
  expect(fitted.covariance.matrix[6][6]).toBeCloseTo(fitted.sigma.dragCoefficient ** 2, 9)
  expect([assumed.dragCoefficient, assumed.covariance.matrix.length]).toEqual([2.2, 6])
  expect(stderr).toMatch(/^70001, 70003: .* follows from B\*/m)
  expect(stderr).toMatch(/^70002: the data do not determine the drag coefficient/m)
  expect(stderr).toMatch(/^70003: .* the area was raised/m)
  expect(propagate(document, '--days', '1')).toHaveLength(3)

  expect(fit(file, '--pick', '70001', '--forces', 'j2').stderr).toContain('have no drag')
  expectRefusal(trellis('fit', file, '--until', '2026-01-01'), /--until.* before every record/)
})

test('fit says that Earth-fixed positions lack IERS data, and that they show no decay', () => {
  const state = {
    epoch: parseUtc('2026-03-08'),
    positionKm: [6800, 0, 0],
    velocityKmps: [0, 5, 5.8],
  }
  const epochs = Array.from({ length: 60 }, (_, at) => state.epoch + 300 * at)
  const body = { areaM2: 13, massKg: 730, dragCoefficient: -0.05 }
  const records = statesAt(propagatorOf({ forces: 'j2+drag', body }), state, epochs).map((each) => [
    formatUtc(each.epoch),
    { L01: toFrame('itrf', each).positionKm },
  ])
  const { stderr } = fit(scratch().write('low.sp3', toSp3(records, 'UTC')), '--forces', 'j2+drag')
  expect(stderr).toMatch(/built-in mean solar cycle.*held at 0.*no IERS data/s)
})

test('import plans a low fleet with drag, past a satellite that is about to re-enter, and names one with too much drag', () => {
  const sets = [
    lowSet(0),
    lowSet(4, { BSTAR: 0.005 }),
    lowSet(2, { MEAN_MOTION: 16.2, BSTAR: 0.001 }),
  ]
  const file = scratch().write('sets.csv', toCsv(sets))
  const { scenario, satellites, notes } = trellisJson('import', file, '--drag-area', '9')
  expect(scenario).toMatchObject({ forces: 'full+drag', spacecraft: { assumed: true } })
  const { drag } = satellites.find(({ id }) => id === scenario.fleet[0].satellite).fit
  expect(drag).toMatchObject({ source: 'bstar', dragAreaM2: 9 })
  expect(scenario.fleet[0].dragCoefficient).toBeCloseTo(drag.dragCoefficient, 5)
  expect(scenario.fleet[1].dragCoefficient).toBe(20)
  const percent = Math.floor((100 * 20) / ((drag.dragCoefficient * 0.005) / 0.0003))
  expect(notes).toEqual([
    expect.stringMatching(/^NAV5 is planned with only \d+% of its fitted drag/),
  ])
  expect(Math.abs(/(\d+)%/.exec(notes[0])[1] - percent)).toBeLessThan(4)
  expect(satellites.at(-1).reason).toContain('re-enters on 2026-03')
})

test('one note names all the satellites with too much drag, the worst first', () => {
  const sets = [lowSet(0, { BSTAR: 0.005 }), lowSet(4, { BSTAR: 0.006 })]
  const file = scratch().write('sets.csv', toCsv(sets))
  expect(trellisJson('import', file, '--drag-area', '9').notes).toEqual([
    expect.stringMatching(/^NAV5 is planned with only .* Drag is cut for NAV1 too\./),
  ])
})

describe.skipIf(!hasData)(
  'on real low orbits, which are skipped when absent',
  { tags: 'sweep' },
  () => {
    const grace = (span) => `ephemeris/GFZOP_RSO_L65_G_${span}_v03.sp3.gz`
    const GRACE = [
      '20240218_220000_20240219_120000',
      '20240219_100000_20240220_000000',
      '20240219_220000_20240220_120000',
    ].map(grace)

    test.each([
      ['Sentinel-3A', 3, 3, ['ephemeris/ssas3a20.b18358.e19003.DG_.sp3.gz']],
      ['GRACE-FO', 1, 0.5, GRACE],
    ])(
      '%s: %s days fitted predict the next %s within 100 m',
      (_, fittedDays, predictedDays, names) => {
        const earth = [
          '--eop',
          dataPath('earth/finals2000A_2015on.all'),
          '--weather',
          dataPath('weather/SW-All_2015on.txt'),
        ]
        const all = names.flatMap((name) => readOrbitFile(dataFile(name)).objects[0].observations)
        const until = all[0].epoch + fittedDays * DAY_S
        const truth = thin(
          all.filter(({ epoch }) => epoch > until && epoch <= until + predictedDays * DAY_S),
          300,
        )
        const { document } = fit(...names.map(dataPath), '--until', formatUtc(until), ...earth)
        const times = truth.map(({ epoch }) => formatUtc(epoch)).join()
        const [{ samples }] = propagate(document, '--at', times, '--frame', 'itrf', ...earth)
        expect(document.forces).toBe('precise')
        expect(truth.at(-1).epoch - until).toBeCloseTo(predictedDays * DAY_S, 0)
        expect(
          1000 * Math.max(...samples.map((each, at) => separationKm(each, truth[at]))),
        ).toBeLessThan(100)
      },
    )
  },
)
