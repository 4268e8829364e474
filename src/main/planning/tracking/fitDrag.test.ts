import { describe, expect, test } from 'vitest'
import { noise } from '../../../../test/support/noise'
import { dataFile, dataPath, hasData } from '../../../../test/support/orbits'
import { propagatorOf } from '../../../../test/support/propagation'
import { EARTH } from '../../astro/environment/earth'
import { earthData, withEarthData } from '../../astro/environment/earthData'
import { sigmasOf } from '../../astro/estimation/covariance'
import { fitDecay } from '../../astro/estimation/fitDecay'
import { fitOrbit } from '../../astro/estimation/fitOrbit'
import { sgp4Ephemeris } from '../../astro/estimation/sgp4'
import { mean, median, thin } from '../../astro/math/statistics'
import { subtract } from '../../astro/math/vector'
import { keplerPeriodS, toState } from '../../astro/orbits/elements'
import { toRtn } from '../../astro/orbits/OrbitState'
import { statesAt } from '../../astro/propagation/Propagator'
import { DAY_S, parseUtc } from '../../astro/time/Instant'
import { readWeatherFile } from '../../formats/earth/earthFiles'
import { readOrbitFile } from '../../formats/orbits/readOrbitFile'
import { readTextFile } from '../../formats/text/TextFile'
import { propagatorOf as installedPropagatorOf } from './fitObservations'
import { meanAxisKm } from './localOrbit'
import { nearestTo, separationKm, stateOf } from './Observation'
import { determineOrbit, trackOrbit } from './trackOrbit'

const START = parseUtc('2026-02-01')
const BODY = { reflectivity: 1.3, areaM2: 13, massKg: 730 }
const DYNAMICS = { forces: 'j2+drag', spaceWeather: { f107: 150, ap: 15 }, body: BODY }
const fit = (observations, dynamics = DYNAMICS) =>
  determineOrbit({ observations, burns: [], dynamics })

function flown(heightKm, dragCoefficient, count, stepS) {
  const orbit = {
    semiMajorAxisKm: EARTH.radiusKm + heightKm,
    eccentricity: 0.001,
    inclinationRad: 1,
    raanRad: 2,
    argumentOfPerigeeRad: 0,
    meanAnomalyRad: 0,
  }
  const epochs = Array.from({ length: count }, (_, at) => START + at * stepS)
  const propagator = propagatorOf({ ...DYNAMICS, body: { ...BODY, dragCoefficient } })
  return statesAt(propagator, toState(orbit, START), epochs)
}

const observed = (states, next = noise(1)) =>
  states.map(({ epoch, positionKm }) => ({
    epoch,
    frame: 'gcrf',
    positionKm: positionKm.map((km) => km + 1e-3 * next()),
  }))

const elementSet = (epoch, axisKm, changes = {}) => ({
  epoch,
  meanMotionRevPerDay: DAY_S / keplerPeriodS(axisKm),
  eccentricity: 0.001,
  inclinationDeg: 57.3,
  raanDeg: 114.6,
  argumentOfPerigeeDeg: 0,
  meanAnomalyDeg: 0,
  bstar: 0,
  ...changes,
})

describe('the drag coefficient from positions', () => {
  test.each([0.4, 3.1])('%s is recovered', (dragCoefficient) => {
    const orbit = fit(observed(flown(500, dragCoefficient, 72, 600)))
    expect(orbit.fit.pressure.dragCoefficient).toBeCloseTo(dragCoefficient, 1)
    expect([orbit.fit.dragSource, orbit.changes]).toEqual(['positions', []])
  })

  test('a fall of many km a day is not taken for a burn', () => {
    const { changes, fit: found } = fit(observed(flown(270, 4, 144, 300)))
    expect([changes, found.count]).toEqual([[], 144])
    expect(found.pressure.dragCoefficient).toBeCloseTo(4, 2)
  })

  test('one far over the limit goes into the area', () => {
    const { body } = fit(observed(flown(600, 60, 72, 300))).dynamics
    expect(body.dragCoefficient).toBeCloseTo(2.2, 1)
    expect((body.dragCoefficient * body.dragAreaM2) / (60 * BODY.areaM2)).toBeCloseTo(1, 1)
  })

  test('a steady climb holds it at zero, and thin air leaves it undetermined', () => {
    expect(fit(observed(flown(500, -0.05, 72, 300))).fit.pressure).toEqual({ dragCoefficient: 0 })
    expect(fit(observed(flown(1300, 3, 72, 300))).fit.pressure).toEqual({})
  })

  test('the covariance gives the scatter of fits to white noise, and grows if the noise runs on', () => {
    const truth = flown(400, 2.2, 40, 300)
    const last = truth.at(-1)
    const fitTo = (next) =>
      fitOrbit(observed(truth, next), last, propagatorOf(DYNAMICS), {
        estimable: ['dragCoefficient'],
      })
    const squaredErrorsInSigmas = (next) => {
      const { state, pressure, covariance } = fitTo(next)
      const { positionRtnM, velocityRtnMps, dragCoefficient } = sigmasOf(state, covariance)
      const inSigmas = (key, sigmas) =>
        toRtn(last, subtract(state[key], last[key])).map((km, at) => (1000 * km) / sigmas[at])
      return [
        ...inSigmas('positionKm', positionRtnM),
        ...inSigmas('velocityKmps', velocityRtnMps),
        (pressure.dragCoefficient - 2.2) / dragCoefficient,
      ].map((each) => each ** 2)
    }
    const ratios = (next, length) => {
      const trials = Array.from({ length }, () => squaredErrorsInSigmas(next))
      return trials[0].map((_, at) => Math.sqrt(mean(trials.map((trial) => trial[at]))))
    }
    for (const ratio of ratios(noise(7), 50)) expect(Math.abs(ratio - 1)).toBeLessThan(0.3)

    // Each axis keeps 0.8 of its last error. The formal errors alone would be about a third of the real.
    const [white, errors] = [noise(8), [0, 0, 0]]
    let calls = 0
    const red = () => (errors[++calls % 3] = 0.8 * errors[calls % 3] + white())
    expect(mean(ratios(red, 15))).toBeLessThan(1.7)
  })
})

