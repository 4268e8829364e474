// Adds up the JSON reports of Vitest and Playwright in a folder, and says what was skipped.
import { readFileSync, readdirSync } from 'node:fs'
import { join, relative } from 'node:path'

/**
 * @typedef {'skipped' | 'passed' | 'failed'} Status
 * @typedef {{ file: string, name: string, status: Status, reason: string }} Result
 *
 * @typedef {{ fullName: string, title: string, ancestorTitles: string[], status: string }} VitestTest
 * @typedef {{ name: string, status: string, assertionResults: VitestTest[] }} VitestFile
 *
 * @typedef {{ status: string, annotations: { type: string, description?: string }[] }} SpecRun
 * @typedef {{ title: string, file: string, tests: SpecRun[] }} Spec
 * @typedef {{ specs?: Spec[], suites?: Suite[] }} Suite
 */

/**
 * A test may stand in several reports: one stage leaves it to another, or both run it. It counts
 * once, with the status that comes last here.
 * @type {Status[]}
 */
const PRECEDENCE = ['skipped', 'passed', 'failed']

/**
 * Vitest reports no reason for a skip, so a title stands for it: the test's if that speaks of
 * skipping, and otherwise its suite's.
 * @param {VitestFile} report
 * @returns {Result[]}
 */
function fromVitest({ name, status, assertionResults }) {
  const file = relative('.', name)
  /** @type {Result[]} */
  const results = assertionResults.map((test, index) => ({
    file,
    // Rows of a table may share a title.
    name: `${index} ${test.fullName}`,
    status: test.status === 'passed' || test.status === 'failed' ? test.status : 'skipped',
    reason: test.title.includes('skipped')
      ? test.title
      : (test.ancestorTitles.at(-1) ?? test.title),
  }))
  // A file can also fail outside its tests: as it loads, or in a hook.
  if (status === 'failed' && !results.some((result) => result.status === 'failed'))
    results.push({ file, name: '', status: 'failed', reason: '' })
  return results
}

/**
 * @param {Suite} suite
 * @param {string} folder
 * @returns {Result[]}
 */
function fromPlaywright({ specs = [], suites = [] }, folder) {
  return [
    ...specs.flatMap(({ title, file, tests }) =>
      tests.map(
        /** @returns {Result} */
        ({ status, annotations }) => ({
          file: relative('.', join(folder, file)),
          name: title,
          status: status === 'skipped' ? status : status === 'expected' ? 'passed' : 'failed',
          reason: annotations.find(({ type }) => type === 'skip')?.description ?? title,
        }),
      ),
    ),
    ...suites.flatMap((suite) => fromPlaywright(suite, folder)),
  ]
}

/**
 * @param {string} path
 * @returns {Result[]}
 */
function resultsIn(path) {
  const report = JSON.parse(readFileSync(path, 'utf8'))
  return report.testResults?.flatMap(fromVitest) ?? fromPlaywright(report, report.config.rootDir)
}

const [folder, ...notes] = process.argv.slice(2)
const byPrecedence = readdirSync(folder)
  .flatMap((name) => resultsIn(join(folder, name)))
  .sort((a, b) => PRECEDENCE.indexOf(a.status) - PRECEDENCE.indexOf(b.status))
const results = [...new Map(byPrecedence.map((each) => [each.file + each.name, each])).values()]
const [skipped, passed, failed] = PRECEDENCE.map((status) =>
  results.filter((result) => result.status === status),
)

for (const note of notes) console.log(note)
const causes = skipped.map(({ file, reason }) => `${file}: ${reason}`).sort()
for (const cause of new Set(causes))
  console.log(`Skipped ${causes.filter((each) => each === cause).length} in ${cause}`)
if (skipped.length === 0 && notes.length === 0) console.log('Nothing was skipped.')
console.log(`${passed.length} passed, ${failed.length} failed, ${skipped.length} skipped`)
