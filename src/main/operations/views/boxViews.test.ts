import { copyFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { scratch } from '../../../../test/support/scratch'
import { openStation } from '../../../../test/support/station'

const DAY_MS = 86_400_000

function openFixture(format) {
  const path = scratch().path('w.trellis')
  copyFileSync(`test/fixtures/format-${format}.trellis`, path)
  const { station, ask } = openStation(path)
  const [{ planId }] = station.workspace.constellations()
  return (channel, request) => ask(channel, { planId, ...request })
}

test('a list of slots is stored with its boxes, and each satellite is judged by its own', async () => {
  const about = openFixture(4)
  const { keeping, satellites, startMs, endMs, sharedDrift } = await about('plan.get')
  expect(keeping).toBe('absolute')
  expect(satellites).toMatchObject([
    { id: 'EAST', limits: [{ quantity: 'longitude' }, { quantity: 'latitude', isHeld: false }] },
    { id: 'NAV', longitudeDeg: null, limits: [{ quantity: 'alongTrack', unit: 'km' }] },
  ])
  expect(satellites[0].longitudeDeg).toBeCloseTo(120, 6)
  expect(satellites[0].lowerBoundDeltaVMps).toBeGreaterThan(0)

  const [early, late] = [startMs + DAY_MS, endMs - DAY_MS]
  const reasonsAt = async (timeMs) =>
    (await about('fleet.status', { timeMs })).map(({ reason }) => reason)
  expect(await reasonsAt(early)).toEqual(['On station', 'On station'])
  expect(await reasonsAt(late)).toEqual(['Past a plane limit', 'On station'])

  // The loops are flown again from the anchors, so they check the stored envelope.
  const loops = await about('fleet.stationLoops', { satellite: 'EAST', timeMs: null })
  satellites[0].limits.forEach(({ worst }, axis) => {
    const furthestDeg = Math.max(...loops.flat().map((point) => Math.abs(point[axis])))
    expect(furthestDeg / worst).toBeCloseTo(1, 1)
  })
  const { westEdge } = await about('fleet.groundTrack', { satellite: 'EAST', timeMs: late })
  expect(westEdge[2]).toEqual([expect.closeTo(120.1), 0.05])
  await expect(about('fleet.stationLoops', { satellite: 'NAV', timeMs: null })).rejects.toThrow(
    /NAV is not geostationary/,
  )
  const { inclinationDeg } = await about('plan.sharedDrift')
  expect(Math.max(...inclinationDeg.map(([, deg]) => deg))).toBe(sharedDrift.inclinationDeg)
})

test('a revision of an older format says how it was kept, and how far it went', async () => {
  const about = openFixture(3)
  const { keeping, sharedDrift, satellites, startMs } = await about('plan.get')
  expect({ keeping, sharedDrift }).toEqual({ keeping: 'relative', sharedDrift: null })
  const [{ limits, maxTrackDeg }] = satellites
  expect(limits).toMatchObject([{ field: 'trackDeg', worst: maxTrackDeg, exit: null }])
  expect(await about('fleet.status', { timeMs: startMs })).toMatchObject([{ status: 'normal' }])
  const [{ points }] = await about('plan.curves', {
    quantity: 'eccentricityX',
    satellites: ['A01'],
  })
  expect(points).toEqual([])
})
