import { existsSync, readFileSync, readdirSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, test } from 'vitest'
import { PAGES, anchorOf } from '../src/renderer/src/help/manual'

const FILES = readdirSync('docs').filter((name) => name.endsWith('.md'))

test('the Help view and the README list every page', () => {
  expect(PAGES.map(({ name }) => `${name}.md`).sort()).toEqual(FILES)
  expect(
    FILES.filter((name) => !readFileSync('README.md', 'utf8').includes(`(docs/${name})`)),
  ).toEqual([])
})

test.each(['README.md', ...FILES.map((name) => `docs/${name}`)])(
  'every link in %s leads somewhere',
  (page) => {
    const broken = [...readFileSync(page, 'utf8').matchAll(/\]\(([^)#]*)(?:#([^)]+))?\)/g)].filter(
      ([, path, anchor]) => {
        const target = path ? join(dirname(page), path) : page
        if (!existsSync(target) || !anchor) return !existsSync(target)
        return ![...readFileSync(target, 'utf8').matchAll(/^#+ (.*)/gm)].some(
          ([, heading]) => anchorOf(heading) === anchor,
        )
      },
    )
    expect(broken.map(([link]) => link)).toEqual([])
  },
)
