const folded = (text: string): string => text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase()

/** Tests whether every word of a query is part of one of some texts, whatever its case or accents. */
export function matcherOf(query: string): (...texts: string[]) => boolean {
  const words = folded(query).split(/\s+/)
  return (...texts) => {
    const whole = folded(texts.join(' '))
    return words.every((word) => whole.includes(word))
  }
}
