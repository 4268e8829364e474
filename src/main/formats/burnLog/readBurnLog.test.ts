import { expect, test } from 'vitest'
import { decodeText } from '../text'
import { readBurnLog } from './readBurnLog'

const CLEAN = `id,epoch,deltaVMps,note
A01-C01-raan,2026-04-03T07:05:00Z,159.28,café
A01-C01-trim,2026-04-13T21:10:30Z,0.034,
`

const read = (bytes, order) =>
  readBurnLog(decodeText('log.csv', Buffer.from(bytes)), order).map((burn) => ({
    ...burn,
    place: undefined,
  }))
const dated = (first, second) =>
  CLEAN.replace('2026-04-03T07:05:00Z', first).replace('2026-04-13T21:10:30Z', second)
const european = CLEAN.replaceAll(',', ';').replace(/(\d)\.(\d)/g, '$1,$2')

test('a clean log', () => {
  expect(read(CLEAN)).toMatchObject([
    {
      id: 'A01-C01-raan',
      deltaVMps: 159.28,
      reason: 'café',
      time: { epoch: 828_471_969.184, hasClock: true },
    },
    { id: 'A01-C01-trim', deltaVMps: 0.034 },
  ])
})

test.each([
  ['a byte-order mark', `\ufeff${CLEAN}`],
  [
    'UTF-16 and tabs',
    Buffer.from(`\ufeff${CLEAN.replaceAll(',', '\t').replaceAll('\n', '\r\n')}`, 'utf16le'),
  ],
  ['Windows-1252, semicolons and decimal commas', Buffer.from(european, 'latin1')],
  ['quoted decimal commas', CLEAN.replace(/(\d+)\.(\d+)/g, '"$1,$2"')],
  ["Excel's separator line", `sep=;\n${european}`],
  [
    'a title, and empty rows',
    `Burn log, April "final\n,,,\n\n${CLEAN.replaceAll('\n', '\n,,,\n\n')}`,
  ],
  [
    'other headers in another order',
    'NOTES, Δv (m/s) ,Time (UTC),Burn ID,Weather\ncafé,159.28,2026-04-03 07:05,A01-C01-raan,dry\n,3.4E-2,2026-04-13 21:10:30 UTC,A01-C01-trim',
  ],
  [
    'date and time apart, and mm/s',
    'id,date,time,dv [mm/s],note\nA01-C01-raan,2026-04-03,7:05,159280,café\nA01-C01-trim,2026-04-13,21:10:30,34',
  ],
  ['days of the year', dated('2026-093T07:05:00', '2026:103:21:10:30')],
  ['dates that prove the day is first', dated('03/04/2026 07:05', '13/04/2026 21:10:30')],
  ['dates that prove the month is first', dated('4/3/26 7:05 AM', '4/13/26 9:10:30 PM')],
  ['named months', dated('3-Apr-2026 07:05', '"April 13, 2026 21:10:30"')],
  ['an offset', dated('2026-04-03T09:05:00+02:00', '2026-04-13T16:10:30-05:00')],
])('a log with %s reads like the clean one', (_, bytes) => {
  expect(read(bytes)).toEqual(read(CLEAN))
})

test('an ambiguous date is refused until the operator settles it', () => {
  const log = dated('03/04/2026 07:05', '2026-04-13T21:10:30Z')
  expect(() => read(log)).toThrow('log.csv:2: epoch is "03/04/2026 07:05", which is ambiguous')
  expect(read(log, 'dmy')).toEqual(read(CLEAN))
  expect(read(log, 'mdy')[0].time.epoch).toBe(read(CLEAN)[0].time.epoch - 30 * 86_400)
})

test('vectors and failures', () => {
  expect(read('id,status,dvR,dvT,dvN\na,,0,−3.46,-159.2\nb,FAILED,,,')).toMatchObject([
    { vector: { frame: 'rtn', mps: [0, -3.46, -159.2] } },
    { failed: true },
  ])
})

test.each([
  [
    `Title\n\n${CLEAN.replace('0.034', 'n/a')}`,
    'log.csv:5: deltaVMps is "n/a", which is not a number',
  ],
  [CLEAN.replace('café', '"two\nlines"').replace('0.034', ''), 'log.csv:4: Δv is empty'],
  [CLEAN.replace('159.28', '159,28'), 'log.csv:2: this row has more cells'],
  [CLEAN.replace('0.034', '0,034'), 'log.csv:3: deltaVMps may be 0,034'],
  [CLEAN.replace('café', '"open'), 'log.csv:2: a quotation mark'],
  [
    dated('2026-366T00:00', '2026-02-30 10:00'),
    /:2: .* not a day of 2026\n.*:3: .* not on the calendar/,
  ],
  ['id,epoch\nA01-C01-raan,2026-04-03', 'log.csv:1: the header has no Δv column'],
  ['id,dv,status\na,80,failed', 'log.csv:2: status is failed, but there is a Δv'],
  ['id,dv,status\na,80,planned', 'status must be executed or failed'],
  ['id,dv,deltaV\na,1,2', '"dv" and "deltaV" mean the same'],
  ['A01-C01-raan,159.28', 'no header row'],
])('bad log %# names its line and cause', (text, message) => {
  expect(() => read(text)).toThrow(message)
})
