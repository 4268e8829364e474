#!/usr/bin/env node
// SQLite's binding crashes an older Node, so this hands over to the one installed with Trellis.
const { spawn } = require('node:child_process')
const { existsSync, readFileSync } = require('node:fs')
const { dirname, join } = require('node:path')

const LEAST_NODE = 22
const cli = join(__dirname, '../out/main/cli.js')

/** @param {string} message */
function fail(message) {
  console.error(message)
  process.exit(1)
}

/** @returns {string} */
function ownNode() {
  const folder = dirname(require.resolve('node/package.json'))
  return join(folder, 'bin', process.platform === 'win32' ? 'node.exe' : 'node')
}

/** @returns {boolean} */
function isAddressSpaceLimited() {
  const limits = '/proc/self/limits'
  return existsSync(limits) && /^Max address space\s+\d/m.test(readFileSync(limits, 'latin1'))
}

/**
 * glibc reserves 64 MB of address space for each thread's allocations, which under `ulimit -v`
 * leaves none for workers. It takes the setting that stops this only as a process starts.
 * @returns {boolean}
 */
function needsOneArena() {
  return !process.env.MALLOC_ARENA_MAX && isAddressSpaceLimited()
}

/** @param {string} node */
function handOver(node) {
  const env = needsOneArena() ? { ...process.env, MALLOC_ARENA_MAX: '1' } : process.env
  // WebAssembly would reserve 10 GB on each thread, to spare itself checks of bounds.
  const flags = isAddressSpaceLimited() ? ['--disable-wasm-trap-handler'] : []
  const child = spawn(node, [...flags, cli, ...process.argv.slice(2)], { stdio: 'inherit', env })
  for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM', 'SIGHUP'])) {
    process.on(signal, () => child.kill(signal))
  }
  child.on('error', () =>
    fail(
      `Trellis needs Node ${LEAST_NODE} or later, or its own Node, whose install script did not run.`,
    ),
  )
  child.on('exit', (code, signal) => {
    // V8 ends in one of these when it cannot reserve memory.
    if (isAddressSpaceLimited() && (signal === 'SIGABRT' || signal === 'SIGTRAP'))
      fail('Trellis ran out of address space; raise the limit that "ulimit -v" shows.')
    process.exit(code ?? 1)
  })
}

if (!existsSync(cli)) fail('Trellis is not built yet; run "npm run setup".')
else if (parseInt(process.versions.node) < LEAST_NODE) handOver(ownNode())
else if (needsOneArena()) handOver(process.execPath)
else require(cli)
