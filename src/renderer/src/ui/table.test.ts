import { expect, test } from 'vitest'
import { epochColumn, numberColumn, sorted, textColumn } from './table'

const ROWS = Object.freeze([
  { id: 'B01', kg: 10 },
  { id: 'A02', kg: 9 },
  { id: 'C01', kg: null },
  { id: 'A01', kg: 10 },
])
const COLUMNS = [textColumn('id', 'Satellite'), numberColumn('kg', 'Used', 'kg', 1)]

test.each([
  [null, 'B01 A02 C01 A01'],
  [{ key: 'gone', direction: 'ascending' }, 'B01 A02 C01 A01'],
  [{ key: 'id', direction: 'ascending' }, 'A01 A02 B01 C01'],
  [{ key: 'kg', direction: 'ascending' }, 'C01 A02 B01 A01'],
  [{ key: 'kg', direction: 'descending' }, 'B01 A01 A02 C01'],
])('sorted by %j, with ties in their first order, the rows are %s', (order, ids) => {
  expect(sorted(ROWS, COLUMNS, order).map(({ id }) => id)).toEqual(ids.split(' '))
})

test('cells show a dash for what is missing, but not for zero', () => {
  expect([null, 0, -2.26].map((kg) => COLUMNS[1].text({ kg }))).toEqual(['–', '0.0', '−2.3'])
  expect(COLUMNS[0].value({ id: null })).toBe('–')
  expect(epochColumn('Time', 'second').value({ epoch: '2026-03-31T07:05:09.9Z' })).toBe(
    '2026-03-31 07:05:09',
  )
})
