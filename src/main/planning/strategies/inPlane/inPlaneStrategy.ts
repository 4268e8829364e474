import { LIMITS } from '../../../../shared/limits'
import { later } from '../../../astro/time/Instant'
import { fastestDrifting } from '../../model/PlacedFleet'
import { periodicSchedule } from '../../scheduling/schedule'
import { trackResponseRadPerKmps } from '../../targeting/targetTrim'
import { missingTrackBox } from '../planeTurning'
import type { Strategy } from '../Strategy'
import { MIN_REVOLUTIONS_APART, type InPlaneCorrection } from './fleetCourse'
import { rephase } from './inPlane'
import { maxCorrections, scheduleInPlane } from './scheduleInPlane'

export const IN_PLANE_STRATEGY: Strategy<InPlaneCorrection> = {
  title: 'Tangential (in-plane)',
  summary: 'Small burns along the orbit change its period.',
  turnsPlane: false,
  mainBurn: 'in-plane',
  burnsPerCorrection: null,
  minRevolutionsApart: MIN_REVOLUTIONS_APART,

  validate: ({ box }) =>
    (box.trackDeg ?? box.alongTrackDeg) ? [] : [missingTrackBox('give alongTrackDeg')],

  async schedule(fleet, services) {
    const { scenario, satellites, history, driftRadPerS } = fleet
    const added = await scheduleInPlane(fleet, satellites.length, services)
    const schedule = periodicSchedule(scenario, driftRadPerS, history)
    return { ...schedule, corrections: [...history.begun, ...added], following: null }
  },

  async checkSample(sample, satellites, services) {
    if (satellites * maxCorrections(sample) > LIMITS.burns)
      await scheduleInPlane(sample, satellites, services)
  },

  correct: (placer, cycle) => rephase(placer, cycle, cycle.aim, cycle.beyond),
  capturedBy: ({ aim }) => aim.epoch,

  /** The one burn that stops the fastest drift. */
  preview(fleet) {
    const { initial } = fastestDrifting(fleet)
    const responseRadPerKmps = trackResponseRadPerKmps(initial, later(initial.epoch, 1))
    return {
      corrections: Math.min(
        1,
        periodicSchedule(fleet.scenario, fleet.driftRadPerS).corrections.length,
      ),
      correctionDeltaVMps: Math.abs((1000 * fleet.driftRadPerS) / responseRadPerKmps),
    }
  },

  adviceOnExit: ({ scenario: { box } }) =>
    box.trackDeg && box.alongTrackDeg
      ? 'Where the two boxes cannot both be held, the track comes first. Widen one, or drop it.'
      : "Widen the box, or lower the thruster's smallest impulse. If burns were missed, see in the Lattice view whether later ones bring it back.",
}
