import { expect, test } from 'vitest'
import { draft } from '../../../../test/support/scenarios'
import { BUILT_IN_EARTH_DATA } from '../../astro/environment/earthData'
import { environmentOf } from '../../astro/environment/Environment'
import { parseUtc } from '../../astro/time/Instant'
import { checkScenario } from './checkScenario'
import { resolveScenario } from './resolveScenario'

test("times are read by the environment's leap seconds, whichever are in use when they are asked for", () => {
  const epoch = '2026-01-01T00:00:00Z'
  const source = checkScenario(
    draft({
      orbit: { raanRateDegPerDay: -0.03, phaseRateDegPerDay: 613.7 },
      fleet: [
        {
          satellite: 'S1',
          slot: 'A01',
          states: [{ epoch, positionKm: [29600, 0, 0], velocityKmps: [0, 2.052, 3.042] }],
        },
      ],
    }),
  )
  const leap = { fromUnixMs: Date.UTC(2025, 0), taiMinusUtcS: 38 }
  const earth = { eras: [...BUILT_IN_EARTH_DATA.eras, leap], orientation: [] }
  const scenario = resolveScenario(source, environmentOf(earth))
  const times = [
    scenario.start,
    scenario.slotOf('S1').epoch,
    scenario.observedStatesOf('S1')[0].epoch,
  ]
  expect(times).toEqual(Array(3).fill(parseUtc(epoch) + 1))
  expect(resolveScenario(source).referenceSlot.epoch).toBe(parseUtc(epoch))
})
