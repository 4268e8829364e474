import { parentPort } from 'node:worker_threads'
import { toOutcome } from '../../shared/Failure'
import { useEarthData } from '../astro/environment/earthData'
import { TASKS, type Batch } from './tasks'
import { unboxVectors } from './unboxVectors'

parentPort?.on('message', ({ task, items, context, earth }: Batch) => {
  if (earth) useEarthData(earth)
  unboxVectors([items, context])
  const perform = TASKS[task] as (item: unknown, context: unknown) => unknown
  void toOutcome(() => items.map((item) => perform(item, context))).then((outcome) => {
    parentPort?.postMessage(outcome)
  })
})
