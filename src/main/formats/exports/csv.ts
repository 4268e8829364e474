import { describeFailedChecks } from '../../../shared/approval'
import { toCsv, type Cell } from '../../../shared/csv'
import type { DesignedSatellite, DesignReport, Spacing } from '../../../shared/design'
import type { Budget, EntryReport } from '../../../shared/operations'
import type { BurnReport } from '../../../shared/plan'

/** The first line has to stay the header, so the cautions go at the top of a last column. */
export function writeBurnsCsv(burns: readonly BurnReport[], cautions: readonly string[]): string {
  const holdsUnapproved = burns.some(({ status }) => status === 'planned')
  const heading = holdsUnapproved ? 'cautions: holds unapproved burns' : 'cautions'
  return writeCsv<BurnReport>(burns, {
    ...columns(
      'id',
      'satellite',
      'campaign',
      'kind',
      'status',
      'overdue',
      'simulated',
      'epoch',
      'deltaVMps',
    ),
    // Left empty, to be filled in and read back as a burn log.
    achievedDeltaVMps: () => null,
    deltaVRadialMps: (burn) => burn.deltaVRtnMps[0],
    deltaVTransverseMps: (burn) => burn.deltaVRtnMps[1],
    deltaVNormalMps: (burn) => burn.deltaVRtnMps[2],
    ...columns('commandedDeltaVMps', 'durationS', 'propellantKg', 'funded'),
    // Ignition and cut-off get no columns: read back as a log, they would override an edited epoch.
    ...(burns.some(({ thrustFrame }) => thrustFrame) && columns('thrustFrame')),
    conflicts: (burn) => burn.conflicts.map(({ message }) => message).join('; '),
    [heading]: (burn) => (burn === burns[0] ? cautions.join(' ') : null),
  })
}

export function writeBudgetsCsv(budgets: readonly Budget[]): string {
  const usedKg = (purpose: keyof Budget['usedByPurpose']) => (budget: Budget) =>
    budget.usedByPurpose[purpose].propellantKg
  return writeCsv<Budget>(budgets, {
    ...columns('id', 'rank', 'loadedKg', 'usedKg'),
    stationKeepingKg: usedKg('station-keeping'),
    collisionAvoidanceKg: usedKg('collision-avoidance'),
    attitudeControlKg: usedKg('attitude-control'),
    relocationKg: usedKg('relocation'),
    ...columns(
      'gaugedKg',
      'propellantKg',
      'plannedKg',
      'marginKg',
      'residualKg',
      'disposalKg',
      'availableKg',
    ),
    ...columns(
      'usedDeltaVMps',
      'plannedDeltaVMps',
      'availableDeltaVMps',
      'shortfallDeltaVMps',
      'depletion',
      'simulated',
      'inPlaneDeltaVMps',
      'outOfPlaneDeltaVMps',
      'lowerBoundDeltaVMps',
    ),
  })
}

export function writeLedgerCsv(entries: readonly EntryReport[]): string {
  return writeCsv<EntryReport>(entries, {
    ...columns(
      'id',
      'epoch',
      'satellite',
      'kind',
      'burn',
      'deltaVMps',
      'usedKg',
      'propellantKg',
      'ratio',
    ),
    ...columns(
      'simulated',
      'reverses',
      'reversedBy',
      'loggedAt',
      'operator',
      'reason',
      'replayedAt',
    ),
    failedChecks: ({ failedChecks }) => describeFailedChecks(failedChecks).join(' '),
  })
}

/** The paper's Tables 1 to 4, by file name. */
export function writeDesignCsvs(report: DesignReport): { name: string; text: string }[] {
  const { satellites, spacing } = report
  const after = (years: number): string =>
    writeCsv<Spacing>(
      spacing.filter((row) => row.years === years),
      columns(
        'id',
        'initialPhaseDeg',
        'uncorrectedPhaseDeg',
        'uncorrectedSpacingDeg',
        'phaseDeg',
        'spacingDeg',
      ),
    )
  const bySatellite = (...keys: (keyof DesignedSatellite)[]): string =>
    writeCsv<DesignedSatellite>(
      satellites,
      columns('id', 'plane', 'slot', 'semiMajorAxisKm', ...keys),
    )
  return [
    {
      name: 'table-1-axes-and-rates.csv',
      text: bySatellite(
        'axisRateKmps',
        'eccentricityRatePerS',
        'inclinationRateRadPerS',
        'perigeeRateRadPerS',
        'raanRateRadPerS',
        'meanAnomalyRateRadPerS',
        'phaseRateRadPerS',
      ),
    },
    { name: 'table-2-spacing-after-1-year.csv', text: after(1) },
    { name: 'table-3-spacing-after-5-years.csv', text: after(5) },
    { name: 'table-4-impulses.csv', text: bySatellite('deltaVMps') },
  ]
}

function columns<Key extends string>(
  ...keys: Key[]
): Record<string, (row: Record<Key, Cell>) => Cell> {
  return Object.fromEntries(keys.map((key) => [key, (row: Record<Key, Cell>) => row[key]]))
}

function writeCsv<Row>(rows: readonly Row[], layout: Record<string, (row: Row) => Cell>): string {
  return toCsv([
    Object.keys(layout),
    ...rows.map((row) => Object.values(layout).map((cell) => cell(row))),
  ])
}
