import { describe, expect, test } from 'vitest'
import FIGURES from '../../../../test/support/galileoFigures.json'
import { dataFile, dataFolder, hasData } from '../../../../test/support/orbits'
import { propagatorOf } from '../../../../test/support/propagation'
import { axisOfKm, sgp4Ephemeris } from '../../astro/estimation/sgp4'
import { toFrame } from '../../astro/frames/frames'
import { degrees } from '../../astro/math/angles'
import { median } from '../../astro/math/statistics'
import { distance, dot, scale, unit } from '../../astro/math/vector'
import { toState } from '../../astro/orbits/elements'
import { statesAt } from '../../astro/propagation/Propagator'
import { DAY_S, formatUtc, parseUtc } from '../../astro/time/Instant'
import { readOrbitFile } from '../../formats/orbits/readOrbitFile'
import { correlate } from './correlate'
import { historyOfElementSets } from './orbitHistory'
import { measureManeuverAt, detectManeuvers } from './detectManeuvers'
import { nearestTo, stateOf } from './Observation'
import { determineOrbit } from './trackOrbit'

const DYNAMICS = { forces: 'full', body: { reflectivity: 1.3, areaM2: 13, massKg: 730 } }
const fit = (observations, burns = []) =>
  determineOrbit({ observations, burns, dynamics: DYNAMICS })
const fly = ({ fit: { state }, dynamics }, epochs) =>
  statesAt(propagatorOf(dynamics), state, epochs)
const apartM = (a, b) => 1000 * distance(a.positionKm, b.positionKm)

/** The median error is below these, over the real data and over the figures kept from it. */
const BOUNDS_M = { 2019: 100, 2023: 1500 }
const ONE_SET_BOUND_DEG = 0.3

function worstErrorM(observations, truth) {
  const epochs = truth.map(({ epoch }) => epoch)
  return Math.max(...fly(fit(observations), epochs).map((state, at) => apartM(state, truth[at])))
}

/** The errors at `truth` of a fit to the last of `sets`, of a fit to all, and of SGP4. */
function errorsDeg(sets, truth) {
  const states = [
    ...[sets.slice(-1), sets].map((each) => fly(fit(each), [truth.epoch])[0]),
    sgp4Ephemeris(sets.at(-1)).stateAt(truth.epoch),
  ]
  return states.map(({ positionKm }) =>
    degrees(Math.acos(dot(unit(positionKm), unit(truth.positionKm)))),
  )
}

function expectFitsToBeatSgp4(rows) {
  const [one, many, sgp4] = [0, 1, 2].map((column) => median(rows.map((row) => row[column])))
  expect(one).toBeLessThan(ONE_SET_BOUND_DEG)
  expect(many).toBeLessThan(sgp4 / 2)
}

