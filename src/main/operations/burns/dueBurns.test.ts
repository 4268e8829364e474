import { expect, test } from 'vitest'
import { DAY_MS, EPOCH_MS, operate, setDay } from '../../../../test/support/station'
import { SMALL_FLEET, tracking } from '../../../../test/support/tracking'
import { dueBurns } from './dueBurns'

test('a correction is due from a day before its first burn until its burns are settled', async () => {
  const { station, decide, flyAsPlanned } = await operate()
  setDay(96)
  expect(dueBurns(station.workspace)).toEqual([])
  setDay(97.5)
  await decide('approved', 'A01-C01-raan')
  expect(dueBurns(station.workspace)).toMatchObject([
    {
      title: 'Galileo 27: correction 1 is due',
      body: expect.stringMatching(/UTC\. 1 of \d burns are approved/),
    },
  ])
  await flyAsPlanned(1)
  expect(dueBurns(station.workspace)).toEqual([])
})

test('the notice gives the age of old orbit data', async () => {
  const { station, burns } = await tracking(SMALL_FLEET, {}, 40)
  const day = (burns()[0].timeMs - EPOCH_MS) / DAY_MS - 0.5
  setDay(day)
  expect(dueBurns(station.workspace)[0].body).toContain(`${day.toFixed(0)} days old`)
})
