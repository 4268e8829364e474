import { parseForces } from '../../shared/forces'
import type { Conflict, Warning } from '../../shared/plan'
import type { Encounter } from '../../shared/views'
import { radians } from '../astro/angles'
import { EARTH } from '../astro/earth'
import { DAY_S, formatUtc, type Instant } from '../astro/time'
import { collisionWarning } from './design/closestPair'
import type { History } from './log/history'
import { seenStates } from './members'
import { isLong, type Plan } from './Plan'
import { greatestMagnitude, toReadings } from './series'
import { BOX_ALLOWANCE, exitOf } from './verification'

type Findings = Omit<Plan, 'warnings'>

const LATTICE_LIMIT_DEG = 1
const USUAL_PLANE_LIMIT_DEG = 2
const DRAG_HEIGHT_KM = 1500
/** A plane change that takes back less of the track than this hardly works. */
const LEAST_RETURN = 0.1

/** One warning for each kind of trouble, however many satellites share it, the worst first. */
export function findWarnings(
  plan: Findings,
  history: History,
  closest: Encounter | null,
): Warning[] {
  return [
    () => collisionWarning(closest),
    otherOrbit,
    boxLeft,
    unfunded,
    misfit,
    conflict,
    otherSpacecraft,
    outOfSlot,
    planeLimit,
    assumedFuel,
    latticeError,
    longBurn,
    noDrag,
  ].flatMap((find) => find(plan, history) ?? [])
}

function boxLeft(plan: Findings): Warning | null {
  const { scenario, satellites } = plan
  const exits = satellites
    .flatMap(({ id, leavesBox }) => (leavesBox === null ? [] : [{ id, epoch: leavesBox }]))
    .sort((a, b) => a.epoch - b.epoch)
  if (exits.length === 0) return null
  const { trackDeg = Infinity, alongTrackDeg = Infinity } = scenario.box
  const worstTrackDeg = greatestMagnitude(satellites.map((each) => each.maxTrackDeg))
  const [box, worstDeg] =
    worstTrackDeg > trackDeg * BOX_ALLOWANCE
      ? [`${trackDeg}° box`, worstTrackDeg]
      : [
          `${alongTrackDeg}° slot box`,
          greatestMagnitude(plan.flights.map(({ phaseDeg }) => greatestMagnitude(phaseDeg.values))),
        ]
  return {
    code: 'box-left',
    severity: 'serious',
    message:
      `${exits[0].id} leaves the ${box} on ${dateOf(exits[0].epoch)}. ` +
      `In all, ${exits.length} of ${satellites.length} satellites leave it, ` +
      `and one strays as far as ${worstDeg.toPrecision(4)}°.`,
    advice: adviceOnExit(plan),
    epoch: formatUtc(exits[0].epoch),
  }
}

function adviceOnExit({ scenario, intervalDays, lastEntryId }: Findings): string {
  const { orbit, repeat, box, strategy, spacecraft } = scenario
  const takenBack =
    1 - (Math.cos(radians(orbit.inclinationDeg)) * repeat.siderealDays) / repeat.revolutions
  const speedMps = 1000 * Math.sqrt(EARTH.muKm3PerS2 / orbit.semiMajorAxisKm)
  const coarsenessRad =
    ((3 * spacecraft.minimumDeltaVMps) / speedMps) *
    EARTH.rotationRadPerS *
    (intervalDays ?? 0) *
    DAY_S
  if (strategy.kind === 'in-plane' && box.trackDeg && box.alongTrackDeg)
    return 'Where the two boxes cannot both be held, the track comes first. Widen one, or drop it.'
  if (strategy.kind === 'in-plane') {
    return "Widen the box, or lower the thruster's smallest impulse. If burns were missed, see in the Lattice view whether later ones bring it back."
  }
  if (strategy.kind === 'raan' && takenBack < LEAST_RETURN) {
    return (
      'On this orbit a plane change moves the satellite along its track as far as it moves the node, ' +
      'so it takes back little or nothing. Use the in-plane strategy.'
    )
  }
  if (!strategy.trim)
    return 'Turn trims on and replan: a plane change alone takes back only part of the drift.'
  if (coarsenessRad > radians(box.trackDeg ?? Infinity) / 4) {
    return "The thruster's smallest impulse is too coarse for this box. Lower it, or widen the box."
  }
  return lastEntryId > 0
    ? 'See in the Lattice view whether later burns bring it back, and check its records in History.'
    : 'Bring the semi-major axis closer to the repeat cycle, or use the in-plane strategy, which also suits resonant orbits.'
}

