import { toElements } from '../../../astro/orbits/elements'
import { planeRotation } from '../../../astro/orbits/OrbitState'
import type { Cycle } from '../../scheduling/schedule'
import type { BurnPlacer } from '../../targeting/BurnPlacer'
import {
  planeChanges,
  turnAngleRad,
  turnsBetween,
  type PlaneChange,
} from '../../targeting/planeChange'

/** The paper's correction: one impulse where the old plane meets the new (Eqs. 17 and 27). */
export function turnPlane(pilot: BurnPlacer, cycle: Cycle): void {
  const { course } = pilot
  const fixed = course.fixedAhead(cycle.campaign, 'raan')
  if (fixed.length > 0) {
    course.flyFixedUntil(Math.max(...fixed))
    const last = course.maneuvers.findLast(({ kind }) => kind === 'raan')
    if (last?.standing === 'approved') {
      pilot.judgeTurn(last, cycle)
      return
    }
  }
  if (!pilot.owesTurn(cycle)) return

  const id = course.nextId(cycle.campaign, 'raan')
  let changes: PlaneChange[] = []
  const pass = pilot.findPass(id, cycle, (state) => {
    changes = planeChanges(toElements(state), pilot.owedRad)
    return changes.map((change) => change.argumentOfLatitudeRad)
  })
  if (!pass) return
  const { before, place, wish } = pass
  const turnsFromOther =
    changes.length > 1 ? turnsBetween(changes[1 - place], changes[place], toElements(before)) : null
  pilot.wishes.push({ ...wish, otherSideS: turnsFromOther && turnsFromOther * pilot.periodS })
  pilot.fly(id, { before, deltaVKmps: planeRotation(before, turnAngleRad(before, pilot.owedRad)) })
}