describe('the drag coefficient from element sets', () => {
  /** Twice a day for a week, with the mean axis of a numerical flight and a metre of noise. */
  function decaying(dragCoefficient, riseKmAt = () => 0) {
    const next = noise(3)
    const states = flown(500, dragCoefficient, 15, DAY_S / 2)
    return states.map((state, at) =>
      elementSet(state.epoch, meanAxisKm(state) + riseKmAt(at) + 1e-3 * next(), {
        raanDeg: 114.6 - 2.09 * at,
      }),
    )
  }
  const decayOf = (sets) => fitDecay(sets, [], propagatorOf(DYNAMICS).forces)

  test.each([
    ['a coast', () => 0],
    ['a coast with a burn of 60 m in it', (at) => (at > 7 ? 0.06 : 0)],
  ])('is recovered from the decay of %s', (_, riseKmAt) => {
    const { dragCoefficient, source } = decayOf(decaying(1.5, riseKmAt))
    expect(source).toBe('decay')
    expect(Math.abs(dragCoefficient / 1.5 - 1)).toBeLessThan(0.05)
  })

  test('is not determined if the height is held, whatever B* says', () => {
    expect(decayOf(decaying(0).map((set) => ({ ...set, bstar: 3e-4 })))).toBeNull()
  })

  test("follows one set's B*, unless that is next to nothing or beyond any drag", () => {
    const set = elementSet(START, EARTH.radiusKm + 450, { bstar: 5e-4 })
    const orbit = fit([set])
    const later = START + 3 * DAY_S
    const gapKm = (dynamics) =>
      separationKm(
        statesAt(propagatorOf(dynamics), orbit.fit.state, [later])[0],
        sgp4Ephemeris(set).stateAt(later),
      )
    expect(orbit.fit.dragSource).toBe('bstar')
    expect(gapKm(orbit.dynamics)).toBeLessThan(0.15 * gapKm({ forces: 'j2' }))
    expect(fit([{ ...set, bstar: 1e-6 }]).fit.pressure).toEqual({})
    expect(fit([elementSet(START, EARTH.radiusKm + 1200, { bstar: 2 })]).fit.pressure).toEqual({})
  })

  test('a forecast ends at re-entry, and an orbit with days left gives the date', () => {
    const track = (heightKm) =>
      trackOrbit({
        observations: [elementSet(START, EARTH.radiusKm + heightKm)],
        burns: [],
        dynamics: DYNAMICS,
      })
    expect(track(320).forecast.bearings.length).toBeLessThan(200)
    expect(track(220).failure).toMatch(/^it re-enters on 2026-02-0\d/)
  })
})

test.skipIf(!hasData)(
  "a week of Planet's element sets predicts the next far better than SGP4; skipped without the data",
  { tags: 'sweep' },
  () => {
    const cut = parseUtc('2026-08-13')
    const earth = {
      ...earthData(),
      ...readWeatherFile(readTextFile(dataPath('weather/SW-All_2015on.txt'))),
    }
    const doves = readOrbitFile(dataFile('history/planet_2026-07_08.csv.gz')).objects.filter(
      ({ aliases }) => aliases.name.startsWith('FLOCK'),
    )
    const errorsKm = withEarthData(earth, () =>
      thin(doves, 8).map(({ observations }) => {
        const sets = observations.filter(({ epoch }) => epoch < cut)
        const truth = stateOf(nearestTo(cut + 7 * DAY_S, observations))
        const orbit = fit(sets, { forces: 'full+drag', body: BODY })
        const [fitted] = statesAt(installedPropagatorOf(orbit.dynamics), orbit.fit.state, [
          truth.epoch,
        ])
        const sgp4 = sgp4Ephemeris(sets.at(-1)).stateAt(truth.epoch)
        return [fitted, sgp4].map((state) => separationKm(state, truth))
      }),
    )
    const [fittedKm, sgp4Km] = [0, 1].map((at) => median(errorsKm.map((row) => row[at])))
    expect(fittedKm).toBeLessThan(Math.min(15, sgp4Km / 2))
  },
)
