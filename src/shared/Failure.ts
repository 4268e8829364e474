import { InputError, type Problem } from './InputError'

/** The operator stopped a job. */
export class CancelledError extends Error {
  override readonly name = 'CancelledError'

  constructor() {
    super('Cancelled')
  }
}

/** An error as plain data, since its class does not survive a trip between threads or processes. */
export type Failure =
  | { readonly kind: 'input'; readonly problems: readonly Problem[] }
  | { readonly kind: 'cancelled' }
  | { readonly kind: 'fault'; readonly message: string }

export type Outcome<T> = { readonly value: T } | { readonly failure: Failure }

export async function toOutcome<T>(work: () => T | Promise<T>): Promise<Outcome<T>> {
  try {
    return { value: await work() }
  } catch (error) {
    if (error instanceof InputError) return { failure: { kind: 'input', problems: error.problems } }
    if (error instanceof CancelledError) return { failure: { kind: 'cancelled' } }
    return { failure: { kind: 'fault', message: messageOf(error) } }
  }
}

export function fromOutcome<T>(outcome: Outcome<T>): T {
  if ('value' in outcome) return outcome.value
  switch (outcome.failure.kind) {
    case 'input':
      throw new InputError(outcome.failure.problems)
    case 'cancelled':
      throw new CancelledError()
    case 'fault':
      throw new Error(outcome.failure.message)
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}
