/** Repeats its last answer for as long as it is given the very same arguments. */
export function rememberLast<Given extends unknown[], Answer>(
  work: (...given: Given) => Answer,
): (...given: Given) => Answer {
  let last: { given: Given; answer: Answer } | undefined
  return (...given) => {
    if (!last?.given.every((each, index) => each === given[index]))
      last = { given, answer: work(...given) }
    return last.answer
  }
}
