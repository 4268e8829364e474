import { describeHold } from '../../../shared/burnKinds'
import type { BurnReport } from '../../../shared/plan'
import { scale } from '../../astro/math/vector'
import { later, parseUtc, type Instant } from '../../astro/time/Instant'
import { describeFiring } from '../../formats/exports/firing'
import type { OpmManeuver } from '../../formats/exports/opm'
import { deltaVMpsOf } from '../../planning/model/Maneuver'
import type { Mention } from './cautions'
import type { FlownManeuver, PlannedFlight } from './PlannedFlight'

/** A maneuver as an OPM lists it, but for its propellant, which depends on those before it. */
export type ListedManeuver = Mention &
  Omit<OpmManeuver, 'propellantKg'> & { readonly epoch: Instant }

const FINITE_NOTE = 'MAN_DV is the delta-v spent at constant thrust and mass flow, along the thrust'

/** A burn that is still to fly, with the duration that the ledger now gives it. */
export function listBurn(burn: BurnReport, flight: PlannedFlight): ListedManeuver {
  const { id, status, funded, thrustFrame } = burn
  const epoch = parseUtc(burn.epoch)
  // The ledger gives none to a burn that a later gauging has paid for.
  const flownS = flight.maneuvers.find((each) => each.id === id)?.firing?.durationS ?? 0
  const durationS = thrustFrame ? burn.durationS || flownS : 0
  const marks = [
    status,
    burn.overdue && 'overdue',
    burn.simulated && 'simulated',
    !funded && 'unfunded',
  ]
  return {
    id,
    status,
    funded,
    epoch,
    ignition: later(epoch, -durationS / 2),
    durationS,
    frame: thrustFrame ?? 'rtn',
    deltaVMps: thrustFrame === 'gcrf' ? burn.deltaVGcrfMps : burn.deltaVRtnMps,
    comments: [
      `${id}: ${marks.filter(Boolean).join(', ')}`,
      `Command ${burn.commandedDeltaVMps.toFixed(5)} m/s, about ${burn.durationS.toFixed(3)} s centred on ${thrustFrame ? burn.epoch : 'the epoch'}`,
      describeFiring(burn),
      ...(thrustFrame ? [FINITE_NOTE] : []),
      ...burn.conflicts.map(({ message }) => `Conflict: ${message}`),
    ],
  }
}

/** A maneuver of the log, as the plan flew it. */
export function listRecord({
  id,
  status,
  epoch,
  deltaVRtnMps,
  firing,
}: FlownManeuver): ListedManeuver {
  const comments = [`${id}: ${status}`, 'Already in the log: fly it, but do not command it']
  if (!firing)
    return {
      id,
      status,
      epoch,
      ignition: epoch,
      durationS: 0,
      frame: 'rtn',
      deltaVMps: deltaVRtnMps,
      comments,
    }
  const { ignition, durationS, frame, direction } = firing
  return {
    id,
    status,
    epoch,
    ignition,
    durationS,
    frame,
    deltaVMps: scale(direction, deltaVMpsOf(firing)),
    comments: [...comments, `${FINITE_NOTE}, ${describeHold(frame)}`],
  }
}
