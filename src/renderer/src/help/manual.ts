/** The pages under docs/, which are the manual here too. */
const SOURCES = import.meta.glob<string>('../../../../docs/*.md', {
  query: '?raw',
  import: 'default',
  eager: true,
})
const IMAGES = import.meta.glob<string>('../../../../docs/images/*', {
  query: '?url',
  import: 'default',
  eager: true,
})

const ORDER = [
  'guide',
  'console',
  'operations',
  'fleet',
  'strategies',
  'workspaces',
  'glossary',
  'formats',
  'scenario',
  'command-line',
  'method',
  'accuracy',
  'install',
  'architecture',
]

export const PAGES = ORDER.map((name) => {
  const text = SOURCES[`../../../../docs/${name}.md`]
  return { name, text, title: text.slice(2, text.indexOf('\n')) }
})

export function imageUrl(href: string): string {
  return IMAGES[`../../../../docs/${href}`]
}

/** The console's route for a link between pages. Null for a link that leaves the manual. */
export function routeOf(href: string): string | null {
  const match = /^(?:([\w-]+)\.md)?(#.*)?$/.exec(href)
  return match && (match.at(1) ? `/help/${match[1]}` : '') + (match.at(2) ?? '')
}

export function anchorOf(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\d -]/gu, '')
    .replaceAll(' ', '-')
}
