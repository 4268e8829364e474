import { fstatSync, readdirSync, statSync } from 'node:fs'

/**
 * Whether this process has the file open, under any name. If it has, the file must be left to
 * SQLite: closing any descriptor of a file cancels all the process's POSIX locks on it, and another
 * process may then delete a write-ahead log that is in use ("How To Corrupt An SQLite Database
 * File", section 2.2). Always false on Windows, where a lock belongs to its handle.
 */
export function isOpenHere(path: string): boolean {
  const file = statSync(path, { bigint: true, throwIfNoEntry: false })
  if (!file?.isFile() || process.platform === 'win32') return false
  return openDescriptors().some((descriptor) => {
    try {
      const { dev, ino } = fstatSync(descriptor, { bigint: true })
      return dev === file.dev && ino === file.ino
    } catch {
      // The listing includes the descriptor that made it, which is closed by now.
      return false
    }
  })
}

/** All but the standard streams, to which a shell may have connected an input file. */
function openDescriptors(): number[] {
  try {
    return readdirSync('/dev/fd')
      .map(Number)
      .filter((descriptor) => descriptor > 2)
  } catch {
    return []
  }
}
