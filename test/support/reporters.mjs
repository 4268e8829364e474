import { join } from 'node:path'

/** The JSON reporter of either runner, if `.ci/run` has named a folder for the reports. */
export function jsonReporters() {
  const folder = process.env.TRELLIS_TEST_REPORTS
  return folder ? [['json', { outputFile: join(folder, `${process.pid}.json`) }]] : []
}
