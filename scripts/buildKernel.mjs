// Compiles the AssemblyScript kernel. The result is JSON, so that the bundler and the test runners
// can all import it, and a packaged app has no file to find.
import { execFileSync } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'

const COMMAND = [
  'node_modules/assemblyscript/bin/asc.js src/main/astro/propagation/kernel/assembly/index.ts',
  '--outFile out/kernel.wasm --enable simd -O3 --noAssert --uncheckedBehavior always',
  // Four pages of 64 kB hold every table. Growing would detach the host's views of them.
  '--runtime stub --use abort= --initialMemory 4 --maximumMemory 4',
  // This warns of vectors passed between the kernel's own files, which never reach the host.
  '--disableWarning 112',
]

execFileSync(process.execPath, COMMAND.join(' ').split(' '), { stdio: 'inherit' })
writeFileSync('out/kernel.json', JSON.stringify(readFileSync('out/kernel.wasm', 'base64')))
