import { expect, onTestFinished, test, vi } from 'vitest'
import { draft } from '../../../test/support/scenarios'
import { checkScenario } from '../planning/scenario/checkScenario'
import { addressSpace } from './addressSpace'
import { WorkerPool } from './WorkerPool'

vi.mock('./addressSpace', { spy: true })

test('a thread that dies fails its own task, and another takes its place', async () => {
  const pool = new WorkerPool(1)
  onTestFinished(() => pool.close())
  const survey = () => pool.run('surveyScenario', checkScenario(draft()), undefined)
  const [doomed, waiting] = [survey(), survey()]
  for (const worker of pool.workers.keys()) void worker.terminate()
  await expect(doomed).rejects.toThrow(/A worker thread stopped.*safe to try again/)
  expect((await waiting).closest.satellites).toHaveLength(2)
})

test('work waits for the threads that could start, and with none fails with the remedy', async () => {
  const pool = new WorkerPool(4)
  onTestFinished(() => {
    pool.close()
    addressSpace.mockReset()
  })
  const survey = () => pool.run('surveyScenario', checkScenario(draft()), undefined)
  addressSpace.mockReturnValue({ limitMb: 1100, freeMb: 20 })
  await expect(survey()).rejects.toThrow(/only 1100 MB of address space.*"ulimit -v 1536000"/)

  addressSpace.mockReturnValue({ limitMb: 1400, freeMb: 300 })
  const surveys = await Promise.all([survey(), survey(), survey()])
  expect(surveys.map(({ closest }) => closest.satellites.length)).toEqual([2, 2, 2])
  expect(pool.workers.size).toBe(1)
})
