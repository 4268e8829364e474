import { Command, InvalidArgumentError, Option } from 'commander'
import { FORCES_HINT } from '../../../shared/forces'
import { InputError } from '../../../shared/InputError'
import { parseForces } from '../../astro/forces/forceTable'
import { FRAMES, type Frame } from '../../astro/frames/frames'
import type { StateReport } from '../../formats/exports/planReport'
import { propagateFile, type SampleTimes } from '../../operations/plans/propagateFile'
import { eopOption, jsonOption, numberList, textList, threadsOption } from './options'
import { table, text, type TerminalColumn } from './table'
import { printResult, withProgress } from './terminal'

interface PropagateOptions {
  readonly days?: number[]
  readonly at?: string[]
  readonly forces: string
  readonly frame: Frame
  readonly threads?: number
  readonly json?: boolean
}

type SampleRow = StateReport & { readonly id: string }

const AXES = ['x', 'y', 'z']
const COLUMNS: readonly TerminalColumn<SampleRow>[] = [
  text('Id', (row) => row.id),
  text('Epoch', (row) => row.epoch),
  ...AXES.map((axis, at) => ({
    title: `${axis} (km)`,
    cell: (row: SampleRow) => row.positionKm[at].toFixed(4),
  })),
  ...AXES.map((axis, at) => ({
    title: `v${axis} (km/s)`,
    cell: (row: SampleRow) => row.velocityKmps[at].toFixed(7),
  })),
]

export function propagateCommand(): Command {
  return new Command('propagate')
    .description('propagate states forward or back')
    .argument('<states>', 'a STATES file')
    .addOption(new Option('--days <list>', "days from each state's epoch").argParser(numberList))
    .addOption(new Option('--at <list>', 'UTC times').argParser(textList).conflicts('days'))
    .addOption(
      new Option('--forces <model>', FORCES_HINT).argParser(forceName).makeOptionMandatory(),
    )
    .addOption(
      new Option('--frame <frame>', 'the frame of the output').choices(FRAMES).default('gcrf'),
    )
    .addOption(eopOption())
    .addOption(threadsOption())
    .addOption(jsonOption())
    .action(async (path: string, options: PropagateOptions) => {
      const trajectories = await withProgress(
        (job) => propagateFile(path, sampleTimes(options), options, job),
        options,
      )
      await printResult(options, { trajectories }, () =>
        table(
          COLUMNS,
          trajectories.flatMap(({ id, samples }) => samples.map((each) => ({ id, ...each }))),
        ),
      )
    })
}

function forceName(text: string): string {
  if (parseForces(text)) return text
  throw new InvalidArgumentError(`Use ${FORCES_HINT}.`)
}

function sampleTimes({ days, at }: PropagateOptions): SampleTimes {
  if (days) return { days }
  if (at) return { at }
  throw InputError.at('', 'Say when to sample, with --days 1,10 or --at 2026-01-02T00:00:00Z.')
}
