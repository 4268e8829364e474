import { Worker } from 'node:worker_threads'
import { messageOf } from '../../shared/Failure'
import { INSTALLATION } from '../installation'
import { addressSpace } from './addressSpace'

/** V8 reserves hundreds of MB for each thread's compiled code, of which the planner fills a few. */
const LIMITED_CODE_RANGE_MB = 32
/** That code range, a stack, and a heap with room to plan a few hundred satellites. */
const THREAD_MB = 200

/**
 * Starts a worker thread beside `others`, which may not have taken their memory yet.
 * @throws Error with the cause and the remedy, if the system has no room for it.
 */
export function startThread(others: number): Worker {
  // V8 ends the whole process when it cannot reserve memory, so the room is checked beforehand.
  const space = addressSpace()
  if (space && space.freeMb < (others + 1) * THREAD_MB) {
    const enoughKb = Math.ceil((space.limitMb - space.freeMb + 2 * THREAD_MB) / 100) * 102_400
    throw cannotStart(
      `this process may use only ${Math.round(space.limitMb)} MB of address space`,
      `Raise the limit to "ulimit -v ${enoughKb}" or more`,
    )
  }
  try {
    const resourceLimits = space ? { codeRangeSizeMb: LIMITED_CODE_RANGE_MB } : undefined
    return new Worker(INSTALLATION.worker, { resourceLimits })
  } catch (error) {
    throw startFailure(error)
  }
}

/** For an error that the system raised in starting a thread, whether at once or afterwards. */
export function startFailure(error: unknown): Error {
  return cannotStart(
    `the system is short of memory, threads or open files (${messageOf(error)})`,
    'Close other programs, or raise the limits that "ulimit -v", "-u" and "-n" show',
  )
}

function cannotStart(cause: string, remedy: string): Error {
  return new Error(`A worker thread could not start: ${cause}. ${remedy}. Nothing was stored.`)
}
