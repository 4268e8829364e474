import { expect, test } from 'vitest'
import { formatUtc } from '../../astro/time/Instant'
import { decodeText } from '../text/TextFile'
import { readBurnLog } from './readBurnLog'

const CLEAN = `id,epoch,deltaVMps,note
A01-C01-raan,2026-04-03T07:05:00Z,159.28,café
A01-C01-trim,2026-04-13T21:10:30Z,0.034,
`

const read = (bytes, order) =>
  readBurnLog(decodeText('log.csv', Buffer.from(bytes)), order).burns.map((burn) => ({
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

const logOf = (text) => readBurnLog({ name: 'log.csv', text })
/** A log of one burn, with further columns. */
const withColumns = (headings, cells, title = '') =>
  logOf(`${title}id,${headings}\nA01-C01-raan,${cells}`)

// In 2026 TAI − UTC is 37 s, so GPS time is 18 s ahead of UTC and TT 69.184 s.
test.each([
  ...[
    'Time (GMT)',
    'Burn time (UTC)',
    'Ignition time',
    'TIG',
    'EXECUTION_TIME_UTC',
    'burntimeutc',
    'Date/Time [Z]',
    'Time of burn',
    'Executed',
    'Actual start',
    'Manoeuvre epoch (YYYY-MM-DD hh:mm:ss)',
    'UTC',
  ].map((heading) => [heading, '2026-04-09T03:19:45']),
  ['epoch (GPS)', '2026-04-09T03:20:03'],
  ['GPST time', '2026-04-09 3:20:03 AM GPS'],
  ['epochTAI', '2026-099T03:20:22'],
  ['Time (TT)', '2026-04-09 03:20:54.184'],
  ['Time (UTC+2)', '2026-04-09 05:19:45'],
  ['Time GMT−05:30', '2026-04-08 21:49:45'],
  ['time (UTC+0530)', '2026-04-09 08:49:45'],
  ['time (+10:00)', '2026-04-09 13:19:45+10:00'],
  ['Time (UTC)', '2026-04-09 05:19:45 UTC+2'],
  ['Date (dd/mm/yyyy),Time', '09/04/2026,03:19:45'],
  ['Date (GPS),Time', '2026-04-09,03:20:03'],
  ['Start date,Start time (UTC+12)', '2026-04-09,15:19:45'],
  ['epoch,time system', '2026-04-09 03:20:22,TAI'],
  ['epoch,scale', '2026-04-09 03:20:03,GPS'],
  ['epoch,constellation', '2026-04-09 03:19:45,GPS'],
  ['Planned time,Time', '2026-04-09 07:00,2026-04-09 03:19:45'],
  ['epoch,Actual time', '2026-04-09 07:00,2026-04-09 03:19:45'],
  ['Local time,Time (UTC)', '2026-04-09 05:19:45,2026-04-09 03:19:45'],
  ['Date,Ignition,Cut-off', '2026-04-09,03:14:45,03:24:45'],
  ['Ignition,Duration (s)', '2026-04-09 03:14:35,620'],
  ['ignition,epoch,cutoff', '2026-04-09 07:00,2026-04-09 03:19:45,2026-04-09 07:10'],
])('the time under %s is read', (headings, cells) => {
  const [{ time }] = withColumns(`dv,${headings}`, `159.27,${cells}`).burns
  expect(formatUtc(time.epoch)).toBe('2026-04-09T03:19:45.000Z')
})

test.each([
  ['dv,unit', '34,mm/s'],
  ['Units,Δv', 'cm s-1,3.4'],
  ['dv,', '34,mm/s'],
  ['dv,Actual thrust (N),Actual propellant', '0.034,400,0.01'],
  ['dv', '34 mm/s'],
  ['dv', '3.4e1mm/s'],
  ['Δv (µm/s)', '34000'],
  ['Delta-V [km·s⁻¹]', '0.000034'],
  ['Magnitude in ft/s', '0.11154855643'],
  ['dv,Measured Δv (mm/s)', '0.03,34'],
  ['Planned Δv,Δv,Δv error (%)', '0.03,0.034,13'],
])('the Δv under %s is read', (headings, cells) => {
  expect(withColumns(headings, cells).burns[0].deltaVMps).toBeCloseTo(0.034, 10)
})

test.each([
  ['dv,Time (local)', '1,2026-04-09 05:19', '"Time (local)" is in local time'],
  ['dv,Date,Local time', '1,2026-04-09,05:19', '"Local time" is in local time'],
  ['dv,Date (local),Time (UTC)', '1,2026-04-09,05:19', '"Date (local)" is in local time'],
  ...['Time (CET)', 'Time (IST)', 'epoch UT1', 'Time (UTC+5.5)', 'time GPS+2', 'Zeit'].map(
    (heading) => [`dv,${heading}`, '1,2026-04-09 05:19', `"${heading}" looks like a time`],
  ),
  ['dv,epoch,Actual time (local)', '1,2026-04-09 03:00,2026-04-09 05:19', 'is in local time'],
  ['dv,epoch,Time (GMT)', '1,2026-04-09 03:00,2026-04-09 03:19', 'mean the same'],
  ['dv,epoch,date', '1,2026-04-09 03:00,2026-04-10', `but the row's date is "2026-04-10"`],
  ['dv,MJD', '1,61139.14', '"MJD" looks like a time'],
  ['dv,', '1,2026-04-09 05:19', '"column 3" looks like a time'],
  ['dv,Cut-off', '1,2026-04-09 05:19', `"Cut-off" is not read as the burn's time`],
  ['dv,epoch (GPS)', '1,2026-04-09T05:19Z', 'both in UTC and in GPS time'],
  ['dv,epoch,zone', '1,2026-04-09 05:19,EST', 'zone is "EST", which is a local or unknown'],
  ['dv,epoch,zone', '1,2026-04-09 05:19,', 'zone is empty'],
  ['dv,date (UTC+9)', '1,2026-04-09', 'spans two days of UTC'],
  ['dv,date,start,end', '1,2026-04-09,23:55,00:05', 'ends the burn before its ignition'],
  ['dv,Time (UTC),Time (GPS)', '1,2026-04-09 05:19,2026-04-09 05:19', 'mean the same'],
  ['deltaVMps,unit', '34,mm/s', 'both in m/s and in mm/s'],
  ['dv,unit', '34,knots', 'unit is "knots", which is not a unit of Δv'],
  ['dv,unit', '34,', 'dv has no unit in this row'],
  ['dv (mm/s)', '"159,270"', 'may be 159270 or 159.270 mm/s'],
  ['dv (%)', '98', '"dv (%)" looks like a Δv'],
  ['dv,Achieved Δv (km/h)', '1,3.5', '"Achieved Δv (km/h)" looks like a Δv'],
  ['dvx,dvy,dvz,frame', '0,1,0,LVLH', 'frame is "LVLH"'],
])('a log with %s holding %s is refused', (headings, cells, message) => {
  expect(() => withColumns(headings, cells)).toThrow(message)
})

test('a title can give the time system and the unit', () => {
  const titled = (title) => withColumns('time,dv', '2026-04-09 03:20:03,34', title)
  const [{ time, deltaVMps }] = titled('# All times in GPS time, Δv in mm/s\n').burns
  expect([formatUtc(time.epoch), deltaVMps]).toEqual(['2026-04-09T03:19:45.000Z', 0.034])
  expect(titled('GPS fleet, April\n').columns[1].readAs).toBe('time, in UTC')
  expect(() => titled('Times are local\n')).toThrow('the title says "Times are local"')
  expect(() => titled('Time zone: Europe/Rome\n')).toThrow('local or unknown time system')
})

test('every column is accounted for', () => {
  const { columns } = withColumns(
    'epoch (GPS),dv [mm/s],Weather,Logged at,note,',
    '2026-04-09 03:20:03,34,dry,2026-04-10 08:00,fine,',
  )
  expect(columns).toEqual([
    { heading: 'id', readAs: 'burn' },
    { heading: 'epoch (GPS)', readAs: 'time, in GPS time' },
    { heading: 'dv [mm/s]', readAs: 'Δv, in mm/s' },
    { heading: 'Weather', readAs: null },
    { heading: 'Logged at', readAs: null },
    { heading: 'note', readAs: 'note' },
  ])
})

test('comments are passed over, however many, but not a burn whose row opens with #', () => {
  const comments = '# Not approved: one, burn, "A01\n'.repeat(40)
  const { burns } = logOf(`${comments}No,id,dv\n#1,A01-C01-raan,159\n# checked, twice`)
  expect(burns).toMatchObject([{ id: 'A01-C01-raan', deltaVMps: 159, place: 'log.csv:42' }])
})
