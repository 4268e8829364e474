import { Command, Option } from 'commander'
import { InputError } from '../../../shared/InputError'
import { FORCE_MODEL_NAMES, type ForceModelName } from '../../../shared/scenario'
import type { StateReport } from '../../formats/planReport'
import { propagateFile, type SampleTimes } from '../../operations/propagateFile'
import { jsonOption, numberList, textList, threadsOption } from './options'
import { print, printJson, table, withProgress, type Column } from './terminal'

interface PropagateOptions {
  readonly days?: number[]
  readonly at?: string[]
  readonly forces: ForceModelName
  readonly threads?: number
  readonly json?: boolean
}

type Row = StateReport & { readonly id: string }

const AXES = ['x', 'y', 'z']
const COLUMNS: readonly Column<Row>[] = [
  { title: 'Id', cell: (row) => row.id, isText: true },
  { title: 'Epoch', cell: (row) => row.epoch, isText: true },
  ...AXES.map((axis, at) => ({
    title: `${axis} (km)`,
    cell: (row: Row) => row.positionKm[at].toFixed(4),
  })),
  ...AXES.map((axis, at) => ({
    title: `v${axis} (km/s)`,
    cell: (row: Row) => row.velocityKmps[at].toFixed(7),
  })),
]

export function propagateCommand(): Command {
  return new Command('propagate')
    .description('fly states forward or back')
    .argument('<states>', 'a STATES file')
    .addOption(new Option('--days <list>', "days from each state's epoch").argParser(numberList))
    .addOption(new Option('--at <list>', 'UTC times').argParser(textList).conflicts('days'))
    .addOption(
      new Option('--forces <model>', 'the force model')
        .choices(FORCE_MODEL_NAMES)
        .makeOptionMandatory(),
    )
    .addOption(
      new Option('--frame <frame>', 'the frame of the output').choices(['gcrf']).default('gcrf'),
    )
    .addOption(threadsOption())
    .addOption(jsonOption())
    .action(async (path: string, options: PropagateOptions) => {
      const { forces, threads, json } = options
      const trajectories = await withProgress((job) =>
        propagateFile(path, sampleTimes(options), forces, { ...job, threads }),
      )
      if (json) return printJson({ trajectories })
      const rows = trajectories.flatMap(({ id, samples }) =>
        samples.map((each) => ({ id, ...each })),
      )
      return print(table(COLUMNS, rows))
    })
}

function sampleTimes({ days, at }: PropagateOptions): SampleTimes {
  if (days) return { days }
  if (at) return { at }
  throw InputError.at('', 'Say when to sample, with --days 1,10 or --at 2026-01-02T00:00:00Z.')
}
