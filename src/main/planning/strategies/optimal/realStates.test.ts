/** Satellites that start from real states, fitted to CelesTrak's element sets of August 2026. */
import { expect, test } from 'vitest'
import { geostationaryExcursion } from '../../../../../test/support/flownBox'
import { planDraft } from '../../../../../test/support/missions'

const planFrom = (state, orbit, box, more) =>
  planDraft({
    name: 'Real',
    epoch: state.epoch,
    slots: [{ name: 'A01', plane: 'A', orbit }],
    box,
    forces: 'full',
    strategy: { kind: 'optimal', burns: 'finite', notBefore: '2026-08-25' },
    spacecraft: { dryMassKg: 660, propellantKg: 70, ispS: 220, thrustN: 1, areaM2: 13 },
    fleet: [{ satellite: 'SAT', slot: 'A01', states: [state] }],
    ...more,
  })

test('an east-west burn that is due hours after a north-south one comes in time', async () => {
  const yamal401 = {
    epoch: '2026-08-21T12:00:02.416Z',
    positionKm: [-21441.021276, -36303.436883, 74.296685],
    velocityKmps: [2.647540475, -1.56375825, -0.006895071],
  }
  const box = { longitudeDeg: 0.1, latitudeDeg: 0.1 }
  const plan = await planFrom(yamal401, { longitudeDeg: 89.94 }, box, { horizonDays: 60 })
  const [, northSouth, eastWest] = plan.burns
  expect([northSouth.kind, eastWest.kind]).toEqual(['out-of-plane', 'in-plane'])
  expect(eastWest.epoch - northSouth.epoch).toBeLessThan(86_400)
  expect(geostationaryExcursion(plan, 89.94).longitudeDeg).toBeLessThan(0.1)
})

test('the figure of eight of a steeply inclined satellite stays in its longitude box', async () => {
  const fltsatcom8 = {
    epoch: '2026-08-20T17:21:04.340Z',
    positionKm: [41972.716584, -4062.011263, 538.30366],
    velocityKmps: [0.28036416, 2.989890918, 0.657732796],
  }
  const orbit = { longitudeDeg: 125.6, inclinationDeg: 12.402, raanDeg: 350.46744 }
  const plan = await planFrom(fltsatcom8, orbit, { longitudeDeg: 1 }, { horizonDays: 365 })
  expect(geostationaryExcursion(plan, 125.6).longitudeDeg).toBeLessThan(1)
})

test('an orbit that the Sun and Moon reshape is held for five years', async () => {
  const xmmNewton = {
    epoch: '2026-08-21T04:10:35.865Z',
    positionKm: [17004.773211, -12427.833707, 28870.645605],
    velocityKmps: [0.015573639, 3.712619756, 1.602766973],
  }
  const orbit = {
    elements: 'mean',
    semiMajorAxisKm: 66940.85,
    eccentricity: 0.466274,
    inclinationDeg: 64.15647,
    argumentOfPerigeeDeg: 63.52646,
    raanDeg: 281.86445,
    meanAnomalyDeg: 58.20271,
    raanRateDegPerDay: -0.01349602,
    phaseRateDegPerDay: 180.42656227,
  }
  const span = { epoch: '2026-08-23T11:47:00Z', horizonDays: 1826 }
  const plan = await planFrom(xmmNewton, orbit, { alongTrackDeg: 2 }, span)
  expect(plan.burns.length).toBeGreaterThan(5)
  expect(plan.satellites[0].leavesBox).toBeNull()
})