function otherOrbit(_: Findings, { burnsOfOtherOrbits }: History): Warning | null {
  if (burnsOfOtherOrbits === 0) return null
  return {
    code: 'other-orbit',
    severity: 'serious',
    message: `The orbit, lattice or forces were changed after burns were executed. All ${burnsOfOtherOrbits} are flown here as recorded.`,
    advice: 'Unless the change corrects a mistake, undo it and plan it under a new name instead.',
    epoch: null,
  }
}

function otherSpacecraft(_: Findings, { reworkedLedgers }: History): Warning | null {
  if (reworkedLedgers.length === 0) return null
  return {
    code: 'other-spacecraft',
    severity: 'caution',
    message: `A mass or specific impulse was changed, so past fuel use is worked out anew for ${reworkedLedgers.length} of the satellites, from ${reworkedLedgers[0]}.`,
    advice:
      'That is right if the old figure was a mistake. If the tank itself changed, undo this and enter a gauging.',
    epoch: null,
  }
}

function misfit({ burns }: Findings): Warning | null {
  const found = breaches(burns, (rule) => rule === 'misfit')
  return (
    found && {
      ...found,
      code: 'approved-misfit',
      message: `Approved burns that no longer fit: ${found.message}`,
      advice: 'They are kept as approved. Cancel them and replan to get new ones.',
    }
  )
}

function conflict({ burns }: Findings): Warning | null {
  const found = breaches(burns, (rule) => rule !== 'misfit')
  return (
    found && {
      ...found,
      code: 'conflict',
      message: `Burns that cannot meet the constraints: ${found.message}`,
      advice: 'The calendar marks each one. Ease the constraints, or move or cancel the burn.',
    }
  )
}

function breaches(
  burns: Findings['burns'],
  isWanted: (rule: Conflict['rule']) => boolean,
): Pick<Warning, 'severity' | 'message' | 'epoch'> | null {
  const found = burns.flatMap(({ id, before, conflicts }) => {
    const first = conflicts.find(({ rule }) => isWanted(rule))
    return first ? [{ id, epoch: before.epoch, why: first.message }] : []
  })
  if (found.length === 0) return null
  const [{ id, epoch, why }] = found
  return {
    severity: 'caution',
    message: `${found.length}, from ${id} on ${dateOf(epoch)}. ${why}.`,
    epoch: formatUtc(epoch),
  }
}

function unfunded({ burns }: Findings): Warning | null {
  const unpaid = burns.filter((burn) => !burn.funded)
  if (unpaid.length === 0) return null
  const [{ satellite, campaign, before }] = unpaid
  return {
    code: 'unfunded',
    severity: 'serious',
    message:
      `${satellite} cannot pay for correction ${campaign} on ${dateOf(before.epoch)}. ` +
      `${unpaid.length} of ${burns.length} burns are unfunded, and the tracks shown assume they are flown.`,
    advice:
      'Load more propellant, shorten the plan, or see in Compare what another strategy would cost.',
    epoch: formatUtc(before.epoch),
  }
}

/** Those that are out of their box for a while, and that the plan brings back. */
function outOfSlot({ scenario, satellites, flights }: Findings): Warning | null {
  const { box } = scenario
  const mostDeg = (box.alongTrackDeg ?? Infinity) * BOX_ALLOWANCE
  const lastOut = flights.flatMap(({ phaseDeg }, index) => {
    const out = toReadings(phaseDeg).findLast(({ value }) => Math.abs(value) > mostDeg)
    const { id, leavesBox } = satellites[index]
    const lastSeen = seenStates(scenario, id).at(-1)?.epoch ?? -Infinity
    return out && out.epoch >= lastSeen && leavesBox === null ? [out.epoch] : []
  })
  if (lastOut.length === 0) return null
  return {
    code: 'out-of-slot',
    severity: 'caution',
    message: `Outside their ${box.alongTrackDeg ?? ''}° box before a burn can mend it: ${lastOut.length} of ${satellites.length} satellites. The plan has them back by ${dateOf(Math.max(...lastOut) as Instant)}.`,
    advice: 'The Fleet view shows when each leaves. Widen the box to leave them where they are.',
    epoch: null,
  }
}

