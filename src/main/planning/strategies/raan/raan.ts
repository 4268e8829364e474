import { toElements } from '../../../astro/orbits/elements'
import { planeRotation } from '../../../astro/orbits/OrbitState'
import { candidateAt, totalDeltaVMps } from '../../model/Maneuver'
import type { Cycle } from '../../scheduling/schedule'
import type { BurnPlacer } from '../../targeting/BurnPlacer'
import {
  planeChanges,
  turnAngleRad,
  turnsBetween,
  type PlaneChange,
} from '../../targeting/planeChange'
import { targetPlaneChange } from '../../targeting/targetFinite'
import { trim } from '../../targeting/trim'
import { PLANE_TURNING } from '../planeTurning'
import type { Strategy } from '../Strategy'

/** A plane change that takes back less than this part of its own size hardly moves the track. */
const MIN_TRACK_RETURN = 0.1

export const RAAN_STRATEGY: Strategy = {
  ...PLANE_TURNING,
  title: 'Plane change (raan)',
  summary: "The paper's correction: one impulse turns Ω.",
  mainBurn: 'raan',
  periodic: { burnsPerCorrection: 1, minRevolutionsApart: 4 },
  correct(placer, cycle) {
    turnPlane(placer, cycle)
    trim(placer, cycle)
  },
  extrapolate(end) {
    // The last finite burn shows the loss that later ones will have.
    const last = end.maneuvers.findLast(({ kind, attempt }) => kind === 'raan' && attempt === 1)
    return PLANE_TURNING.extrapolate(end, last?.firing ? totalDeltaVMps([last]) : 0)
  },
  adviceOnExit(plan) {
    // Turning Ω also moves the satellite back along its orbit, by ΔΩ cos i.
    const { elements, repeat } = plan.scenario.referenceSlot
    const daysPerRevolution = repeat ? repeat.siderealDays / repeat.revolutions : 0
    const trackReturn = 1 - Math.cos(elements.inclinationRad) * daysPerRevolution
    return trackReturn < MIN_TRACK_RETURN
      ? 'On this orbit a plane change moves the satellite along its track as far as it moves the node, ' +
          'so it takes back little or nothing. Use the in-plane strategy.'
      : PLANE_TURNING.adviceOnExit(plan)
  },
}

/** The paper's correction: one impulse where the old plane meets the new (Eqs. 17 and 27). */
function turnPlane(placer: BurnPlacer, cycle: Cycle): void {
  const { sequence } = placer
  const committed = sequence.committedAhead(cycle.campaign, 'raan')
  if (committed.length > 0) {
    sequence.advanceTo(Math.max(...committed))
    const last = sequence.maneuvers.findLast(({ kind }) => kind === 'raan')
    if (last && sequence.statusOf(last) === 'approved') {
      placer.checkApprovedTurn(last, cycle)
      return
    }
  }
  if (!placer.owesTurn(cycle)) return

  const key = sequence.nextKey(cycle.campaign, 'raan')
  let changes: PlaneChange[] = []
  const pass = placer.findPass(key, cycle, (state) => {
    changes = planeChanges(toElements(state), placer.owedRad)
    return changes.map((change) => change.argumentOfLatitudeRad)
  })
  if (!pass) return
  const { before, index, window } = pass
  const turnsFromOther =
    changes.length > 1 ? turnsBetween(changes[1 - index], changes[index], toElements(before)) : null
  placer.windows.push({ ...window, otherSideS: turnsFromOther && turnsFromOther * placer.periodS })
  const deltaVKmps = planeRotation(before, turnAngleRad(before, placer.owedRad))
  placer.add(key, targetPlaneChange(sequence, candidateAt(before, deltaVKmps)))
}
