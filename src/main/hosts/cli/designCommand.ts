import { resolve } from 'node:path'
import { Command } from '@commander-js/extra-typings'
import {
  rangesAround,
  type DesignReport,
  type DesignedSatellite,
  type Range,
  type RepeatCycle,
  type Shape,
  type ShapeSearch,
  type Spacing,
} from '../../../shared/design'
import { describeLayout } from '../../../shared/layout'
import type { Scenario } from '../../../shared/scenario'
import { EARTH } from '../../astro/environment/earth'
import { writeDesignCsvs } from '../../formats/exports/csv'
import { runJob, type JobOptions } from '../../jobs/job'
import { checkApplies, cyclesNear, reportDesign, searchShapes } from '../../operations/plans/design'
import { withScenarioFile } from '../../operations/plans/planFile'
import { saveFiles } from '../../operations/session/workspaceFiles'
import { amount, EOP_OPTION, JSON_OPTION, range, THREADS_OPTION } from './options'
import { figure, table, text, type TerminalColumn } from './table'
import { describeWarning, paragraphs, printResult, printable, withProgress } from './terminal'

interface DesignOptions {
  readonly optimise?: boolean
  readonly eccentricity?: Range
  readonly inclination?: Range
  readonly nearAltitude?: number
  readonly out?: string
}

interface DesignResult extends DesignReport {
  readonly cycles: readonly RepeatCycle[] | null
  readonly search: ShapeSearch | null
  readonly files: readonly string[]
}

const rate = (value: number | null, digits = 3): string => value?.toExponential(digits) ?? '-'

const SATELLITE_COLUMNS: readonly TerminalColumn<DesignedSatellite>[] = [
  text('Satellite', (row) => row.id),
  figure('a (km)', 3, (row) => row.semiMajorAxisKm),
  { title: 'ω rate (rad/s)', cell: (row) => rate(row.perigeeRateRadPerS) },
  { title: 'Ω rate (rad/s)', cell: (row) => rate(row.raanRateRadPerS) },
  { title: 'M + ω rate (rad/s)', cell: (row) => rate(row.phaseRateRadPerS, 7) },
  figure('Plane change (m/s)', 4, (row) => row.deltaVMps),
]

const SPACING_COLUMNS: readonly TerminalColumn<Spacing>[] = [
  text('Satellite', (row) => row.id),
  figure('After (years)', 0, (row) => row.years),
  figure('M + ω (°)', 3, (row) => row.phaseDeg),
  figure('Spacing (°)', 3, (row) => row.spacingDeg),
  figure('Uncorrected (°)', 3, (row) => row.uncorrectedSpacingDeg),
]

const CYCLE_COLUMNS: readonly TerminalColumn<RepeatCycle>[] = [
  figure('Revolutions', 0, (row) => row.revolutions),
  figure('Days', 0, (row) => row.siderealDays),
  figure('a (km)', 3, (row) => row.semiMajorAxisKm),
  figure('Altitude (km)', 1, (row) => row.altitudeKm),
]

export const designCommand = new Command('design')
  .description("work out an orbit's axis and inclination, and a lattice's rates and spacing")
  .argument('<scenario>', 'a scenario file')
  .option('--optimise', 'search e and i for the least non-secular motion')
  .option('--eccentricity <from,to>', 'search this range (default: 0.02 either way)', range)
  .option('--inclination <from,to>', 'search this range, in degrees (default: 2 either way)', range)
  .option('--near-altitude <km>', 'suggest repeat cycles near this altitude', amount)
  .option('--out <folder>', 'write Tables 1 to 4 there as CSV')
  .addOption(EOP_OPTION)
  .addOption(THREADS_OPTION)
  .addOption(JSON_OPTION)
  .action((path, options) =>
    withScenarioFile(path, async (scenario) => {
      const result = await withProgress((job) => design(scenario, options, job), options)
      await printResult(options, result, () => describe(scenario, result))
    }),
  )

async function design(
  scenario: Scenario,
  options: DesignOptions,
  job: JobOptions,
): Promise<DesignResult> {
  const { optimise, eccentricity, inclination, nearAltitude, out } = options
  if (out !== undefined) checkApplies('tables', scenario)
  const defaults = rangesAround(scenario.orbit)
  const ranges = {
    eccentricity: eccentricity ?? defaults.eccentricity,
    inclinationDeg: inclination ?? defaults.inclinationDeg,
  }
  const search =
    (optimise ?? eccentricity ?? inclination) ? await searchShapes(scenario, ranges, job) : null
  const cycles =
    nearAltitude === undefined
      ? null
      : await runJob(job, (pool) => cyclesNear(scenario, nearAltitude, pool))
  const report = await reportDesign(scenario, job)
  const files = out === undefined ? [] : saveFiles(resolve(out), writeDesignCsvs(report))
  return { ...report, cycles, search, files }
}

function describe(scenario: Scenario, result: DesignResult): string {
  const { name, repeat, forces, slots } = scenario
  const { elements, repeatingAxisKm, semiMajorAxisKm, inclinationDeg, closest, cycles, search } =
    result
  const cycle =
    repeat && !slots && `${repeat.revolutions} revolutions in ${repeat.siderealDays} days`
  const heading = [
    `${printable(name)}: ${describeLayout(scenario)}, given in ${elements} elements, under ${forces}`,
    `The first slot has a semi-major axis of ${semiMajorAxisKm.toFixed(3)} km ` +
      `(an altitude of ${(semiMajorAxisKm - EARTH.radiusKm).toFixed(1)} km) and an inclination of ${inclinationDeg.toFixed(4)}°.`,
    cycle &&
      (repeatingAxisKm === null
        ? `No orbit of this shape makes ${cycle}.`
        : `The track repeats after ${cycle} with the ${elements} semi-major axis at ${repeatingAxisKm.toFixed(3)} km.`),
    closest &&
      `The closest pair is ${closest.satellites.join(' and ')}, ${closest.distanceKm.toFixed(1)} km apart.`,
  ]
  return paragraphs(
    heading.filter(Boolean).join('\n'),
    result.satellites.length > 0 && table(SATELLITE_COLUMNS, result.satellites),
    result.spacing.length > 0 && table(SPACING_COLUMNS, result.spacing),
    cycles && table(CYCLE_COLUMNS, cycles),
    search && describeSearch(search),
    ...result.warnings.map(describeWarning),
    ...result.files.map((path) => `Wrote ${path}`),
  )
}

function describeSearch({ best, given, isOnEdge }: ShapeSearch): string {
  const shown = ({ nonSecularKm, eccentricity, inclinationDeg }: Shape): string =>
    `${nonSecularKm.toFixed(3)} km at e = ${eccentricity.toFixed(4)}, i = ${inclinationDeg.toFixed(4)}°`
  const edge = isOnEdge
    ? '\nThe least is on the edge of the range, so a wider one may do better.'
    : ''
  return `Least non-secular motion: ${shown(best)}\nAs given: ${shown(given)}${edge}`
}