function assumedFuel({ scenario }: Findings): Warning | null {
  if (!scenario.spacecraft.assumed) return null
  return {
    code: 'assumed-fuel',
    severity: 'caution',
    message: 'The masses, propellant and thruster are assumed, since orbit files do not give them.',
    advice: 'Enter the real figures in the scenario before trusting a budget.',
    epoch: null,
  }
}

/** Ω and inclination are watched, not held: no tangential burn can move a plane. */
function planeLimit({ scenario: { box }, satellites, flights }: Findings): Warning | null {
  const watched = [
    ['raanDeg', 'Ω'],
    ['inclinationDeg', 'inclination'],
  ] as const
  const first = watched
    .flatMap(([key, name]) => {
      const limitDeg = box[key] ?? (box.alongTrackDeg ? USUAL_PLANE_LIMIT_DEG : null)
      if (limitDeg === null) return []
      return flights.flatMap((flight, index) => {
        const epoch = exitOf(toReadings(flight[key]), limitDeg)
        return epoch === null ? [] : [{ id: satellites[index].id, name, limitDeg, epoch }]
      })
    })
    .sort((a, b) => a.epoch - b.epoch)
    .at(0)
  if (!first) return null
  return {
    code: 'plane-limit',
    severity: 'caution',
    message: `${first.id} is past its ${first.limitDeg}° limit in ${first.name} from ${dateOf(first.epoch)}.`,
    advice:
      'No plane change is planned for it. Accept the drift and raise the limit, or start that plane offset against it.',
    epoch: formatUtc(first.epoch),
  }
}

function latticeError({ satellites, scenario }: Findings): Warning | null {
  const worst = satellites.reduce((a, b) => (b.maxLatticeDeg > a.maxLatticeDeg ? b : a))
  // A slot box has limits of its own.
  if (worst.maxLatticeDeg <= LATTICE_LIMIT_DEG || scenario.box.alongTrackDeg) return null
  const { sun, moon } = parseForces(scenario.forces) ?? {}
  return {
    code: 'lattice-error',
    severity: 'caution',
    message: `${worst.id} strays ${worst.maxLatticeDeg.toFixed(2)}° from its place in the lattice.`,
    advice:
      sun || moon
        ? 'The Sun and Moon pull the planes apart, which this strategy does not mend. The Lattice view shows how, and when.'
        : 'See when in the Lattice view. A missed correction shows until it is made up; low orbits drift apart for good.',
    epoch: null,
  }
}

function longBurn(plan: Findings): Warning | null {
  const { burns, nodalPeriodS } = plan
  const long = burns.find((burn) => !burn.isFlown && isLong(burn, plan))
  if (!long) return null
  return {
    code: 'long-burn',
    severity: 'caution',
    message:
      `The burn of ${long.satellite} on ${dateOf(long.before.epoch)} lasts ` +
      `${(long.durationS / nodalPeriodS).toFixed(2)} orbits, but is planned as an impulse.`,
    advice: 'Expect it to cost more than shown. A narrower box makes each burn shorter.',
    epoch: formatUtc(long.before.epoch),
  }
}

function noDrag({ scenario: { orbit } }: Findings): Warning | null {
  const heightKm = orbit.semiMajorAxisKm * (1 - orbit.eccentricity) - EARTH.radiusKm
  if (heightKm >= DRAG_HEIGHT_KM) return null
  return {
    code: 'no-drag',
    severity: 'caution',
    message: `The perigee is ${Math.round(heightKm)} km up, and drag is not modelled.`,
    advice: 'Budget for drag separately, and expect the track to drift east faster than shown.',
    epoch: null,
  }
}

function dateOf(instant: Instant): string {
  return formatUtc(instant).slice(0, 10)
}
