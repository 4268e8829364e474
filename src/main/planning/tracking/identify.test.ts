import { describe, expect, test } from 'vitest'
import { fly, sample, START, startOf } from '../../../../test/support/flights'
import { inSlot, toCsv, toOem, toTle } from '../../../../test/support/orbits'
import { DAY_MS, DAY_S, formatUtc } from '../../astro/time/Instant'
import { readOrbitFile } from '../../formats/orbits/readOrbitFile'
import { correlate } from './correlate'
import { shortIdFor } from './aliases'

const read = (text) => readOrbitFile({ name: 'f', bytes: Buffer.from(text) })
const together = (...texts) => correlate(texts.flatMap((text) => read(text).objects))
const counts = (objects) => objects.map(({ observations }) => observations.length)
const onDay = (day, slot, fields) => inSlot(0, slot, Date.UTC(2026, 0, 1) + day * DAY_MS, fields)
const oem = (fields, path, day) =>
  toOem(
    fields,
    sample(path, 900, DAY_S / 4, true, START + day * DAY_S).map((each) => ({
      ...each,
      epoch: formatUtc(each.epoch),
    })),
  )

describe.each([
  [99999, ''],
  [0, 'UNKNOWN'],
  ['', '0000-000A'],
  ['00000', 'TBD'],
  [99999, '2026-999A'],
])('under the ids %j and %j', (NORAD_CAT_ID, OBJECT_ID) => {
  describe.each([
    ['their own names', (slot) => `DEMO-${slot}`],
    ['no true name', () => 'UNKNOWN'],
  ])('with %s', (_, nameOf) => {
    const set = (day, slot, more) =>
      onDay(day, slot, { NORAD_CAT_ID, OBJECT_ID, OBJECT_NAME: nameOf(slot), ...more })
    const day = (each) => [0, 1, 2].map((slot) => set(each + slot / 10, slot))

    test('three satellites stay three, in one file or several, with a note', () => {
      const { objects, report } = read(toCsv([0, 2, 4].flatMap(day)))
      expect(counts(objects)).toEqual([3, 3, 3])
      expect(report.notes).toEqual([expect.stringMatching(/^3 objects.*placeholder.*kept apart/)])
      expect(counts(together(toCsv(day(0)), toCsv(day(2).reverse())))).toEqual([2, 2, 2])
    })

    test('one satellite that maneuvers stays one', () => {
      const lowered = (each) => set(each, 0, { MEAN_MOTION: 1.71, aheadDeg: 1.89 * (each - 3) })
      expect(counts(read(toCsv([set(0, 0), set(2, 0), lowered(4), lowered(6)])).objects)).toEqual([
        4,
      ])
    })
  })
})

test('an id that looks real is no proof against other names, or two places at one instant', () => {
  const shared = { NORAD_CAT_ID: 12345, OBJECT_ID: '2020-001A' }
  expect(counts(read(toTle(onDay(0, 0, shared)) + toTle(onDay(1, 3, shared))).objects)).toEqual([
    1, 1,
  ])
  const nameless = [0, 3, 5].map((slot) => toTle(onDay(0, slot, { ...shared, OBJECT_NAME: '' })))
  expect(counts(read(nameless.join('')).objects)).toEqual([1, 1, 1])
})

test('a satellite stays one when it is renamed, or is given its real number', () => {
  expect(
    counts(together(toTle(onDay(0, 0, { OBJECT_NAME: 'OBJECT A' })), toTle(onDay(5, 0)))),
  ).toEqual([2])
  const [object] = together(
    toCsv([onDay(0, 0, { NORAD_CAT_ID: 99999, OBJECT_ID: '' })]),
    toTle(onDay(5, 0)),
  )
  expect([object.aliases.catalogNumber, object.observations.length]).toEqual([70001, 2])
})

test('ephemerides of one name and placeholder are one satellite only if they are one flight', () => {
  const ids = { OBJECT_NAME: 'TEST', OBJECT_ID: '0000-000A' }
  const burning = fly(startOf('medium'), [[START + DAY_S / 2, [0, 10, 0]]])
  expect(counts(together(oem(ids, burning, 0), oem(ids, burning, 1)))).toEqual([50])
  expect(counts(together(oem(ids, burning, 0), oem(ids, fly(startOf('medium', 1)), 0)))).toEqual([
    25, 25,
  ])
  expect(counts(together(oem(ids, burning, 0), oem(ids, fly(startOf('low')), 1)))).toEqual([25, 25])
})

test('one name under a placeholder is one satellite only if it had time to move', () => {
  const ids = { NORAD_CAT_ID: 99999, OBJECT_ID: '', OBJECT_NAME: 'DEMO' }
  const after = (days) => counts(read(toCsv([onDay(0, 0, ids), onDay(days, 1, ids)])).objects)
  expect([after(0.5), after(30)]).toEqual([[1, 1], [2]])
})

test.each(['NFC', 'NFD'])('an id keeps the accented letters of a name in %s', (form) => {
  expect(shortIdFor({ name: 'Türksat 6A'.normalize(form) }, new Set())).toBe('TURKSAT6A')
})
