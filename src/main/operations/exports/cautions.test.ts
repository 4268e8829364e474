import { parse } from 'csv-parse/sync'
import { expect, test } from 'vitest'
import { topOf } from '../../../../test/support/ccsds'
import { exporting } from '../../../../test/support/exports'

const CHOICE = { satellite: 'A01', campaign: 1 }

/** What each format has before any burn or state. */
const TOPS = [
  [{ format: 'opm' }, topOf],
  [{ format: 'oem' }, topOf],
  [{ format: 'oem', xml: true }, (xml) => /<COMMENT>(.*)</.exec(xml)[1]],
  [{ format: 'czml' }, (czml) => JSON.parse(czml)[0].description],
  [
    { format: 'ics' },
    (ics) => /X-WR-CALDESC:(.*)/.exec(ics.split('BEGIN:VEVENT')[0].replaceAll('\r\n ', ''))[1],
  ],
  [{ format: 'csv' }, (csv) => parse(csv)[1].at(-1)],
  [{ format: 'html' }, (html) => /<li>(.*?)</.exec(html.split('<section>')[0])[1]],
]

test('every file says first which of its burns are not approved', async () => {
  const { text, decide } = await exporting()
  await decide('approved', 'A01-C01-raan')
  for (const [kind, top] of TOPS) {
    expect(top(await text({ ...kind, ...CHOICE }))).toMatch(
      /^NOT APPROVED: .* 1 unapproved burn \(A01-C01-trim\)/,
    )
    expect(await text({ ...kind, ...CHOICE, approvedOnly: true })).not.toMatch(
      /not approved|unapproved/i,
    )
  }
  await decide('approved', 'A01-C01-trim')
  for (const [kind] of TOPS)
    expect(await text({ ...kind, ...CHOICE })).not.toMatch(/not approved|unapproved/i)
})

test('an approved burn that was planned to follow unapproved or cancelled ones says so', async () => {
  const { text, decide } = await exporting()
  await decide('approved', 'A01-C02-raan')
  await decide('cancelled', 'A01-C01-trim')
  const top = topOf(await text({ format: 'opm', approvedOnly: true }))
  expect(top).toMatch(/^NOT APPROVED: the orbit in this file follows 2 unapproved burns/)
  expect(top).toContain('still flies 1 burn (A01-C01-trim) since cancelled')
})

test("a calendar's cautions are escaped as text", async () => {
  const ics = await (await exporting()).text({ format: 'ics', satellite: 'A01' })
  expect(ics.replaceAll('\r\n ', '')).toContain('(A01-C01-raan\\, A01-C01-trim and A01-C02-raan)')
})

test('a burns CSV keeps its released columns in their places', async () => {
  const [header] = (await (await exporting()).text({ format: 'csv' })).split('\r\n')
  expect(header).toBe(
    'id,satellite,campaign,kind,status,overdue,simulated,epoch,deltaVMps,achievedDeltaVMps,' +
      'deltaVRadialMps,deltaVTransverseMps,deltaVNormalMps,commandedDeltaVMps,durationS,' +
      'propellantKg,funded,conflicts,cautions: holds unapproved burns',
  )
})

test('with nothing approved, only files that are nothing but burns are refused', async () => {
  const { text } = await exporting()
  const approved = (kind) => text({ ...kind, ...CHOICE, approvedOnly: true })
  for (const format of ['opm', 'csv', 'ics'])
    await expect(approved({ format })).rejects.toThrow('nothing to export')
  expect(await approved({ format: 'csv', table: 'budgets' })).toMatch(/^id,rank.*\r\nA01,/)
  expect(await approved({ format: 'csv', table: 'ledger' })).toMatch(/^id,epoch/)
  expect(await approved({ format: 'html' })).toContain('and there are none')
  expect((await approved({ format: 'oem' })).match(/META_START/g)).toHaveLength(1)
})

test('a step too long to interpolate is named', async () => {
  const { text } = await exporting()
  expect(topOf(await text({ format: 'oem', ...CHOICE, stepS: 7200 }))).toContain('too far apart')
  expect(topOf(await text({ format: 'oem', ...CHOICE, stepS: 900 }))).not.toContain('too far apart')
})
