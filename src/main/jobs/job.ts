import { CancelledError } from '../../shared/Failure'
import { WorkerPool } from './WorkerPool'

export interface JobOptions {
  readonly threads?: number
  readonly signal?: AbortSignal
  readonly onProgress?: (stage: string, fraction: number) => void
}

/** Gives `work` threads of its own, so that cancelling can stop them without harming other work. */
export async function runJob<T>(
  { threads, signal }: JobOptions,
  work: (pool: WorkerPool) => Promise<T>,
): Promise<T> {
  if (signal?.aborted) throw new CancelledError()
  const pool = new WorkerPool(threads)
  const stop = (): void => pool.close()
  signal?.addEventListener('abort', stop)
  try {
    return await work(pool)
  } finally {
    signal?.removeEventListener('abort', stop)
    stop()
  }
}

/** For work that fills only part of its job's progress bar. */
export function partOf(options: JobOptions, from: number, to: number): JobOptions {
  return {
    ...options,
    onProgress: (stage, fraction) => options.onProgress?.(stage, from + fraction * (to - from)),
  }
}
