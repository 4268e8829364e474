import { expect, onTestFinished, test } from 'vitest'
import { draft } from '../../../test/support/scenarios'
import { checkScenario } from '../planning/checkScenario'
import { WorkerPool } from './WorkerPool'

test('a thread that dies fails its own task, and another takes its place', async () => {
  const pool = new WorkerPool(1)
  onTestFinished(() => pool.close())
  const survey = () => pool.run('surveyScenario', checkScenario(draft()), undefined)
  const [doomed, waiting] = [survey(), survey()]
  for (const worker of pool.workers.keys()) void worker.terminate()
  await expect(doomed).rejects.toThrow(/A worker thread stopped.*safe to try again/)
  expect((await waiting).preview.satellites).toBe(27)
})
