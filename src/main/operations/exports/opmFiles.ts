/** For each satellite, the burns still to fly and the planned state just before the first. */
import type { BurnReport } from '../../../shared/plan'
import type { Spacecraft } from '../../../shared/scenario'
import type { Dynamics } from '../../astro/forces/ForceModel'
import { parseForces } from '../../astro/forces/forceTable'
import { norm } from '../../astro/math/vector'
import type { OrbitState } from '../../astro/orbits/OrbitState'
import {
  formatUtc,
  later,
  parseUtc,
  roundToMillisecond,
  type Instant,
} from '../../astro/time/Instant'
import { describeFiring } from '../../formats/exports/firing'
import { writeOpm, type OpmManeuver, type OpmSolarPressure } from '../../formats/exports/opm'
import type { JobOptions } from '../../jobs/job'
import { gaugedAt } from '../../planning/fuel/ledger'
import { propellantFor } from '../../planning/fuel/rocket'
import type { Fleet } from '../plans/Fleet'
import { isApproved, type Mention } from './cautions'
import { flyItineraries, PlannedFlight, type FlownImpulse } from './PlannedFlight'
import type { ExportedFile, Selection } from './Selection'
import { messageHeadersOf } from './messageHeaders'

type ListedManeuver = Mention & Omit<OpmManeuver, 'propellantKg'>

/** All of a message that is known before its state is flown. */
interface Outline {
  readonly flight: PlannedFlight
  readonly epoch: Instant
  readonly maneuvers: readonly ListedManeuver[]
  readonly omitted: readonly FlownImpulse[]
  readonly superseded: readonly Mention[]
  /** The plan's first impulse after the message's last. */
  readonly next?: FlownImpulse
}

/** How long before its first burn an OPM gives the state. */
const LEAD_S = 30
/** The last digit of MASS. */
const SAME_MASS_KG = 1e-4

export async function opmFiles(selection: Selection, options: JobOptions): Promise<ExportedFile[]> {
  const { fleet, request } = selection
  selection.checkHasBurns()
  const open = selection.burns.filter(({ id }) => fleet.logbook.isOpen(id))
  const outlines = selection.satellites.flatMap((id) => {
    const burns = open.filter(({ satellite }) => satellite === id)
    if (burns.length === 0 && open.length > 0) return []
    return selection.inRevision(() => outlineOf(selection, new PlannedFlight(fleet, id), burns))
  })
  // The burns were sized for the plan's own state, so the message keeps that whatever is approved.
  const itineraries = outlines.map(({ flight, epoch }) =>
    flight.itinerary({ from: epoch, to: epoch }, LEAD_S, false),
  )
  const sampled = await flyItineraries(fleet, itineraries, options)

  const headerOf = messageHeadersOf(selection)
  return outlines.map((outline, index) => {
    const { flight, epoch, maneuvers, omitted, superseded } = outline
    const { segments, missKm } = sampled[index]
    const [[state]] = segments
    const { flown } = itineraries[index]
    const { spacecraft } = fleet.account(flight.satellite)
    const tankKg = tankAt(fleet, flight.satellite, epoch)
    const massKg = spacecraft.dryMassKg + tankKg
    const message = {
      ...headerOf(flight, { listed: maneuvers, flown, omitted, superseded, missKm }),
      state,
      stateComments: selection.inRevision(() => describeGaps(outline)),
      massKg,
      pressure: pressureOf(flight.spec, state, massKg),
      maneuvers: withPropellant(maneuvers, tankKg, spacecraft),
    }
    return {
      name: `${flight.satellite}.opm${request.xml ? '.xml' : ''}`,
      text: selection.inRevision(() => writeOpm(message, request.xml ?? false)),
    }
  })
}

