import glossary from '../../../../docs/glossary.md?raw'

/** Each spelling of each term in the manual's glossary, the longest first. */
const TERMS = glossary
  .split('\n')
  .filter((line) => line.startsWith('|'))
  .slice(2)
  .flatMap((line) => {
    const [, spellings, meaning] = line.split('|').map((cell) => cell.trim())
    return spellings.split(', ').map((term) => ({
      term,
      meaning,
      pattern: new RegExp(`(?<!\\p{L})${term.replace(/[+.]/g, '\\$&')}s?(?!\\p{L})`, 'iu'),
    }))
  })
  .sort((a, b) => b.term.length - a.term.length)

/** The glossary's meaning of the longest term in a label, if it has one. */
export function meaningOf(label: string): string | undefined {
  return TERMS.find(({ pattern }) => pattern.test(label))?.meaning
}
