import { once } from 'node:events'
import type { Warning } from '../../../shared/plan'
import type { JobOptions } from '../../jobs/job'

export function runsOut(depletion: string | null): string {
  return depletion?.slice(0, 10) ?? 'not in 100 years'
}

export function describeWarning({ code, message, advice }: Warning): string {
  return `Warning (${code}): ${printable(message)}\n  ${advice}`
}

/** Joins the parts with blank lines, leaving out those that are absent or empty. */
export function paragraphs(...parts: (string | false | null)[]): string {
  return parts.filter(Boolean).join('\n\n')
}

/** Blanks control characters, so that a name cannot move the cursor or start a new line. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ')
}

export async function print(text: string): Promise<void> {
  if (!process.stdout.write(`${text}\n`)) await once(process.stdout, 'drain')
}

/** Writes a list an item at a time, since a million burns would not fit in one string. */
async function printJson(document: object): Promise<void> {
  const fields: [string, unknown][] = Object.entries(document)
  const comma = (index: number, list: readonly unknown[]): string =>
    index < list.length - 1 ? ',' : ''
  await print('{')
  for (const [index, [name, value]] of fields.entries()) {
    const key = `  ${JSON.stringify(name)}: `
    if (!Array.isArray(value) || value.length === 0) {
      await print(key + JSON.stringify(value) + comma(index, fields))
      continue
    }
    await print(`${key}[`)
    for (const [at, item] of value.entries()) {
      await print(`    ${JSON.stringify(item)}${comma(at, value)}`)
    }
    await print(`  ]${comma(index, fields)}`)
  }
  await print('}')
}

/** Prints `document` under `--json`, and otherwise the text from `describe`. */
export function printResult(
  { json }: { readonly json?: boolean },
  document: object,
  describe: () => string,
): Promise<void> {
  return json ? printJson(document) : print(describe())
}

/** Runs a job with the `--threads` given, shows its progress, and lets Ctrl+C cancel it. */
export async function withProgress<T>(
  work: (options: JobOptions) => Promise<T>,
  { threads }: Pick<JobOptions, 'threads'> = {},
): Promise<T> {
  const controller = new AbortController()
  const cancel = (): void => controller.abort()
  const show = (text: string): void => {
    if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${text}`)
  }
  process.once('SIGINT', cancel)
  try {
    return await work({
      threads,
      signal: controller.signal,
      onProgress: (stage, fraction) => show(`${stage}: ${Math.round(100 * fraction)}%`),
    })
  } finally {
    process.off('SIGINT', cancel)
    show('')
  }
}
