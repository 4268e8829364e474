/** The limit that `ulimit -v` sets on a process's address space. Only Linux enforces and reports one. */
import { readFileSync } from 'node:fs'

export interface AddressSpace {
  readonly limitMb: number
  readonly freeMb: number
}

/** This process's limit and what is left of it, or null if it has no limit. */
export function addressSpace(): AddressSpace | null {
  const limitBytes = readNumber('/proc/self/limits', /^Max address space\s+(\d+)/m)
  const usedKb = limitBytes && readNumber('/proc/self/status', /^VmSize:\s+(\d+)/m)
  if (!limitBytes || !usedKb) return null
  const limitMb = limitBytes / 2 ** 20
  return { limitMb, freeMb: limitMb - usedKb / 2 ** 10 }
}

function readNumber(path: string, pattern: RegExp): number | null {
  try {
    return Number(pattern.exec(readFileSync(path, 'latin1'))?.[1]) || null
  } catch {
    return null
  }
}
