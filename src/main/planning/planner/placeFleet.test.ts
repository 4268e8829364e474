import { expect, test, vi } from 'vitest'
import { planOf, resolved, runHere } from '../../../../test/support/scenarios'
import { NO_HISTORY } from '../log/History'
import { PLACE_SATELLITE, placeFleet } from './placeFleet'

// A lower limit lets the plan that is offered be made in full.
vi.mock('../../../shared/limits', async (original) => ({
  LIMITS: { ...(await original()).LIMITS, optimisedBurns: 600 },
}))

const RING = {
  horizonDays: 80,
  lattice: { planes: 1, satellitesPerPlane: 256, configuration: 0 },
  orbit: { elements: 'mean', semiMajorAxisKm: 42_165.73, eccentricity: 0, inclinationDeg: 0 },
  repeat: { revolutions: 1, siderealDays: 1 },
  box: { trackDeg: 0.1 },
  forces: 'full',
  strategy: { kind: 'in-plane' },
}

test(
  'a fleet with too many burns is refused from a sample, with a length that plans',
  { tags: 'sweep' },
  async () => {
    let placed = 0
    const run = (step, items, ...rest) => {
      if (step === PLACE_SATELLITE) placed += items.length
      return runHere(step, items, ...rest)
    }
    const refusal = await placeFleet(resolved(RING), run, NO_HISTORY).catch((error) => error)
    expect(placed).toBe(6)
    const [, days] = /^horizonDays .* limit is 600; plan at most (\d+) days/.exec(refusal.message)

    const { burns } = await planOf({ ...RING, horizonDays: Number(days) })
    expect(burns.length).toBeGreaterThan(0)
    expect(burns.length).toBeLessThanOrEqual(600)
  },
)
