import { copyFileSync, mkdtempSync, readFileSync, realpathSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { test as base, expect } from '@playwright/test'
import { isIdle } from './activity'
import { launch } from './launch'

export { expect }

export const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  home: async ({}, use) => {
    const home = realpathSync(mkdtempSync(join(tmpdir(), 'trellis-')))
    await use(home)
    rmSync(home, { recursive: true, force: true })
  },

  /**
   * Starts the app. Every spec that does also checks that nothing went out and nothing threw.
   * The default workspace has the sample in it already, unless `isFirstRun` leaves that to the app.
   */
  start: async ({ home }, use) => {
    const apps = []
    await use(async ({ isFirstRun = false, ...options } = {}) => {
      const sample = process.env.TRELLIS_TEST_SAMPLE
      if (sample && apps.length === 0 && !isFirstRun && !options.workspace)
        copyFileSync(sample, join(home, 'default.trellis'))
      await apps.at(-1)?.close()
      apps.push(await launch({ home, ...options }))
      return apps.at(-1)
    })
    await apps.at(-1)?.close()
    for (const { requests, errors, origin } of apps) {
      const isOwn = (url) =>
        [`${origin}/`, `blob:${origin}/`, 'data:'].some((start) => url.startsWith(start))
      expect(requests.filter((url) => !isOwn(url))).toEqual([])
      expect(errors).toEqual([])
    }
  },
})

export const visit = (page, name) => page.getByRole('link', { name, exact: true }).click()
export const press = (page, name) => page.getByRole('button', { name, exact: true }).click()
export const panel = (page, name) => page.getByRole('region', { name, exact: true })
export const dialog = (page) => page.getByRole('dialog').last()
export const confirm = (page, name) =>
  dialog(page).getByRole('button', { name, exact: true }).click()
export const globeDrawn = (page) =>
  expect(panel(page, 'Globe')).toHaveAttribute('aria-busy', 'false')

/** A table's body as rows of text, with the spaces that group digits taken out. */
export async function rowsOf(page, name) {
  const rows = page.getByRole('table', { name }).locator('tbody tr')
  await rows.first().waitFor()
  return rows.evaluateAll((all) =>
    all.map((row) =>
      [...row.cells].map((cell) => cell.textContent.replaceAll('\u202f', '').trim()),
    ),
  )
}

/** The bytes of the file that `save` offers, taken without the desktop's dialog. */
export async function saved({ page, electron }, home, save) {
  if (!electron) {
    const [download] = await Promise.all([page.waitForEvent('download'), save()])
    return readFileSync(await download.path())
  }
  const path = join(home, 'saved')
  const done = electron.evaluate(
    ({ session }, to) =>
      new Promise((resolve) => {
        session.defaultSession.once('will-download', (_, item) => {
          item.setSavePath(to)
          item.once('done', (__, state) => resolve(state))
        })
      }),
    path,
  )
  await save()
  expect(await done).toBe('completed')
  return readFileSync(path)
}

/** Drops a text file on the window. */
export async function drop(page, text) {
  const dataTransfer = await page.evaluateHandle((content) => {
    const transfer = new DataTransfer()
    transfer.items.add(new File([content], 'sets.txt'))
    return transfer
  }, text)
  await page.dispatchEvent('body', 'drop', { dataTransfer })
}

/** Waits until the view has what it asked for. */
export async function settled(page) {
  await expect.poll(() => isIdle(page), { intervals: [50] }).toBe(true)
  await expect(page.getByText(/^Loading…$|^Planning with each strategy$/)).toHaveCount(0)
}

/** The names of the panels and dialogs whose content does not fit them. */
export function overflowing(page) {
  return page
    .locator('html, header, main, main section, dialog')
    .evaluateAll((all) =>
      all
        .filter(
          (each) =>
            each.scrollWidth > each.clientWidth + 1 ||
            (getComputedStyle(each).overflowY === 'visible' &&
              each.scrollHeight > each.clientHeight + 1),
        )
        .map((each) => each.ariaLabel ?? each.tagName),
    )
}

/** Opens every folded part of a form. */
export async function unfold(page) {
  await page.locator('summary').first().waitFor()
  const folded = page.locator('details:not([open]) > summary')
  while ((await folded.count()) > 0) await folded.first().click()
}

/** Follows a link of the rail or the top bar, and waits until that view is the one on show. */
export async function openView(page, name) {
  const link = page
    .locator('nav[aria-label=Views], .shell > header')
    .getByRole('link', { name, exact: true })
  await link.click()
  await expect(link).toHaveAttribute('aria-current', 'page')
}
