/** Counts what a page has asked for, so that a spec can wait until it has every answer. */
import { IPC_CALL } from '../../src/shared/ipc'

const counters = new WeakMap()

/** The console's code and its calls over HTTP. Its event stream never ends, and is left out. */
const AWAITED = /\/(api|assets)\//

export async function watchActivity(page, electron) {
  const [open, fetched] = [new Set(), { begun: 0 }]
  page.on('request', (request) => {
    if (!AWAITED.test(request.url())) return
    fetched.begun++
    open.add(request)
  })
  for (const event of ['requestfinished', 'requestfailed'])
    page.on(event, (request) => open.delete(request))

  // Electron has no public way to watch a handler, and the page's bridge is frozen.
  await electron?.evaluate(({ ipcMain }, channel) => {
    const calls = (globalThis.calls = { begun: 0, open: 0 })
    const handle = ipcMain._invokeHandlers.get(channel)
    ipcMain._invokeHandlers.set(channel, async (...words) => {
      calls.begun++
      calls.open++
      try {
        return await handle(...words)
      } finally {
        calls.open--
      }
    })
  }, IPC_CALL)

  counters.set(page, async () => {
    const calls = (await electron?.evaluate(() => globalThis.calls)) ?? { begun: 0, open: 0 }
    return { begun: fetched.begun + calls.begun, open: open.size + calls.open }
  })
}

/** Whether nothing is outstanding, and drawing the last answers leads to no further request. */
export async function isIdle(page) {
  const count = counters.get(page)
  const before = await count()
  if (before.open > 0) return false
  await page.evaluate(
    () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))),
  )
  return (await count()).begun === before.begun
}