describe('on a made-up flight', () => {
  const START = parseUtc('2026-02-01')
  const ORBIT = {
    semiMajorAxisKm: 29600,
    eccentricity: 0.001,
    inclinationRad: 1,
    raanRad: 2,
    argumentOfPerigeeRad: 0,
    meanAnomalyRad: 0,
  }

  function flight(days, body = {}, burns = [], eccentricity = ORBIT.eccentricity) {
    const propagator = propagatorOf({ ...DYNAMICS, body: { ...DYNAMICS.body, ...body } })
    const initial = toState({ ...ORBIT, eccentricity }, START)
    const impulses = burns.map(([day, kmps]) => ({
      epoch: START + day * DAY_S,
      deltaVRtnMps: scale(kmps, 1000),
    }))
    const truth = propagator.propagate(initial, impulses)
    const positions = Array.from({ length: days * 48 }, (_, index) => {
      const { epoch, positionKm } = toFrame('itrf', truth.stateAt(START + index * 1800))
      // A metre of noise, the same on every run.
      return {
        epoch,
        frame: 'itrf',
        positionKm: positionKm.map(
          (km, axis) => km + 1e-3 * Math.sin(1e3 * (3 * index + axis) ** 1.5),
        ),
      }
    })
    return { truth, positions }
  }

  test('the state and solar pressure are recovered, and outliers rejected', () => {
    const { truth, positions } = flight(5, { reflectivity: 1.6, yBiasNmps2: -0.7 })
    const wild = [17, 100, positions.length - 1]
    for (const index of wild) positions[index].positionKm[0] += index
    const orbit = fit(positions)
    expect(orbit.quarantined.map(({ from }) => parseUtc(from))).toEqual(
      wild.map((index) => positions[index].epoch),
    )
    expect(orbit.fit.rmsM).toBeCloseTo(Math.sqrt(1.5), 0)
    expect(orbit.fit.pressure.reflectivity).toBeCloseTo(1.6, 2)
    expect(orbit.fit.pressure.yBiasNmps2).toBeCloseTo(-0.7, 1)
    expect(orbit.changes).toEqual([])
    const later = START + 30 * DAY_S
    expect(apartM(fly(orbit, [later])[0], truth.stateAt(later))).toBeLessThan(100)
  })

  test('the radial pressure of an eccentric orbit is told from its Y bias', () => {
    const body = { yBiasNmps2: 0.7, radialPressureNmps2: 13 }
    const { pressure } = fit(flight(8, body, [], 0.16).positions).fit
    expect(pressure.radialPressureNmps2 / 13).toBeCloseTo(1, 1)
    expect(pressure.yBiasNmps2).toBeCloseTo(0.7, 1)
  })

  test('a few hours cannot tell solar pressure, and one position no orbit', () => {
    const { positions } = flight(1)
    expect(fit(positions.slice(0, 8)).fit.pressure).toEqual({})
    expect(fit(positions.slice(0, 1)).failure).toContain('too few positions')
  })

  test('a known burn is not spanned, and is measured however small', () => {
    const epoch = START + 2.01 * DAY_S
    const orbit = fit(flight(4, {}, [[2.01, [0, 2e-6, 0]]]).positions, [epoch])
    expect(orbit.fit.from).toBeGreaterThan(epoch)
    expect(orbit.fit.rmsM).toBeLessThan(2)
    expect(measureManeuverAt(orbit.levels[0], epoch).deltaVMps).toBeCloseTo(0.002, 3)
  })

  test.each([
    ['along the orbit', [0, 1e-4, 0], 0.1],
    ['across it', [0, 0, 1e-3], 1],
  ])('an unknown burn %s is found, measured and not spanned', (_, kmps, mps) => {
    const epoch = START + 2.3 * DAY_S
    const {
      changes,
      fit: { from, rmsM },
    } = fit(flight(5, {}, [[2.3, kmps]]).positions)
    expect(changes).toHaveLength(1)
    expect([changes[0].from < epoch, epoch < from]).toEqual([true, true])
    expect(changes[0].deltaVMps / mps).toBeCloseTo(1, 1)
    expect(rmsM).toBeLessThan(2)
  })
})

describe('on figures kept from real Galileo data', () => {
  const positionsOf = ({ start, stepS, itrfKm }, prn) =>
    itrfKm[prn].map((positionKm, step) => ({
      epoch: parseUtc(start) + step * stepS,
      frame: 'itrf',
      positionKm,
    }))
  const toElementSet = (row) => {
    const cells = row.split(' ')
    const fields = FIGURES.elementSets.columns.map((key, at) => [key, Number(cells[at])])
    return { ...Object.fromEntries(fields), epoch: parseUtc(cells[0]) }
  }

  test.each([
    ['three days of 2019 predict a week ahead', 2019],
    ['one day of 2023 predicts 34 days ahead', 2023],
  ])('%s', (_, year) => {
    const { fitted, later } = FIGURES.positions[year]
    const worstM = Object.keys(fitted.itrfKm).map((prn) =>
      worstErrorM(positionsOf(fitted, prn), positionsOf(later, prn).map(stateOf)),
    )
    expect(median(worstM)).toBeLessThan(BOUNDS_M[year])
  })

  test(
    'a year ahead, one element set is within 0.3°, and 60 days of them beat SGP4',
    { tags: 'sweep' },
    () => {
      const rows = Object.values(FIGURES.elementSets.byCatalogNumber).map(({ fitted, later }) =>
        errorsDeg(fitted.map(toElementSet), stateOf(toElementSet(later))),
      )
      expectFitsToBeatSgp4(rows)
    },
  )
})

