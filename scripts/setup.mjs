// Installs and builds whatever is missing or stale. It runs before any package is there, so it
// uses only what Node 20 has. With --electron it also makes one attempt at Electron's binary.
import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync, readdirSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'

const BUILD_STAMP = 'out/.built'
const BUILD_INPUTS = [
  'src',
  'resources',
  'docs',
  'scripts',
  'electron.vite.config.ts',
  'package.json',
]
const DOWNLOAD_STAMP = 'node_modules/electron/.download-tried'

/**
 * @param {string} folder
 * @returns {{ version: string, dependencies?: object, devDependencies?: object } | null}
 */
function manifestIn(folder) {
  const path = join(folder, 'package.json')
  return existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : null
}

/**
 * Output goes to standard error, which leaves standard output to Trellis.
 * @param {string} doing
 * @param {string} command
 */
function run(doing, command) {
  console.error(`${doing}…`)
  const { status } = spawnSync(command, { shell: true, stdio: ['ignore', 2, 2] })
  if (status !== 0) process.exit(status ?? 1)
}

/**
 * @param {string} path
 * @returns {number}
 */
function lastChangeMs(path) {
  const stats = statSync(path)
  const children = stats.isDirectory() ? readdirSync(path) : []
  return Math.max(stats.mtimeMs, ...children.map((child) => lastChangeMs(join(path, child))))
}

const manifest = manifestIn('.')
const isInstalled = Object.entries({
  ...manifest?.dependencies,
  ...manifest?.devDependencies,
}).every(([name, version]) => manifestIn(join('node_modules', name))?.version === version)
if (!isInstalled) {
  const verb = existsSync('node_modules') ? 'install' : 'ci'
  run(
    'Installing',
    `npm ${verb} --prefer-offline --include=dev --no-audit --no-fund --loglevel=error`,
  )
}

if (
  !existsSync(BUILD_STAMP) ||
  Math.max(...BUILD_INPUTS.map(lastChangeMs)) > lastChangeMs(BUILD_STAMP)
) {
  run('Building', 'npm run -s build')
  writeFileSync(BUILD_STAMP, '')
}

const wantsBinary = process.argv.includes('--electron') && !process.env.ELECTRON_OVERRIDE_DIST_PATH
if (wantsBinary && !existsSync(DOWNLOAD_STAMP)) {
  // A failure needs no word here: the app says so when it falls back on the browser.
  spawnSync('node', ['node_modules/electron/install.js'], { stdio: 'ignore', timeout: 300_000 })
  writeFileSync(DOWNLOAD_STAMP, '')
}
