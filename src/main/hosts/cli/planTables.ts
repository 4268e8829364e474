/** What `plan` says of a plan's box, its satellites and its corrections. */
import { describeLimit, titleOf } from '../../../shared/box'
import { deltaVByPlane, isOutOfPlane } from '../../../shared/burnKinds'
import type { BurnReport, CampaignReport, SatelliteReport } from '../../../shared/plan'
import { total } from '../../astro/math/statistics'
import type { Planned } from '../../operations/plans/planFile'
import { strategyOf } from '../../planning/strategies/strategyTable'
import { figure, table, text, type TerminalColumn } from './table'
import { runsOut } from './terminal'

/** The box, the kind of keeping, and how the plan fares. */
export function describeKeeping(plan: Planned): string {
  const { scenario, driftRadPerDay, intervalDays, satellites, sharedDrift } = plan
  const boxes = [...new Set(satellites.map(({ limits }) => limits.map(describeLimit).join(', ')))]
  const shared =
    sharedDrift &&
    `, which strays by up to ${sharedDrift.phaseDeg.toFixed(3)}° along the orbit and ${sharedDrift.raanDeg.toFixed(3)}° in Ω`
  const keeping =
    plan.keeping === 'relative'
      ? `Relative keeping: the slots move with the fleet${shared ?? ''}.`
      : 'Absolute keeping: each slot follows its own reference orbit.'
  const outcome = !strategyOf(scenario.strategy).turnsPlane
    ? satellites.some(({ limits }) => limits.some(({ exit }) => exit !== null))
      ? 'Not every satellite stays in its box.'
      : 'Each satellite is held in its box.'
    : intervalDays === null
      ? 'The track does not drift.'
      : `The track drifts ${Math.abs(driftRadPerDay).toExponential(3)} rad/day ` +
        `${driftRadPerDay > 0 ? 'east' : 'west'}, and reaches the ${scenario.box.trackDeg ?? ''}° box ` +
        `in ${intervalDays.toFixed(2)} days.`
  const box = boxes.length === 1 ? boxes[0] : 'differs from slot to slot'
  return `Box: ${box}. ${keeping}\n${outcome}`
}

export function satelliteTable({ scenario, keeping, satellites, burns }: Planned): string {
  const own = madeBy('satellite', burns)
  const rows = satellites.map((each) => {
    const made = own.get(each.id) ?? []
    return { ...each, burns: made.length, ...deltaVByPlane(made) }
  })
  const limits = new Map(
    satellites.flatMap((each) => each.limits).map((limit) => [limit.field, limit]),
  )
  const worst = [...limits].map(([field, limit]) =>
    figure<SatelliteReport>(
      `Worst ${titleOf(limit)} (${limit.unit})`,
      3,
      (row) => row.limits.find((each) => each.field === field)?.worst ?? null,
    ),
  )
  return table<(typeof rows)[number]>(
    [
      text('Satellite', (row) => row.id),
      figure('Plane', 0, (row) => row.plane),
      figure('Slot', 0, (row) => row.slot),
      figure('a (km)', 3, (row) => row.semiMajorAxisKm),
      ...worst,
      ...(keeping === 'relative'
        ? [figure<SatelliteReport>('Worst lattice (°)', 3, (row) => row.maxLatticeDeg)]
        : []),
      figure('Burns', 0, (row) => row.burns),
      figure('In plane (m/s)', 3, (row) => row.inPlaneDeltaVMps),
      figure('Out of plane (m/s)', 3, (row) => row.outOfPlaneDeltaVMps),
      ...(strategyOf(scenario.strategy).optimise
        ? [figure<SatelliteReport>('Lower bound (m/s)', 3, (row) => row.lowerBoundDeltaVMps)]
        : []),
      text('Runs out', (row) => runsOut(row.depletion)),
    ],
    rows,
  )
}

export function campaignTable({ campaigns, burns }: Planned): string {
  const own = madeBy('campaign', burns)
  const meanMps =
    (isAcross: boolean) =>
    ({ number }: CampaignReport): number | null => {
      const some = (own.get(number) ?? []).filter((burn) => isOutOfPlane(burn) === isAcross)
      return some.length === 0 ? null : total(some, (burn) => burn.deltaVMps) / some.length
    }
  const cost: TerminalColumn<CampaignReport>[] = campaigns.some((each) => each.raanShiftDeg !== 0)
    ? [figure('Trims', 0, (row) => row.trims), figure('Δv each (m/s)', 3, (row) => row.deltaVMps)]
    : [
        figure('In plane, each (m/s)', 4, meanMps(false)),
        figure('Out of plane, each (m/s)', 4, meanMps(true)),
      ]
  return table<CampaignReport>(
    [
      figure('Correction', 0, (row) => row.number),
      text('Due (UTC)', (row) => row.due.slice(0, 16).replace('T', ' ')),
      figure('After (days)', 2, (row) => row.daysSinceLast),
      figure('Burns', 0, (row) => row.burns),
      ...cost,
      figure(
        'Fleet propellant (kg)',
        campaigns.some((row) => row.propellantKg >= 10) ? 1 : 3,
        (row) => row.propellantKg,
      ),
      figure('Unfunded', 0, (row) => row.unfundedBurns),
    ],
    campaigns,
  )
}

/** The burns that were not missed, in groups. */
function madeBy(
  key: 'satellite' | 'campaign',
  burns: readonly BurnReport[],
): Map<string | number, BurnReport[]> {
  const groups = new Map<string | number, BurnReport[]>()
  for (const burn of burns) {
    if (burn.status === 'cancelled' || burn.status === 'failed') continue
    const group = groups.get(burn[key]) ?? []
    group.push(burn)
    groups.set(burn[key], group)
  }
  return groups
}
