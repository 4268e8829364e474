import { resolve } from 'node:path'
import { InvalidArgumentError, Option } from '@commander-js/extra-typings'
import type { Range } from '../../../shared/design'
import type { Triple } from '../../../shared/plan'
import { readEarthFile, readWeatherFile } from '../../formats/earth/earthFiles'
import { readTextFile } from '../../formats/text/TextFile'
import { useEarthFile } from '../../operations/session/earthSetup'

type ParsedOption<Flags extends string, Value> = Option<Flags, undefined, undefined, Value>

export const workspaceOption = (): ParsedOption<'--workspace <file>', string> =>
  new Option('--workspace <file>', 'the workspace to use').argParser((text) => {
    if (text.trim() === '') throw new InvalidArgumentError('Name a file, such as fleet.trellis.')
    return resolve(text)
  })

export const JSON_OPTION = new Option('--json', 'print one JSON document')

export const THREADS_OPTION = new Option(
  '--threads <n>',
  'worker threads (default: one a core, up to 8)',
).argParser(wholeNumber(1, 64))

/** These load their files during parsing, so the leap seconds apply to every time argument. */
export const EOP_OPTION = earthFileOption(
  '--eop <file>',
  'an IERS finals2000A or leap-second file',
  readEarthFile,
)

/** `main` gives it to every command that has `--eop`. */
export const WEATHER_OPTION = earthFileOption(
  '--weather <file>',
  'a CelesTrak or MSAFE space-weather file',
  readWeatherFile,
)

function earthFileOption<Flags extends string>(
  flags: Flags,
  what: string,
  read: typeof readEarthFile,
): ParsedOption<Flags, string> {
  return new Option(flags, `${what}, for this run; may be repeated`).argParser((path) => {
    useEarthFile(readTextFile(path), read)
    return path
  })
}

export const campaignOption = (
  description = 'only this correction',
): ParsedOption<'--campaign <n>', number> =>
  new Option('--campaign <n>', description).argParser(wholeNumber(1, 1_000_000))

export const SATELLITE_OPTION = new Option('--satellite <id>', 'only this satellite')

/** Parses a mass, Δv or other quantity that cannot be negative. */
export function amount(text: string): number {
  const value = text.trim() === '' ? NaN : Number(text)
  if (value >= 0 && value <= 1e6) return value
  throw new InvalidArgumentError('Use a number that is not negative, such as 159.28.')
}

export function triple(text: string): Triple {
  const [a, b, c, ...rest] = numberList(text)
  if (Number.isFinite(c) && rest.length === 0) return [a, b, c]
  throw new InvalidArgumentError('Use three numbers, such as 0,0.034,0.')
}

export function wholeNumber(min: number, max: number): (text: string) => number {
  return (text) => {
    const value = Number(text)
    if (/^[+-]?\d+$/.test(text) && value >= min && value <= max) return value
    throw new InvalidArgumentError(`Use a whole number from ${min} to ${max}.`)
  }
}

export function textList(text: string): string[] {
  return text.split(',').map((item) => item.trim())
}

export function numberList(text: string): number[] {
  const values = textList(text).map((item) => (item === '' ? NaN : Number(item)))
  if (values.every(Number.isFinite)) return values
  throw new InvalidArgumentError('Use numbers with commas between them, such as 1,10,365.25.')
}

export function range(text: string): Range {
  const [from, to, ...rest] = numberList(text)
  if (Number.isFinite(to) && rest.length === 0) return [from, to]
  throw new InvalidArgumentError('Use two numbers, such as 55,57.')
}
