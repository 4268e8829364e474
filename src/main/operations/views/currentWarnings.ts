/** Warnings that follow from the clock and the log, and so are never stored with a plan. */
import type { Warning } from '../../../shared/plan'
import { listed } from '../../../shared/wording'
import { formatDate, formatUtc, type Instant } from '../../astro/time/Instant'
import { now } from '../../clock'
import type { BurnEntry } from '../../planning/log/Entry'
import { satellitesOf, type ManeuverSummary } from '../../planning/model/Maneuver'
import type { PlanOutline } from '../../planning/model/Plan'
import { staleOrbits } from '../../planning/verification/orbitAge'
import type { Fleet } from '../plans/Fleet'

export function currentWarnings(fleet: Fleet): Warning[] {
  const at = now()
  const ofLog = [failedBurns(fleet), lapsedBurns(fleet, at)].flatMap((each) => each ?? [])
  return [...ofLog, ...clockWarnings(fleet.plan.summary)]
}

/** Those that need no log, for a plan that is not stored. */
export function clockWarnings(plan: PlanOutline): Warning[] {
  const at = now()
  return [staleOrbits(plan.scenario, at), planEnded(plan, at)].flatMap((each) => each ?? [])
}

/** A failure stands until the plan has taken it in, and any burn that makes up for it is settled. */
function failedBurns(fleet: Fleet): Warning | null {
  const { logbook } = fleet
  const { lastEntryId } = fleet.plan.summary
  const failures = [...logbook.lastSteps()]
    .filter(({ kind }) => kind === 'failed')
    .sort((a, b) => a.epoch - b.epoch)
    .map((entry) => ({
      ...entry,
      isTakenIn: entry.id <= lastEntryId,
      makeUp: makeUpFor(fleet, entry),
    }))
    .filter(({ isTakenIn, makeUp }) => !isTakenIn || (makeUp && logbook.isOpen(makeUp.id)))
  if (failures.length === 0) return null

  const [first] = failures
  const makeUps = [...new Set(failures.flatMap(({ makeUp }) => makeUp ?? []))]
  // A make-up does its job only with the arrival and the trim that follow it.
  const unapproved = makeUps
    .flatMap(({ satellite, campaign, epoch }) =>
      fleet
        .maneuversOf(satellite)
        .filter((each) => each.campaign === campaign && each.epoch >= epoch),
    )
    .flatMap(({ id }) => (logbook.statusOf(id) === 'planned' ? id : []))
  const isTakenIn = failures.every((each) => each.isTakenIn)
  const advice = !isTakenIn
    ? 'The plan still counts on what failed. Replan to make up for it.'
    : unapproved.length > 0
      ? `To make up for it, approve ${listed([...new Set(unapproved)])}.`
      : `${listed(makeUps.map(({ id }) => id))} will make up for it, as approved.`
  return {
    code: 'failed-burns',
    satellites: satellitesOf(failures),
    severity: isTakenIn && unapproved.length === 0 ? 'caution' : 'serious',
    message: `${listed(failures.map(({ burn }) => burn.id))} failed.`,
    advice,
    epoch: formatUtc(first.epoch),
    campaign: (isTakenIn ? first.makeUp?.campaign : undefined) ?? first.burn.campaign,
  }
}

/** The satellite's next burn of the same kind: another attempt, or else its next correction. */
export function makeUpFor(fleet: Fleet, { burn, epoch }: BurnEntry): ManeuverSummary | undefined {
  return fleet
    .maneuversOf(burn.satellite)
    .filter(({ id }) => fleet.logbook.isOpen(id) || fleet.logbook.statusOf(id) === 'executed')
    .find((other) => other.epoch > epoch && other.kind === burn.kind)
}

function lapsedBurns(fleet: Fleet, at: Instant): Warning | null {
  const lapsed = fleet.plan.maneuvers().filter((burn) => fleet.hasLapsed(burn, at))
  if (lapsed.length === 0) return null
  return {
    code: 'lapsed-burns',
    severity: 'serious',
    satellites: satellitesOf(lapsed),
    message: `Nobody approved ${listed(lapsed.map(({ id }) => id))} in time. Such burns are not taken as flown, so the plan's later orbits do not hold.`,
    advice: 'Record any that were flown all the same, and replan.',
    epoch: formatUtc(lapsed[0].epoch),
    campaign: lapsed[0].campaign,
  }
}

/** An ideal lattice may be studied at any date, but a real fleet is left unattended. */
function planEnded({ scenario, end }: PlanOutline, at: Instant): Warning | null {
  if (!scenario.fleet || end > at) return null
  return {
    code: 'plan-ended',
    severity: 'serious',
    message: `The plan ended on ${formatDate(end)}, so no burn is planned from now on.`,
    advice: 'Import newer orbits, lengthen the plan in the scenario, and replan.',
    epoch: null,
  }
}
