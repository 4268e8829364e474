/** One thing wrong with what the operator gave us. */
export interface Problem {
  /** A dotted path such as `orbit.eccentricity`; empty when the input as a whole is at fault. */
  readonly field: string
  /** Reads on from the field's name, and says what would be right. */
  readonly message: string
  /** Where in a file, such as `fleet.json:12`. */
  readonly place?: string
}

/** What a process exits with when it is given bad input. */
export const EXIT_BAD_INPUT = 2

const MAX_SHOWN = 20

/** Bad input, as opposed to a fault of ours. It is shown without a stack trace. */
export class InputError extends Error {
  override readonly name = 'InputError'

  constructor(readonly problems: readonly Problem[]) {
    const lines = problems.slice(0, MAX_SHOWN).map(describeProblem)
    if (problems.length > MAX_SHOWN) lines.push(`and ${problems.length - MAX_SHOWN} more`)
    super(lines.join('\n'))
  }

  static at(field: string, message: string): InputError {
    return new InputError([{ field, message }])
  }

  static inFile(place: string, message: string): InputError {
    return new InputError([{ field: '', message, place }])
  }
}

/** What `check` objects to, if anything. */
export function problemsIn(check: () => unknown): readonly Problem[] {
  try {
    check()
    return []
  } catch (error) {
    if (error instanceof InputError) return error.problems
    throw error
  }
}

function describeProblem({ field, message, place }: Problem): string {
  const sentence = field ? `${field} ${message}` : message
  return place ? `${place}: ${sentence}` : sentence
}
