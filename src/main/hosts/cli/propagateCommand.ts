import { Command, InvalidArgumentError, Option } from '@commander-js/extra-typings'
import { FORCES_HINT } from '../../../shared/forces'
import { InputError } from '../../../shared/InputError'
import { parseForces } from '../../astro/forces/forceTable'
import { FRAMES } from '../../astro/frames/frames'
import {
  propagateFile,
  type PropagatedSample,
  type SampleTimes,
} from '../../operations/plans/propagateFile'
import { EOP_OPTION, JSON_OPTION, numberList, textList, THREADS_OPTION } from './options'
import { figure, table, text, type TerminalColumn } from './table'
import { paragraphs, printable, printResult, withProgress } from './terminal'

type SampleRow = PropagatedSample & { readonly id: string }

const AXES = ['x', 'y', 'z']
const COLUMNS: readonly TerminalColumn<SampleRow>[] = [
  text('Id', (row) => row.id),
  text('Epoch', (row) => row.epoch),
  ...AXES.map((axis, at) => figure<SampleRow>(`${axis} (km)`, 4, (row) => row.positionKm[at])),
  ...AXES.map((axis, at) => figure<SampleRow>(`v${axis} (km/s)`, 7, (row) => row.velocityKmps[at])),
]
const MASS_COLUMN = figure<SampleRow>('Mass (kg)', 6, (row) => row.massKg)

export const propagateCommand = new Command('propagate')
  .description('propagate states forward or back')
  .argument('<states>', 'a STATES file')
  .addOption(new Option('--days <list>', "days from each state's epoch").argParser(numberList))
  .addOption(new Option('--at <list>', 'UTC times').argParser(textList).conflicts('days'))
  .addOption(
    new Option('--forces <model>', `${FORCES_HINT} (default: the file's)`).argParser(forceName),
  )
  .addOption(
    new Option('--frame <frame>', 'the frame of the output').choices(FRAMES).default('gcrf'),
  )
  .addOption(EOP_OPTION)
  .addOption(THREADS_OPTION)
  .addOption(JSON_OPTION)
  .action(async (path, options) => {
    const { trajectories, spaceWeather, weatherNote, cautions } = await withProgress(
      (job) => propagateFile(path, sampleTimes(options), options, job),
      options,
    )
    const rows = trajectories.flatMap(({ id, samples }) => samples.map((each) => ({ id, ...each })))
    const columns = rows.some(({ massKg }) => massKg !== undefined)
      ? [...COLUMNS, MASS_COLUMN]
      : COLUMNS
    await printResult(options, { trajectories, spaceWeather }, () =>
      paragraphs(table(columns, rows), weatherNote),
    )
    const isGuessed = spaceWeather.some(({ source }) => source === 'mean-cycle')
    if (options.json && isGuessed) console.error(weatherNote)
    for (const caution of cautions) console.error(printable(caution))
  })

function forceName(text: string): string {
  if (parseForces(text)) return text
  throw new InvalidArgumentError(`Use ${FORCES_HINT}.`)
}

function sampleTimes({ days, at }: { days?: number[]; at?: string[] }): SampleTimes {
  if (days) return { days }
  if (at) return { at }
  throw InputError.at('', 'Say when to sample, with --days 1,10 or --at 2026-01-02T00:00:00Z.')
}
