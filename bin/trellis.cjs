#!/usr/bin/env node
// SQLite's binding crashes an older Node, so this hands over to the one installed with Trellis.
const { spawn } = require('node:child_process')
const { dirname, join } = require('node:path')

const LEAST_NODE = 22
const cli = join(__dirname, '../out/main/cli.js')

/** @param {string} message */
function fail(message) {
  console.error(message)
  process.exit(1)
}

function handOver() {
  const folder = dirname(require.resolve('node/package.json'))
  const node = join(folder, 'bin', process.platform === 'win32' ? 'node.exe' : 'node')
  const child = spawn(node, [cli, ...process.argv.slice(2)], { stdio: 'inherit' })
  for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM', 'SIGHUP'])) {
    process.on(signal, () => child.kill(signal))
  }
  child.on('error', () =>
    fail(
      `Trellis needs Node ${LEAST_NODE} or later, or its own Node, whose install script did not run.`,
    ),
  )
  child.on('exit', (code) => process.exit(code ?? 1))
}

if (!require('node:fs').existsSync(cli)) fail('Trellis is not built yet; run "npm run setup".')
else if (parseInt(process.versions.node) >= LEAST_NODE) require(cli)
else handOver()
