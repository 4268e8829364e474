import { expect, test } from 'vitest'
import { OREKIT_BODY } from '../../../../test/support/orekit'
import { orbitAt, propagatorOf } from '../../../../test/support/propagation'
import { findEclipses } from '../environment/eclipse'
import { distance } from '../math/vector'
import { conicOf } from '../orbits/elements'
import { DAY_S, parseUtc } from '../time/Instant'
import { KsIntegrator } from './KsIntegrator'
import { regularisedSteps, stepSizeS } from './stepSize'
import { StormerIntegrator } from './StormerIntegrator'

const epoch = parseUtc('2026-03-10')
const transfer = orbitAt(epoch, [24_400, 0.725, 27, 0, 178, 200])
const propagatorFor = (forces, areaM2 = 13) =>
  propagatorOf({ forces, body: { ...OREKIT_BODY, areaM2 } })
const forceOf = ({ forces }, state) => forces.forceAbove(conicOf(state).perigeeRadiusKm)
const fixedStep = (propagator, state) =>
  new StormerIntegrator(
    state,
    forceOf(propagator, state),
    stepSizeS(state, propagator.forces) / 3,
    OREKIT_BODY.massKg,
  )

test.each(['full', 'precise', 'point+moon', 'j2+drag'])(
  'under %s it agrees with a fine fixed step, between steps too',
  (forces) => {
    const propagator = propagatorFor(forces)
    expect(regularisedSteps(transfer, propagator.forces)).not.toBeNull()
    const [coast, reference] = [propagator.coast(transfer), fixedStep(propagator, transfer)]
    for (let elapsedS = 7; elapsedS < 3 * DAY_S; elapsedS += 1013) {
      const [flown, exact] = [coast, reference].map((each) => each.stateAt(epoch + elapsedS))
      expect(distance(flown.positionKm, exact.positionKm)).toBeLessThan(1e-3)
      expect(distance(flown.velocityKmps, exact.velocityKmps)).toBeLessThan(1e-6)
    }
  },
)

test('it keeps 99.9% of the effect of the shadow, even if restarted in the penumbra', () => {
  const [shaded, end] = [propagatorFor('j2+pressure+shadow', 400), epoch + 10 * DAY_S]
  const [eclipse] = findEclipses(shaded.coast(transfer), epoch, end, shaded.forces.environment)
  const [exact, unshaded, straight, restarted] = [
    fixedStep(shaded, transfer),
    propagatorFor('j2+pressure', 400).coast(transfer),
    shaded.coast(transfer),
    shaded.coast(shaded.coast(transfer).stateAt(eclipse.from + 5)),
  ].map((each) => each.stateAt(end).positionKm)
  for (const km of [straight, restarted])
    expect(distance(km, exact)).toBeLessThan(1e-3 * distance(unshaded, exact))
})

test('what else is asked for never changes an answer', () => {
  const force = forceOf(propagatorFor('full'), transfer)
  const [fresh, used] = [0, 1].map(
    () => new KsIntegrator(transfer, force, 150, 1, OREKIT_BODY.massKg),
  )
  for (const days of [0.3, 9, 8.9]) used.stateAt(epoch + days * DAY_S)
  expect(used.stateAt(epoch + 2 * DAY_S)).toEqual(fresh.stateAt(epoch + 2 * DAY_S))
})