describe.skipIf(!hasData)(
  'on real Galileo data, which is skipped when absent',
  { tags: 'sweep' },
  () => {
    const objectsOf = (...names) =>
      correlate(names.flatMap((name) => readOrbitFile(dataFile(name)).objects))
    const wuhan = (day) => `sp3/WUM0MGXFIN_2019${day}0000_01D_15M_ORB.SP3`
    const code = (day) => `sp3/COD0MGXFIN_2023${day}0000_01D_05M_ORB.SP3`
    const histories = () => objectsOf(...dataFolder('tle/history_2023-2026'))

    test.each([
      [
        '2019 days 97 to 99 predict day 106',
        ['097', '098', '099'].map(wuhan),
        wuhan(106),
        BOUNDS_M[2019],
      ],
      ['2023 day 189 predicts day 223', [code(189)], code(223), BOUNDS_M[2023]],
    ])('%s', (_, fitted, predicted, boundM) => {
      const truths = new Map(
        objectsOf(predicted).map(({ aliases, observations }) => [
          aliases.prn,
          observations.map(stateOf),
        ]),
      )
      const worstM = objectsOf(...fitted)
        .filter(({ aliases: { prn } }) => prn.startsWith('E') && truths.has(prn))
        .map(({ aliases, observations }) => worstErrorM(observations, truths.get(aliases.prn)))
      expect(worstM.length).toBeGreaterThan(20)
      expect(median(worstM)).toBeLessThan(boundM)
      // E14 and E18, which are eccentric, are among them.
      expect(Math.max(...worstM)).toBeLessThan(3 * boundM)
    })

    test('a year ahead, one element set is within 0.3°, and 60 days of them beat SGP4', () => {
      const cut = parseUtc('2024-07-09')
      const rows = histories().flatMap(({ observations }) => {
        const recent = observations.filter(({ epoch }) => epoch < cut && epoch > cut - 60 * DAY_S)
        const truth = stateOf(nearestTo(cut + 365 * DAY_S, observations))
        if (recent.length === 0 || Math.abs(truth.epoch - cut - 365 * DAY_S) > 20 * DAY_S) return []
        return [errorsDeg(recent, truth)]
      })
      expect(rows.length).toBeGreaterThan(25)
      expectFitsToBeatSgp4(rows)
    })

    test('the two disposals are flagged, and on station only two lasting steps', () => {
      const objects = histories()
      const found = new Map(
        objects.map(({ aliases, observations }) => [
          aliases.catalogNumber,
          detectManeuvers(historyOfElementSets(observations)),
        ]),
      )
      const brief = (number) =>
        found
          .get(number)
          .map(({ to, riseKm }) => [formatUtc(to).slice(0, 7), Math.round(riseKm / 10) * 10])
      expect([38858, 40889].map(brief)).toEqual([[['2024-04', 700]], [['2026-02', 360]]])
      // One of its sets is 1.4° out in inclination, which is no plane change.
      expect(found.get(40889)[0].deltaVMps).toBeCloseTo(22, 0)
      // Those from 59598 on were launched in this span, and climbed to their slots.
      const moved = [...found].flatMap(([number, changes]) =>
        number < 59598 && changes.length > 0 ? [number] : [],
      )
      expect(moved).toEqual([38858, 40889, 41861, 41862])
      // Each of these stayed over 100 m lower, by the median of all its sets before and after.
      for (const number of [41861, 41862]) {
        const { observations } = objects.find(({ aliases }) => aliases.catalogNumber === number)
        const [{ from }] = found.get(number)
        const axisKm = (isKept) => median(observations.filter(isKept).map(axisOfKm))
        const fallKm = axisKm(({ epoch }) => epoch < from) - axisKm(({ epoch }) => epoch > from)
        expect(fallKm).toBeGreaterThan(0.1)
      }
    })
  },
)
