import { Worker } from 'node:worker_threads'
import { messageOf } from '../../shared/Failure'
import { INSTALLATION } from '../installation'
import { addressSpace } from './addressSpace'

/**
 * The space for a thread's compiled code under `ulimit -v`. By default V8 reserves hundreds of MB,
 * of which the planner fills a few.
 */
const LIMITED_CODE_RANGE_MB = 32
/** Address space for one thread: its code, its stack, and a heap for a few hundred satellites. */
const THREAD_MB = 200

/**
 * Starts a worker thread. Room is also left for the `running` ones, whose heaps may yet grow.
 * @throws Error with the cause and the remedy, if the system has no room for it.
 */
export function startThread(running: number): Worker {
  // V8 ends the whole process when it cannot reserve memory, so the room is checked beforehand.
  const space = addressSpace()
  if (space && space.freeMb < (running + 1) * THREAD_MB) {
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

/** Turns the system's error on starting a thread into a message with the remedy. */
export function startFailure(error: unknown): Error {
  return cannotStart(
    `the system is short of memory, threads or open files (${messageOf(error)})`,
    'Close other programs, or raise the limits that "ulimit -v", "-u" and "-n" show',
  )
}

function cannotStart(cause: string, remedy: string): Error {
  return new Error(`A worker thread could not start: ${cause}. ${remedy}. Nothing was stored.`)
}
