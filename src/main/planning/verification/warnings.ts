import type { Conflict, Warning } from '../../../shared/plan'
import type { Scenario } from '../../../shared/scenario'
import type { Encounter } from '../../../shared/views'
import { listed } from '../../../shared/wording'
import { formatDate, formatUtc } from '../../astro/time/Instant'
import { collisionWarning } from '../design/closestPair'
import type { History } from '../log/History'
import { satellitesOf } from '../model/Maneuver'
import { isLong, type Burn, type PlanDraft } from '../model/Plan'
import { turnsPlane } from '../scheduling/schedule'
import { boxLeft, latticeError, outOfSlot, planeLimit, sharedDrift } from './boxWarnings'
import { weatherWarning } from './weatherWarning'
import { assumedDrag, noDrag } from './dragWarnings'

/** One warning for each kind of trouble, however many satellites share it, the worst first. */
export function findWarnings(
  plan: PlanDraft,
  history: History,
  closest: Encounter | null,
): Warning[] {
  return [
    ({ scenario }: PlanDraft) => collisionIn(scenario.source, closest),
    otherOrbit,
    pastCorrections,
    boxLeft,
    unfunded,
    weakThruster,
    misfit,
    conflict,
    otherSpacecraft,
    otherWeather,
    outOfSlot,
    planeLimit,
    sharedDrift,
    assumedFuel,
    latticeError,
    longBurn,
    noDrag,
    assumedDrag,
    weatherWarning,
  ].flatMap((find) => find(plan, history) ?? [])
}

function otherOrbit(_: PlanDraft, { burnsOfOtherOrbits }: History): Warning | null {
  if (burnsOfOtherOrbits === 0) return null
  return {
    code: 'other-orbit',
    severity: 'serious',
    message: `The orbit, lattice, forces or drag settings were changed after burns were executed. All ${burnsOfOtherOrbits} are flown here as recorded.`,
    advice: 'Unless the change corrects a mistake, undo it and plan it under a new name instead.',
    epoch: null,
  }
}

/** Corrections that a change of scenario puts before the present, other than those the operator cancelled. */
function pastCorrections({ campaigns }: PlanDraft, history: History): Warning | null {
  const missed = [...history.satellites.values()].flatMap((each) => each.missed)
  const settled = new Set(missed.map(({ campaign }) => campaign))
  const skipped = campaigns.filter(
    ({ number, burns, correction }) =>
      turnsPlane(correction) && correction.due < history.now && burns === 0 && !settled.has(number),
  )
  if (skipped.length === 0) return null
  const { due } = skipped[0].correction
  return {
    code: 'past-corrections',
    severity: 'caution',
    message: `${skipped.length === 1 ? 'A correction' : `${skipped.length} corrections`} due before this revision, from ${formatDate(due)}, had no burns. Later burns make up what they can.`,
    advice:
      'No burn is planned in the past. To study the scenario from its epoch, plan it under a new name.',
    epoch: formatUtc(due),
  }
}

function otherSpacecraft(_: PlanDraft, { reworkedLedgers }: History): Warning | null {
  if (reworkedLedgers.length === 0) return null
  return {
    code: 'other-spacecraft',
    severity: 'caution',
    message: `A mass or specific impulse was changed, so past fuel use is worked out anew for ${listed(reworkedLedgers)}.`,
    satellites: reworkedLedgers,
    advice:
      'That is right if the old figure was a mistake. If the tank itself changed, undo this and enter a gauging.',
    epoch: null,
  }
}

function otherWeather(_: PlanDraft, { datesOfOtherWeather }: History): Warning | null {
  if (datesOfOtherWeather === null) return null
  return {
    code: 'other-weather',
    severity: 'caution',
    message: `The space weather of ${datesOfOtherWeather} differs from the last revision's, so the past is flown again in it, with the same burns.`,
    advice:
      'That is right if a newer file has replaced a forecast. Otherwise install the earlier files, and replan.',
    epoch: null,
  }
}

