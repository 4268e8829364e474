import { InputError } from '../../../shared/InputError'
import type { JobProgress } from '../../../shared/views'
import type { JobOptions } from '../../jobs/job'
import { log } from '../../log'

/** The one long job that a console may have running. */
export class JobSlot {
  progress: JobProgress | null = null
  private controller: AbortController | null = null

  constructor(private readonly onChange: (progress: JobProgress | null) => void) {}

  async run<T>(title: string, work: (options: JobOptions) => Promise<T>): Promise<T> {
    if (this.progress) {
      throw InputError.at('', `${this.progress.title} is still running; wait for it or cancel it`)
    }
    const { signal } = (this.controller = new AbortController())
    const onProgress = (stage: string, fraction: number): void =>
      this.update({ title, stage, fraction })
    onProgress('Starting', 0)
    log.info(title)
    try {
      return await work({ signal, onProgress })
    } finally {
      this.update(null)
    }
  }

  cancel(): void {
    this.controller?.abort()
  }

  private update(progress: JobProgress | null): void {
    this.progress = progress
    this.onChange(progress)
  }
}