/** To fly as the plan does, a message needs every impulse from its state to its last burn. */
function outlineOf(
  selection: Selection,
  flight: PlannedFlight,
  burns: readonly BurnReport[],
): Outline {
  const { fleet, request } = selection
  const asked = burns.map(toManeuver)
  const last = asked.at(-1)?.epoch ?? selection.present()
  // A message has one state, so it cannot reach back past a restart from an observed orbit.
  const restart = flight.observations.findLast((epoch) => epoch < last) ?? -Infinity
  const kept = asked.filter(({ epoch }) => epoch > restart)
  const wanted = kept.length > 0 ? roundToMillisecond(later(kept[0].epoch, -LEAD_S)) : last
  const epoch = Math.max(fleet.plan.summary.start, restart, wanted) as Instant

  const askedIds = new Set(asked.map(({ id }) => id))
  const others = flight.impulses.filter(({ id }) => !askedIds.has(id))
  const between = others.filter((each) => each.epoch >= epoch && each.epoch < last)
  const isWanted = (impulse: FlownImpulse): boolean =>
    isApproved(impulse) || (impulse.status === 'planned' && !request.approvedOnly)
  const added = between.filter(isWanted).map((impulse): ListedManeuver => {
    const { id, status } = impulse
    if (status === 'planned' || status === 'approved')
      return toManeuver(fleet.report(fleet.burn(id)))
    return {
      ...impulse,
      comments: [`${id}: ${status}`, 'Already in the log: fly it, but do not command it'],
    }
  })
  return {
    flight,
    epoch,
    maneuvers: [...kept, ...added].sort((a, b) => a.epoch - b.epoch),
    omitted: between.filter((impulse) => !isWanted(impulse)),
    superseded: asked.slice(0, asked.length - kept.length),
    next: others.find((each) => each.epoch >= last),
  }
}

function toManeuver(burn: BurnReport): ListedManeuver {
  const { id, status, funded } = burn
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
    epoch: parseUtc(burn.epoch),
    deltaVRtnMps: burn.deltaVRtnMps,
    comments: [
      `${id}: ${marks.filter(Boolean).join(', ')}`,
      `Command ${burn.commandedDeltaVMps.toFixed(5)} m/s, about ${burn.durationS.toFixed(3)} s centred on the epoch`,
      describeFiring(burn),
      ...burn.conflicts.map(({ message }) => `Conflict: ${message}`),
    ],
  }
}

/** Where a flight of the message parts from the plan. */
function describeGaps({ omitted, next }: Outline): string[] {
  const gaps = omitted.map(
    ({ id, status, epoch, deltaVRtnMps }) =>
      `Left out: ${id} (${status}) at ${formatUtc(epoch)}, RTN ${deltaVRtnMps.map((mps) => (mps / 1000).toFixed(12)).join(' ')} km/s`,
  )
  return next
    ? [...gaps, `The plan's next maneuver, not in this file, is at ${formatUtc(next.epoch)}`]
    : gaps
}

/** What the ledger has by then, less the burns before then that are still to be recorded. */
function tankAt(fleet: Fleet, satellite: string, epoch: Instant): number {
  const { lines, spacecraft } = fleet.account(satellite)
  const past = lines.filter(({ entry }) => entry.epoch < epoch)
  const gauged = gaugedAt(past)
  return fleet
    .maneuversOf(satellite)
    .filter((burn) => fleet.logbook.isOpen(burn.id) && burn.epoch > gauged && burn.epoch < epoch)
    .reduce(
      (tankKg, { deltaVMps }) => tankKg - drawnKg(deltaVMps, tankKg, spacecraft),
      past.at(-1)?.funding.propellantLeftKg ?? spacecraft.propellantKg,
    )
}

function withPropellant(
  maneuvers: readonly ListedManeuver[],
  tankKg: number,
  spacecraft: Spacecraft,
): OpmManeuver[] {
  return maneuvers.map((maneuver) => {
    const propellantKg = drawnKg(norm(maneuver.deltaVRtnMps), tankKg, spacecraft)
    tankKg -= propellantKg
    return { ...maneuver, propellantKg }
  })
}

/** As in the plan's flight, an unfunded burn empties the tank and takes no more. */
function drawnKg(deltaVMps: number, tankKg: number, spacecraft: Spacecraft): number {
  return Math.min(tankKg, propellantFor(deltaVMps, tankKg, spacecraft))
}

/**
 * The plan's flight loses mass only to impulses, and the ledger to other uses too. The message has
 * the ledger's mass, so its coefficient is scaled to keep Cr A / m as the plan flew it.
 */
function pressureOf(spec: Dynamics, state: OrbitState, massKg: number): OpmSolarPressure | null {
  if (!parseForces(spec.forces)?.includes('pressure')) return null
  const { areaM2, reflectivity, yBiasNmps2 } = spec.body
  const flownKg = state.massKg ?? spec.body.massKg
  const comments =
    Math.abs(massKg - flownKg) > SAME_MASS_KG
      ? [
          `The plan flew a coefficient of ${reflectivity} at ${flownKg.toFixed(4)} kg; it is scaled here to give the same acceleration`,
        ]
      : []
  return { areaM2, reflectivity: (reflectivity * massKg) / flownKg, yBiasNmps2, comments }
}
