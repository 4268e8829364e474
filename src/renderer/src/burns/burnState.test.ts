import { expect, test } from 'vitest'
import { stateOf, summaryOf } from './burnState'

const burn = (status, more = {}) => ({ status, kind: 'raan', timeMs: 0, conflicts: [], ...more })
const CONFLICT = { conflicts: [{ rule: 'eclipse', message: 'In eclipse' }] }

test.each([
  [burn('planned'), 'off', 'Planned'],
  [burn('approved'), 'standby', 'Approved'],
  [burn('executed', { simulated: true }), 'normal', 'Simulated'],
  [burn('failed'), 'serious', 'Failed'],
  [burn('approved', CONFLICT), 'caution', 'Conflict'],
  [burn('approved', { ...CONFLICT, overdue: true }), 'caution', 'Overdue'],
  [burn('planned', { overdue: true, lapsed: true }), 'serious', 'Lapsed'],
])('burn %# is shown as its most urgent state', (given, status, text) => {
  expect(stateOf(given)).toEqual({ status, text })
})

const trim = (status, more) => burn(status, { kind: 'trim', timeMs: 1, ...more })
const retry = (status) => burn(status, { timeMs: 2 })

test.each([
  ['Approved', 0, [burn('approved'), trim('approved')]],
  ['1 to approve', 1, [burn('approved'), trim('planned')]],
  ['Conflict', 1, [burn('approved'), trim('approved', CONFLICT)]],
  ['Planned', 1, [burn('executed'), trim('planned')]],
  ['Executed', 1, [burn('cancelled'), trim('executed')]],
  ['Failed', 0, [burn('failed'), trim('executed')]],
  ['Failed', 0, [burn('failed'), retry('cancelled')]],
  ['Approve retry', 1, [burn('failed'), retry('planned')]],
  ['Approved', 1, [burn('failed'), retry('approved')]],
])("a satellite's burns read %j, from burn %i", (text, index, burns) => {
  expect(summaryOf(burns).text).toBe(text)
  expect(summaryOf(burns).burn).toBe(burns[index])
})
