/** Starts the real app, in Electron or behind the browser host, and watches what its page does. */
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { createInterface } from 'node:readline'
import { _electron, chromium } from '@playwright/test'
import { watchActivity } from './activity'

export const SOFTWARE_GL = [
  '--use-gl=angle',
  '--use-angle=swiftshader',
  '--ignore-gpu-blocklist',
  '--enable-unsafe-swiftshader',
]

/** `unforced` leaves the choice to the app, as when an operator starts it. */
const GL_SWITCHES = {
  true: SOFTWARE_GL,
  false: ['--disable-gpu', '--disable-software-rasterizer'],
  unforced: [],
}

/** The specs' present, so that none depends on the day that it is run. */
export const NOW_MS = Date.parse('2026-12-01T00:00:00Z')

export const runtime = () => JSON.parse(process.env.TRELLIS_CHOSEN_RUNTIME)

/** A null `nowMs` leaves the app on the system's clock. */
export async function launch({
  home,
  workspace = '',
  webgl = true,
  size = [1366, 768],
  nowMs = NOW_MS,
}) {
  const options = {
    words: workspace ? [`--workspace=${workspace}`] : [],
    switches: ['--no-sandbox', ...GL_SWITCHES[webgl]],
    // A zone far from UTC shows up any time that is written locally.
    env: {
      ...process.env,
      ...runtime().env,
      TRELLIS_HOME: home,
      TRELLIS_NOW: nowMs === null ? '' : new Date(nowMs).toISOString(),
      TZ: 'Pacific/Kiritimati',
    },
    size,
  }
  const seen = { requests: [], errors: [] }
  const watch = (page) => {
    page.on('request', (request) => seen.requests.push(request.url()))
    page.on('pageerror', (error) => seen.errors.push(error.message))
    page.on('console', (line) => line.type() === 'error' && seen.errors.push(line.text()))
  }
  const start = runtime().kind === 'electron' ? inElectron : inBrowser
  return { ...(await start(options, watch)), ...seen }
}

async function inElectron({ words, switches, env, size }, watch) {
  const startedMs = performance.now()
  const electron = await _electron.launch({ args: ['.', ...words, ...switches], env })
  const page = await electron.firstWindow()
  watch(page)
  await watchActivity(page, electron)
  if (size)
    await electron.evaluate(({ BrowserWindow }, [width, height]) => {
      const [window] = BrowserWindow.getAllWindows()
      window.setMenuBarVisibility(false)
      window.setContentSize(width, height)
    }, size)
  return { page, electron, startedMs, origin: 'trellis://console', close: () => electron.close() }
}

async function inBrowser({ words, switches, env, size: [width, height] }, watch) {
  const { executablePath } = runtime()
  const browser = await chromium.launch({ executablePath, args: switches, env })
  const page = await browser.newPage({ viewport: { width, height } })
  watch(page)
  await watchActivity(page, null)

  const startedMs = performance.now()
  const host = spawn('node', ['bin/trellis.cjs', 'app', '--browser', '--no-open', ...words], {
    env,
    stdio: ['ignore', 'pipe', 'inherit'],
  })
  const exited = once(host, 'exit')
  const [url] = await once(createInterface(host.stdout), 'line')
  await page.goto(url)
  const close = async () => {
    await browser.close()
    host.kill()
    await exited
  }
  return { page, electron: null, startedMs, origin: new URL(url).origin, close }
}
