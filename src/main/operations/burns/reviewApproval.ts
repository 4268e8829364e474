/** What is being approved, and the checks that it passes or fails. */
import {
  APPROVAL_CHECKS,
  type ApprovalCheck,
  type ApprovalReview,
  type CheckResult,
} from '../../../shared/approval'
import { caveatOf, type BurnReport } from '../../../shared/plan'
import { listed } from '../../../shared/wording'
import { maximum, total } from '../../astro/math/statistics'
import { fromUnixMs, parseUtc, type Instant } from '../../astro/time/Instant'
import { now } from '../../clock'
import { firingOf } from '../../formats/exports/firing'
import { haveSamePurpose, type ManeuverSummary } from '../../planning/model/Maneuver'
import { hasOrbit } from '../../planning/tracking/trackOrbit'
import { orbitAgeOf } from '../../planning/verification/orbitAge'
import { unplannedOf } from '../imports/roster'
import type { Fleet } from '../plans/Fleet'
import { unplannedEntriesOf } from '../views/fleetViews'

interface Proposal {
  readonly fleet: Fleet
  readonly burns: readonly BurnReport[]
  readonly satellites: ReadonlySet<string>
  readonly at: Instant
}

type Verdict = Omit<CheckResult, 'code'>

const CHECKS: Readonly<Record<ApprovalCheck, (proposal: Proposal) => Verdict>> = {
  'orbit-age': ({ fleet, satellites, at }) => {
    const age = orbitAgeOf(fleet.plan.summary.scenario, at, satellites)
    if (age) return { passed: age.stale.length === 0, message: age.message }
    return { passed: true, message: 'The plan flies an ideal lattice, and rests on no orbit data.' }
  },

  'latest-orbits': ({ fleet, satellites }) => {
    const objects = fleet.workspace.tracked(fleet.constellation.id).objects()
    const contradicted = objects
      .filter(hasOrbit)
      .filter(({ id }) => satellites.has(id))
      .filter(({ orbit }) =>
        orbit.quarantined?.some(({ to }) => parseUtc(to) > orbit.fit.state.epoch),
      )
    return verdict('The plan has the latest orbits that were imported.', [
      naming(
        unplannedOf(fleet, objects),
        (names) => `The plan lacks the latest orbit or slot of ${names}.`,
      ),
      naming(
        idsOf(contradicted),
        (names) => `The newest data of ${names} is quarantined, and not in the plan.`,
      ),
    ])
  },

  'latest-entries': ({ fleet, burns, satellites, at }) => {
    const chosen = new Set(idsOf(burns))
    const unsettled = [...satellites]
      .flatMap((satellite) => fleet.maneuversOf(satellite))
      .filter((burn) => fleet.isOverdue(burn, at) && !chosen.has(burn.id))
    const unplanned = new Set(unplannedEntriesOf(fleet).map(({ satellite }) => satellite))
    return verdict('The plan takes in the whole log.', [
      naming([...unplanned], (names) => `The plan lacks the latest entries of ${names}.`),
      naming(idsOf(unsettled), (names) => `The plan counts on ${names}, overdue and unrecorded.`),
    ])
  },

  conflicts: ({ burns }) => {
    const conflicted = burns.filter(({ conflicts }) => conflicts.length > 0)
    return verdict('No burn breaks a constraint or overlaps another.', [
      naming(
        idsOf(conflicted),
        (names) => `In conflict: ${names}. ${conflicted[0].conflicts[0].message}.`,
      ),
    ])
  },

  sequence: ({ fleet, burns, at }) => {
    const chosen = new Set(idsOf(burns))
    // Each burn is sized for those before it, and a departure is no use without its arrival.
    const needed = burns.flatMap(({ satellite, campaign, kind, epoch }) => {
      const centre = parseUtc(epoch)
      const isArrival = (other: ManeuverSummary): boolean =>
        kind === 'departure' && haveSamePurpose(other, { campaign, kind: 'arrival' })
      return fleet
        .maneuversOf(satellite)
        .filter((other) => (other.epoch >= at && other.epoch < centre) || isArrival(other))
        .filter(({ id }) => !chosen.has(id) && fleet.logbook.statusOf(id) === 'planned')
    })
    return verdict('Every burn that these depend on is approved, or among them.', [
      naming(
        [...new Set(idsOf(needed))],
        (names) => `These burns depend on ${names}, not yet approved.`,
      ),
    ])
  },

  funding: ({ fleet, burns }) => {
    const { spacecraft } = fleet.plan.summary.scenario
    const cutsIntoReserves = ({ satellite, epoch, funded }: BurnReport): boolean => {
      const { depletion } = fleet.account(satellite).budget()
      return funded && depletion !== null && parseUtc(depletion) <= parseUtc(epoch)
    }
    const unfunded = burns.filter(({ funded }) => !funded)
    return verdict(
      `Every burn is paid for, with the reserves intact. ${caveatOf(spacecraft)}`.trim(),
      [
        naming(idsOf(unfunded), (names) => `The tank cannot pay for ${names}.`),
        naming(
          idsOf(burns.filter(cutsIntoReserves)),
          (names) => `The reserves must pay for ${names}.`,
        ),
        spacecraft.assumed ? caveatOf(spacecraft) : null,
      ],
    )
  },

  timing: ({ burns, at }) =>
    verdict(
      burns.every(({ thrustFrame }) => thrustFrame)
        ? 'Every burn lies ahead, and is planned for its real duration.'
        : 'Every burn lies ahead, and is short enough to plan as an impulse.',
      [
        naming(
          idsOf(burns.filter((burn) => fromUnixMs(firingOf(burn).ignitionMs) < at)),
          (names) => `The time has passed for ${names}.`,
        ),
        naming(
          idsOf(burns.filter(({ isLong }) => isLong)),
          (names) => `Planned as an impulse, but over a tenth of an orbit long: ${names}.`,
        ),
      ],
    ),
}

