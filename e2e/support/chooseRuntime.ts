/** Playwright's global setup: decides what the specs run in, and passes that on to the workers. */
import { execSync } from 'node:child_process'
import { existsSync, mkdirSync } from 'node:fs'
import { createRequire } from 'node:module'
import { delimiter, join, resolve } from 'node:path'
import { chromium } from '@playwright/test'
import { findElectron, hasDisplay } from '../../src/main/hosts/cli/launchDesktop'

const PACKAGED = '@sparticuz/chromium'
const CHROMIUM_NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable']

export default async function chooseRuntime() {
  const wanted = process.env.TRELLIS_TEST_RUNTIME
  const electron = !wanted && hasDisplay() && findElectron()
  const runtime = electron
    ? { kind: 'electron', executablePath: electron }
    : ((wanted === 'packaged' ? null : installedChromium()) ?? (await packagedChromium()))
  process.env.TRELLIS_CHOSEN_RUNTIME = JSON.stringify(runtime)
  console.log(`Running in ${runtime.kind}: ${runtime.executablePath}`)
}

function installedChromium() {
  const folders = (process.env.PATH ?? '').split(delimiter)
  const executablePath = [
    ...CHROMIUM_NAMES.flatMap((name) => folders.map((folder) => join(folder, name))),
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    'C:/Program Files/Google/Chrome/Application/chrome.exe',
    'C:/Program Files (x86)/Microsoft/Edge/Application/msedge.exe',
    chromium.executablePath(),
  ].find((path) => existsSync(path))
  return executablePath ? { kind: 'chromium', executablePath } : null
}

/** A Linux x64 Chromium that comes with its own libraries and fonts. Large, so fetched on need. */
async function packagedChromium() {
  const folder = resolve('.cache/chromium')
  const installed = join(folder, 'node_modules', PACKAGED)
  if (!existsSync(installed)) {
    mkdirSync(folder, { recursive: true })
    const options = '--prefix . --prefer-offline --no-audit --no-fund --loglevel=error'
    execSync(`npm install ${options} ${PACKAGED}@153.0.0`, { cwd: folder, stdio: 'inherit' })
  }
  const { inflate } = createRequire(join(folder, 'index.js'))(PACKAGED)
  const [executablePath, fonts, , libraries] = await Promise.all(
    ['chromium.br', 'fonts.tar.br', 'swiftshader.tar.br', 'al2023.tar.br'].map((archive) =>
      inflate(join(installed, 'bin', archive)),
    ),
  )
  const env = { LD_LIBRARY_PATH: join(libraries, 'lib'), FONTCONFIG_PATH: fonts }
  return { kind: 'chromium', executablePath, env }
}
