import { resolve } from 'node:path'
import { InvalidArgumentError, Option } from 'commander'

export const workspaceOption = (): Option =>
  new Option('--workspace <file>', 'the workspace to use').argParser((text) => {
    if (text.trim() === '') throw new InvalidArgumentError('Name a file, such as fleet.trellis.')
    return resolve(text)
  })

export const jsonOption = (): Option => new Option('--json', 'print one JSON document')

export const threadsOption = (): Option =>
  new Option('--threads <n>', 'worker threads (default: one a core, up to 8)').argParser(
    wholeNumber(1, 64),
  )

export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    const value = Number(text)
    if (/^\d+$/.test(text) && value >= least && value <= most) return value
    throw new InvalidArgumentError(`Use a whole number from ${least} to ${most}.`)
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
