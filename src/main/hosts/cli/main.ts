/** The command line's entry. */
import { Command, CommanderError } from '@commander-js/extra-typings'
import { description, version } from '../../../../package.json'
import { messageOf } from '../../../shared/Failure'
import { EXIT_BAD_INPUT, InputError } from '../../../shared/InputError'
import { replayTimeMs } from '../../clock'
import { useInstalledEarthData } from '../../operations/session/earthSetup'
import { appCommand } from './appCommand'
import { budgetCommand } from './budgetCommand'
import { burnsCommand } from './burnsCommand'
import { compareCommand } from './compareCommand'
import { constellationsCommand } from './constellationsCommand'
import { designCommand } from './designCommand'
import { earthCommand, timeCommand } from './earthCommands'
import { backupCommand, checkCommand, exportCommand } from './fileCommands'
import { ledgerCommand } from './ledgerCommand'
import { EOP_OPTION, WEATHER_OPTION } from './options'
import { fitCommand, importCommand, inspectCommand, rosterCommand } from './orbitCommands'
import { planCommand } from './planCommand'
import { propagateCommand } from './propagateCommand'
import { printable } from './terminal'

const EXIT_FAULT = 1

const COMMANDS = [
  appCommand,
  planCommand,
  compareCommand,
  designCommand,
  inspectCommand,
  fitCommand,
  importCommand,
  rosterCommand,
  constellationsCommand,
  burnsCommand,
  ledgerCommand,
  budgetCommand,
  exportCommand,
  backupCommand,
  checkCommand,
  propagateCommand,
  timeCommand,
  earthCommand,
]

/** These may stand before the command as well as after it. */
const LEADING_OPTIONS = /^--(json|workspace(=.*)?)$/

async function main(args: string[]): Promise<void> {
  const program = new Command('trellis').description(description).version(version).exitOverride()
  for (const command of COMMANDS) program.addCommand(command.exitOverride())
  for (const command of program.commands)
    if (command.options.includes(EOP_OPTION)) command.addOption(WEATHER_OPTION)
  const ordered = commandFirst(args)
  try {
    useInstalledEarthData()
    const replayMs = replayTimeMs()
    // TRELLIS_NOW is easily forgotten. The console has its own banner, and --json is for scripts.
    if (replayMs !== null && ordered[0] !== 'app' && !args.includes('--json'))
      console.error(`Replay: TRELLIS_NOW stops the clock at ${new Date(replayMs).toISOString()}.`)
    await program.parseAsync(ordered, { from: 'user' })
  } catch (error) {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? 0 : EXIT_BAD_INPUT
      return
    }
    for (const line of messageOf(error).split('\n')) console.error(printable(line))
    process.exitCode = error instanceof InputError ? EXIT_BAD_INPUT : EXIT_FAULT
  }
}

/** Puts the command ahead of any options, with `app` for a missing one. */
function commandFirst(args: string[]): string[] {
  let count = 0
  while (LEADING_OPTIONS.test(args[count] ?? '')) count += args[count] === '--workspace' ? 2 : 1
  const [leading, rest] = [args.slice(0, count), args.slice(count)]
  const first = rest.at(0) ?? '-'
  if (/^(-h|--help|-V|--version)$/.test(first)) return rest
  return first.startsWith('-') ? ['app', ...args] : [...rest, ...leading]
}

// A reader such as `head` may close the pipe early, which is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') console.error(`Could not write the output: ${error.message}`)
  process.exit(error.code === 'EPIPE' ? 0 : EXIT_FAULT)
})
void main(process.argv.slice(2))
