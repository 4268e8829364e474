import { expect, test } from 'vitest'
import { runHere } from '../../../../../test/support/scenarios'
import { add, scale, unit } from '../../../astro/math/vector'
import { argumentOfLatitudeRad, toElements } from '../../../astro/orbits/elements'
import { afterImpulse, orbitNormal } from '../../../astro/orbits/OrbitState'
import { NO_HISTORY } from '../../log/History'
import { placeFleet } from '../../planner/placeFleet'
import { checkScenario } from '../../scenario/checkScenario'
import { resolveScenario } from '../../scenario/resolveScenario'
import { controlsOf, withEffect } from './Control'
import { NO_EFFECT, plus } from './LinearModel'

const mean = (semiMajorAxisKm, eccentricity, inclinationDeg) => ({
  elements: 'mean',
  semiMajorAxisKm,
  eccentricity,
  inclinationDeg,
  argumentOfPerigeeDeg: 250,
  raanDeg: 40,
  meanAnomalyDeg: 70,
})

test.each([
  ['sun-synchronous', mean(7178, 0.001, 98.6)],
  ['eccentric', mean(20_000, 0.4, 50)],
  ['low and equatorial', mean(7400, 0.002, 1)],
  ['retrograde and equatorial', mean(9000, 0.002, 179)],
])('predicts what an impulse does to an orbit that is %s, 100 revolutions on', async (_, orbit) => {
  const spacecraft = { dryMassKg: 100, propellantKg: 10, ispS: 200, thrustN: 1 }
  const draft = { name: 'One', epoch: '2027-01-01', horizonDays: 1, orbit, spacecraft }
  const scenario = resolveScenario(
    checkScenario({ ...draft, box: { alongTrackDeg: 1 }, strategy: { kind: 'optimal' } }),
  )
  const [satellite] = (await placeFleet(scenario, runHere, NO_HISTORY)).satellites
  const propagator = scenario.propagatorOf()
  const [control] = controlsOf(satellite, propagator, true, null)
  const { meter, model } = control
  const measure = (from, turns) =>
    meter.measure(propagator.coast(from), satellite.initial.epoch + turns * meter.periodS, {
      phaseRad: 0,
      raanRad: 0,
    })

  const now = measure(satellite.initial, 1)
  const before = propagator.coast(satellite.initial).stateAt(now.epoch)
  const elements = toElements(before)
  const nodeRad = satellite.slot.isEquatorial
    ? Math.sign(Math.cos(elements.inclinationRad)) * elements.raanRad
    : 0
  const point = { orbit: now, angleRad: argumentOfLatitudeRad(elements) + nodeRad, efficiency: 1 }
  const [alongMps, acrossMps] = [0.05, 0.5]
  const deltaVMps = add(
    scale(unit(before.velocityKmps), alongMps),
    scale(orbitNormal(before), acrossMps),
  )
  const effect = plus(
    plus(NO_EFFECT, alongMps, model.tangential(point)),
    acrossMps,
    model.normal(point),
  )

  const [unburned, flown] = [before, afterImpulse(before, scale(deltaVMps, 1e-3))].map((from) =>
    measure(from, 101),
  )
  const predicted = withEffect(unburned, effect, control)
  for (const [names, tolerance] of [
    [['aheadRad'], 0.015],
    [['raanRad'], 0.03],
    [['inclinationXRad', 'inclinationYRad'], 0.03],
    // The model leaves out the change in the perigee's rate, which matters only on an eccentric orbit.
    ...(orbit.eccentricity < 0.1 ? [[['eccentricityX', 'eccentricityY'], 0.25]] : []),
  ]) {
    const distance = (a, b) => Math.hypot(...names.map((name) => a[name] - b[name]))
    expect(distance(predicted, flown), names[0]).toBeLessThanOrEqual(
      tolerance * distance(flown, unburned),
    )
  }
})