/** @throws InputError if an id names no burn. */
export function reviewApproval(fleet: Fleet, typedIds: readonly string[]): ApprovalReview {
  const at = now()
  const chosen = new Map(typedIds.map((id) => fleet.burn(id)).map((burn) => [burn.id, burn]))
  const burns = Array.from(chosen.values(), (burn) => fleet.report(burn, at)).sort(
    (a, b) => a.timeMs - b.timeMs,
  )
  const satellites = new Set(burns.map(({ satellite }) => satellite))
  if (burns.length === 0)
    return { burns, satellites: 0, span: null, deltaVMps: 0, propellantKg: 0, checks: [] }

  const firings = burns.map(firingOf)
  const [from, to] = [
    firings.reduce((first, { ignitionMs }) => Math.min(first, ignitionMs), Infinity),
    maximum(firings, ({ cutoffMs }) => cutoffMs),
  ].map((timeMs) => new Date(timeMs).toISOString())
  return {
    burns,
    satellites: satellites.size,
    span: { from, to },
    deltaVMps: total(burns, ({ deltaVMps }) => deltaVMps),
    propellantKg: total(burns, ({ propellantKg }) => propellantKg),
    checks: APPROVAL_CHECKS.map((code) => ({
      code,
      ...CHECKS[code]({ fleet, burns, satellites, at }),
    })),
  }
}

function verdict(allClear: string, findings: readonly (string | null)[]): Verdict {
  const faults = findings.filter((finding) => finding !== null)
  return { passed: faults.length === 0, message: faults.join(' ') || allClear }
}

/** A sentence about `names`, or null if there are none. */
function naming(names: readonly string[], sentence: (list: string) => string): string | null {
  return names.length > 0 ? sentence(listed(names)) : null
}

function idsOf(burns: readonly { readonly id: string }[]): string[] {
  return burns.map(({ id }) => id)
}
