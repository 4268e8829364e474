import { expect, test } from 'vitest'
import { propagatorOf } from '../../../../test/support/propagation'
import { draft, runHere } from '../../../../test/support/scenarios'
import { currentEnvironment } from '../../astro/environment/Environment'
import { degrees, radians, wrapSigned } from '../../astro/math/angles'
import { meanArgumentOfLatitudeRad, toElements } from '../../astro/orbits/elements'
import { planConstellation } from '../planner/planConstellation'
import { checkScenario } from '../scenario/checkScenario'
import { ResolvedScenario } from '../scenario/ResolvedScenario'
import { generateSlots } from './generateSlots'

test('the planner holds slots that form no lattice, each in a box of its own', async () => {
  const rates = { raanRateDegPerDay: -0.0259, phaseRateDegPerDay: 613.7 }
  const source = checkScenario({
    ...draft({
      horizonDays: 200,
      lattice: '1/1/0',
      orbit: { elements: 'mean', ...rates },
      strategy: { kind: 'in-plane' },
    }),
    box: { alongTrackDeg: 0.5 },
  })
  const [pattern] = generateSlots(source)
  const slots = [
    [0, 0, 0.5],
    [31, 17, 0.5],
    [140, 250, 1],
  ].map(([raanDeg, phaseDeg, alongTrackDeg], plane) => ({
    ...pattern,
    id: `S${plane}`,
    plane,
    elements: { ...pattern.elements, raanRad: radians(raanDeg), meanAnomalyRad: radians(phaseDeg) },
    box: { alongTrackDeg },
  }))
  const plan = await planConstellation(
    new ResolvedScenario(source, currentEnvironment(), () => slots),
    runHere,
  )

  expect(plan.satellites.map(({ id, leavesBox }) => [id, leavesBox])).toEqual([
    ['S0', null],
    ['S1', null],
    ['S2', null],
  ])
  for (const [index, { id, initial }] of plan.satellites.entries()) {
    const burns = plan.burns.filter(({ satellite }) => satellite === id)
    const end = toElements(
      propagatorOf({ forces: 'j2' }).propagate(initial, burns).stateAt(plan.end),
    )
    const wantedRad = slots[index].elements.meanAnomalyRad + radians(200 * rates.phaseRateDegPerDay)
    const aheadDeg = degrees(wrapSigned(meanArgumentOfLatitudeRad(end) - wantedRad))
    expect(Math.abs(aheadDeg)).toBeLessThan(slots[index].box.alongTrackDeg)
  }
})