function misfit({ burns }: PlanDraft): Warning | null {
  const found = conflicts(burns, 'Approved burns that no longer fit', (rule) => rule === 'misfit')
  const advice = 'They are kept as approved. Cancel them and replan to get new ones.'
  return found && { ...found, code: 'approved-misfit', advice }
}

function weakThruster({ burns }: PlanDraft): Warning | null {
  const found = conflicts(burns, 'Burns that fall short', (rule) => rule === 'thrust')
  const advice =
    'The tracks shown are what they achieve. Raise the thrust, or widen the box to give them more time.'
  return found && { ...found, code: 'weak-thruster', advice }
}

function conflict({ burns }: PlanDraft): Warning | null {
  const found = conflicts(
    burns,
    'Burns that cannot meet the constraints',
    (rule) => rule !== 'misfit' && rule !== 'thrust',
  )
  const advice = 'The calendar marks each one. Ease the constraints, or move or cancel the burn.'
  return found && { ...found, code: 'conflict', advice }
}

function conflicts(
  burns: readonly Burn[],
  title: string,
  isWanted: (rule: Conflict['rule']) => boolean,
): Omit<Warning, 'code' | 'advice'> | null {
  const found = burns.flatMap((burn) => {
    const first = burn.conflicts.find(({ rule }) => isWanted(rule))
    return first ? [{ ...burn, why: first.message }] : []
  })
  if (found.length === 0) return null
  const [{ id, epoch, why }] = found
  const message = `${title}: ${found.length}, from ${id} on ${formatDate(epoch)}. ${why}.`
  return { severity: 'caution', message, epoch: formatUtc(epoch), satellites: satellitesOf(found) }
}

function unfunded({ burns }: PlanDraft): Warning | null {
  const unpaid = burns.filter((burn) => !burn.funded)
  if (unpaid.length === 0) return null
  const [{ satellite, campaign, epoch }] = unpaid
  return {
    code: 'unfunded',
    severity: 'serious',
    satellites: satellitesOf(unpaid),
    message:
      `${satellite} cannot pay for correction ${campaign} on ${formatDate(epoch)}. ` +
      `${unpaid.length} of ${burns.length} burns are unfunded, and the tracks shown assume they are flown.`,
    advice:
      'Load more propellant, shorten the plan, or see in Compare what another strategy would cost.',
    epoch: formatUtc(epoch),
  }
}

function assumedFuel({ scenario }: PlanDraft): Warning | null {
  if (!scenario.spacecraftOf().assumed) return null
  return {
    code: 'assumed-fuel',
    severity: 'caution',
    message: 'The masses, propellant and thruster are assumed, since orbit files do not give them.',
    advice: 'Enter the real figures in the scenario before trusting a budget.',
    epoch: null,
  }
}

function longBurn(plan: PlanDraft): Warning | null {
  const { burns, nodalPeriodS } = plan
  const all = burns.filter((burn) => !burn.isFlown && isLong(burn, plan))
  const long = all.at(0)
  if (!long) return null
  return {
    code: 'long-burn',
    severity: 'caution',
    satellites: satellitesOf(all),
    message:
      `The burn of ${long.satellite} on ${formatDate(long.epoch)} lasts ` +
      `${(long.durationS / nodalPeriodS).toFixed(2)} orbits, but is planned as an impulse.`,
    advice:
      'Its real cost and effect will differ from those shown. Set strategy.burns to "finite" to plan every burn for its real duration, or narrow the box to shorten them.',
    epoch: formatUtc(long.epoch),
  }
}

/** The closest pair is one of slots. In a real fleet it is named for the satellites that hold them. */
export function collisionIn({ fleet }: Scenario, closest: Encounter | null): Warning | null {
  if (!fleet || !closest) return collisionWarning(closest)
  const holders = closest.satellites.map(
    (name) => fleet.find(({ slot }) => slot === name)?.satellite,
  )
  const [first, second] = closest.satellites.map(
    (name, index) => holders[index] ?? `${name} (vacant)`,
  )
  const warning = collisionWarning({ ...closest, satellites: [first, second] })
  return warning && { ...warning, satellites: holders.filter((id) => id !== undefined) }
}
