/** Headings and keywords, reduced so that case, spacing and punctuation do not matter. */

/** "Achieved Δv (m/s)" is `achieveddeltavms`. */
export function squash(text: string): string {
  return wordsOf(text).join('')
}

/** "burnTime (UTC)" is `burn`, `time`, `utc`. */
export function wordsOf(text: string): string[] {
  return (
    text
      .normalize('NFKC')
      .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
      .toLowerCase()
      .replace(/[δ∆]/g, 'delta ')
      .replace(/%/g, ' percent ')
      .match(/[\p{L}\d]+/gu) ?? []
  )
}
