/** For each satellite, the burns still to fly and the planned state just before the first. */
import type { BurnReport } from '../../../shared/plan'
import type { Spacecraft } from '../../../shared/scenario'
import type { Dynamics } from '../../astro/forces/ForceModel'
import { dragOf } from '../../astro/forces/drag'
import { parseForces } from '../../astro/forces/forceTable'
import { norm } from '../../astro/math/vector'
import { cutoffOf, isLit } from '../../astro/orbits/FiniteBurn'
import { formatUtc, later, roundToMillisecond, type Instant } from '../../astro/time/Instant'
import { writeOpm, type OpmManeuver, type OpmSpacecraft } from '../../formats/exports/opm'
import type { JobOptions } from '../../jobs/job'
import { gaugedAt } from '../../planning/fuel/ledger'
import { propellantFor } from '../../planning/fuel/rocket'
import type { Fleet } from '../plans/Fleet'
import { isApproved, type Mention } from './cautions'
import { listBurn, listRecord, type ListedManeuver } from './ListedManeuver'
import { flyItineraries, PlannedFlight, type FlownManeuver } from './PlannedFlight'
import type { ExportedFile, Selection } from './Selection'
import { messageHeadersOf } from './messageHeaders'

/** All of a message that is known before its state is flown. */
interface Outline {
  readonly flight: PlannedFlight
  readonly epoch: Instant
  readonly maneuvers: readonly ListedManeuver[]
  readonly omitted: readonly FlownManeuver[]
  readonly superseded: readonly Mention[]
  /** The plan's first maneuver after the message's last. */
  readonly next?: FlownManeuver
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
    // A finite burn brings the flight's mass up to date as it ignites.
    const first = flight.maneuvers.find(({ id }) => id === maneuvers.at(0)?.id)
    const flownKg = first?.firing?.massKg ?? state.massKg ?? flight.spec.body.massKg
    const message = {
      ...headerOf(flight, { listed: maneuvers, flown, omitted, superseded, missKm }),
      state,
      stateComments: selection.inRevision(() => describeGaps(outline)),
      spacecraft: spacecraftOf(flight.spec, flownKg, spacecraft.dryMassKg + tankKg),
      maneuvers: inSequence(maneuvers, tankKg, spacecraft),
    }
    return {
      name: `${flight.satellite}.opm${request.xml ? '.xml' : ''}`,
      text: selection.inRevision(() => writeOpm(message, request.xml ?? false)),
    }
  })
}

/** To fly as the plan does, a message needs every maneuver from its state to its last burn. */
function outlineOf(
  selection: Selection,
  flight: PlannedFlight,
  burns: readonly BurnReport[],
): Outline {
  const { fleet, request } = selection
  const asked = burns.map((burn) => listBurn(burn, flight))
  const last = asked.at(-1)?.epoch ?? selection.present()
  // A message has one state, so it cannot reach back past a restart from an observed orbit.
  const restart = flight.observations.findLast((epoch) => epoch < last) ?? -Infinity
  const kept = asked.filter(({ ignition }) => ignition > restart)
  const wanted = kept.length > 0 ? roundToMillisecond(later(kept[0].ignition, -LEAD_S)) : last
  // Nor can it begin in the middle of a burn.
  const epoch = flight.maneuvers.reduce(
    (at, { id, firing }) =>
      firing && isLit(firing, at) && !kept.some((each) => each.id === id) ? cutoffOf(firing) : at,
    Math.max(fleet.plan.summary.start, restart, wanted) as Instant,
  )

  const askedIds = new Set(asked.map(({ id }) => id))
  const others = flight.maneuvers.filter(({ id }) => !askedIds.has(id))
  const between = others.filter((each) => each.epoch >= epoch && each.epoch < last)
  const isWanted = (each: FlownManeuver): boolean =>
    isApproved(each) || (each.status === 'planned' && !request.approvedOnly)
  const added = between
    .filter(isWanted)
    .map((each) =>
      each.status === 'planned' || each.status === 'approved'
        ? listBurn(fleet.report(fleet.burn(each.id)), flight)
        : listRecord(each),
    )
  return {
    flight,
    epoch,
    maneuvers: [...kept, ...added]
      .sort((a, b) => a.epoch - b.epoch)
      .map((each) => ({ ...each, ignition: Math.max(epoch, each.ignition) as Instant })),
    omitted: between.filter((each) => !isWanted(each)),
    superseded: asked.slice(0, asked.length - kept.length),
    next: others.find((each) => each.epoch >= last),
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

/** As in the plan's flight, a burn that overlaps the one before waits for its cut-off. */
function inSequence(
  maneuvers: readonly ListedManeuver[],
  tankKg: number,
  spacecraft: Spacecraft,
): OpmManeuver[] {
  let busyUntil = -Infinity
  return maneuvers.map((maneuver) => {
    const propellantKg = drawnKg(norm(maneuver.deltaVMps), tankKg, spacecraft)
    const ignition = Math.max(busyUntil, maneuver.ignition) as Instant
    tankKg -= propellantKg
    busyUntil = ignition + maneuver.durationS
    return { ...maneuver, ignition, propellantKg }
  })
}

/** As in the plan's flight, an unfunded burn empties the tank and takes no more. */
function drawnKg(deltaVMps: number, tankKg: number, spacecraft: Spacecraft): number {
  return Math.min(tankKg, propellantFor(deltaVMps, tankKg, spacecraft))
}

/**
 * The plan's flight loses mass only to maneuvers, and the ledger to other uses too. The message has
 * the ledger's mass, so its coefficients are scaled to keep Cr A / m and Cd A / m as the plan flew them.
 */
function spacecraftOf({ forces, body }: Dynamics, flownKg: number, massKg: number): OpmSpacecraft {
  const parts = parseForces(forces) ?? []
  const [hasPressure, hasDrag] = ['pressure', 'drag'].map((part) => parts.includes(part))
  const { areaM2, reflectivity, yBiasNmps2, radialPressureNmps2 } = body
  const { dragAreaM2, dragCoefficient } = dragOf(body)
  const scaled = (coefficient: number): number => (coefficient * massKg) / flownKg
  const comments = [
    hasPressure && `coefficient of ${reflectivity}`,
    hasDrag && `drag coefficient of ${dragCoefficient}`,
  ]
    .filter((flown) => flown !== false)
    .map(
      (flown) =>
        `The plan flew a ${flown} at ${flownKg.toFixed(4)} kg; it is scaled here to give the same acceleration`,
    )
  return {
    massKg,
    pressure: hasPressure
      ? { areaM2, reflectivity: scaled(reflectivity), yBiasNmps2, radialPressureNmps2 }
      : null,
    drag: hasDrag ? { areaM2: dragAreaM2, coefficient: scaled(dragCoefficient) } : null,
    comments: Math.abs(massKg - flownKg) > SAME_MASS_KG ? comments : [],
  }
}
