import { availableParallelism } from 'node:os'
import type { Worker } from 'node:worker_threads'
import { CancelledError, fromOutcome, type Outcome } from '../../shared/Failure'
import { earthData, type EarthData } from '../astro/environment/earthData'
import { startFailure, startThread } from './startThread'
import type { Batch, ContextOf, ItemOf, ResultOf, TaskName } from './tasks'

interface Ticket {
  readonly batch: Batch
  readonly resolve: (outcome: Outcome<unknown[]>) => void
  readonly reject: (error: Error) => void
}

/** Enough to keep threads evenly loaded and progress moving, and few enough to cost nothing. */
const BATCHES_PER_THREAD = 50
const LEAST_BATCH_FOR_LIGHT_WORK = 256

/**
 * Threads that start when first needed. One that dies fails its own work and is replaced. If one
 * cannot start, the others share its work.
 */
export class WorkerPool {
  private readonly queue: Ticket[] = []
  private readonly workers = new Map<Worker, Ticket | null>()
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
      onProgress ? 1 : LEAST_BATCH_FOR_LIGHT_WORK,
    )
    let done = 0
    const batches = Array.from(
      { length: Math.ceil(items.length / batchSize) },
      async (_, index) => {
        const batch = {
          task,
          context,
          items: items.slice(index * batchSize, (index + 1) * batchSize),
        }
        const results = fromOutcome(await this.submit(batch))
        onProgress?.((done += results.length) / items.length)
        return results as ResultOf<Name>[]
      },
    )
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

  /** Stops the threads in mid-stride. Unfinished work rejects with CancelledError. */
  close(): void {
    this.closed = true
    for (const ticket of [...this.queue.splice(0), ...this.workers.values()]) {
      ticket?.reject(new CancelledError())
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
      const worker = [...this.workers].find(([, ticket]) => !ticket)?.[0] ?? this.hire()
      if (!worker) return
      const [ticket] = this.queue.splice(0, 1)
      this.workers.set(worker, ticket)
      const earth = this.earthSent.get(worker) === earthData() ? undefined : earthData()
      this.earthSent.set(worker, earthData())
      worker.postMessage({ ...ticket.batch, earth } satisfies Batch)
    }
  }

  private hire(): Worker | null {
    if (this.workers.size >= this.size) return null
    let worker: Worker
    try {
      worker = startThread(this.workers.size)
    } catch (error) {
      this.stopHiring(error as Error)
      return null
    }
    worker.on('message', (outcome: Outcome<unknown[]>) => {
      if (this.closed) return
      this.workers.get(worker)?.resolve(outcome)
      this.workers.set(worker, null)
      this.dispatch()
    })
    const lose = (cause: string): void => {
      const message = `A worker thread stopped: ${cause}. Nothing was stored, and it is safe to try again.`
      this.workers.get(worker)?.reject(new Error(message))
      this.workers.delete(worker)
      this.dispatch()
    }
    worker.on('error', (error: NodeJS.ErrnoException) => {
      if (error.code !== 'ERR_WORKER_INIT_FAILED') return lose(error.message)
      const ticket = this.workers.get(worker)
      if (ticket) this.queue.unshift(ticket)
      this.workers.delete(worker)
      this.stopHiring(startFailure(error))
      this.dispatch()
    })
    worker.on('exit', (code) => lose(`exit code ${code}`))
    return worker
  }

  /** Leaves the queue to the threads that there are. With none it fails, and later work tries again. */
  private stopHiring(error: Error): void {
    if (this.workers.size > 0) this.size = this.workers.size
    else for (const ticket of this.queue.splice(0)) ticket.reject(error)
  }
}
