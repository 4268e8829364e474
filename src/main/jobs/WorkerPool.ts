import { availableParallelism } from 'node:os'
import type { Worker } from 'node:worker_threads'
import { CancelledError, fromOutcome, type Outcome } from '../../shared/Failure'
import { earthData, type EarthData } from '../astro/environment/earthData'
import { startFailure, startThread } from './startThread'
import type { Batch, ContextOf, ItemOf, ResultOf, TaskName } from './tasks'

interface PendingBatch {
  readonly batch: Batch
  readonly resolve: (outcome: Outcome<unknown[]>) => void
  readonly reject: (error: Error) => void
}

/** More batches even out the load and make progress smoother, but each costs two messages. */
const BATCHES_PER_THREAD = 50
/** Quick items are batched, so that the messages do not cost more than the work. */
const MIN_QUICK_BATCH_SIZE = 256

/**
 * Runs tasks on worker threads, each started when it is first needed. A thread that dies fails its
 * own batch and is replaced. If a thread cannot start, the running ones share its work.
 */
export class WorkerPool {
  private readonly queue: PendingBatch[] = []
  /** Each thread, and the batch that it is running: null while it is idle. */
  private readonly workers = new Map<Worker, PendingBatch | null>()
  private readonly earthSent = new WeakMap<Worker, EarthData>()
  private closed = false

  constructor(private size = Math.min(availableParallelism(), 8)) {}

  /** Results come in the order of `items`. Without `onProgress`, each item is taken to be quick. */
  async map<Name extends TaskName>(
    task: Name,
    items: readonly ItemOf<Name>[],
    context: ContextOf<Name>,
    onProgress?: (fraction: number) => void,
  ): Promise<ResultOf<Name>[]> {
    const batchSize = Math.max(
      Math.ceil(items.length / (this.size * BATCHES_PER_THREAD)),
      onProgress ? 1 : MIN_QUICK_BATCH_SIZE,
    )
    let done = 0
    const length = Math.ceil(items.length / batchSize)
    const batches = Array.from({ length }, async (_, index) => {
      const share = items.slice(index * batchSize, (index + 1) * batchSize)
      const results = fromOutcome(await this.submit({ task, context, items: share }))
      onProgress?.((done += results.length) / items.length)
      return results as ResultOf<Name>[]
    })
    return (await Promise.all(batches)).flat(1)
  }

  async run<Name extends TaskName>(
    task: Name,
    item: ItemOf<Name>,
    context: ContextOf<Name>,
  ): Promise<ResultOf<Name>> {
    const [result] = await this.map(task, [item], context)
    return result
  }

  /** Terminates the threads at once. Unfinished work rejects with CancelledError. */
  close(): void {
    this.closed = true
    for (const pending of [...this.queue.splice(0), ...this.workers.values()]) {
      pending?.reject(new CancelledError())
    }
    for (const worker of this.workers.keys()) void worker.terminate()
    this.workers.clear()
  }

  private submit(batch: Batch): Promise<Outcome<unknown[]>> {
    if (this.closed) return Promise.reject(new CancelledError())
    return new Promise((resolve, reject) => {
      this.queue.push({ batch, resolve, reject })
      this.dispatch()
    })
  }

  private dispatch(): void {
    while (this.queue.length > 0) {
      const worker = [...this.workers].find(([, pending]) => !pending)?.[0] ?? this.addWorker()
      if (!worker) return
      const [pending] = this.queue.splice(0, 1)
      this.workers.set(worker, pending)
      const earth = this.earthSent.get(worker) === earthData() ? undefined : earthData()
      this.earthSent.set(worker, earthData())
      worker.postMessage({ ...pending.batch, earth } satisfies Batch)
    }
  }

  private addWorker(): Worker | null {
    if (this.workers.size >= this.size) return null
    let worker: Worker
    try {
      worker = startThread(this.workers.size)
    } catch (error) {
      this.stopGrowing(error as Error)
      return null
    }
    worker.on('message', (outcome: Outcome<unknown[]>) => {
      if (this.closed) return
      this.workers.get(worker)?.resolve(outcome)
      this.workers.set(worker, null)
      this.dispatch()
    })
    const onExit = (cause: string): void => {
      const message = `A worker thread stopped: ${cause}. Nothing was stored, and it is safe to try again.`
      this.workers.get(worker)?.reject(new Error(message))
      this.workers.delete(worker)
      this.dispatch()
    }
    worker.on('error', (error: NodeJS.ErrnoException) => {
      if (error.code !== 'ERR_WORKER_INIT_FAILED') return onExit(error.message)
      const pending = this.workers.get(worker)
      if (pending) this.queue.unshift(pending)
      this.workers.delete(worker)
      this.stopGrowing(startFailure(error))
      this.dispatch()
    })
    worker.on('exit', (code) => onExit(`exit code ${code}`))
    return worker
  }

  /**
   * After a thread fails to start: caps the pool at the running threads. If there are none, it
   * rejects the queued work, and the next call tries to start one again.
   */
  private stopGrowing(error: Error): void {
    if (this.workers.size > 0) this.size = this.workers.size
    else for (const pending of this.queue.splice(0)) pending.reject(error)
  }
}
