import { expect, test } from 'vitest'
import { dragged, magnified, mapCameraAt, toDegrees } from './mapCamera'
import { arcOfOrbit, pointOnTrack } from './trackGeometry'

const PERIOD_S = 6000
const RAD = Math.PI / 180

/** The point below a circular orbit inclined 53°, `u` from its node, with the Earth turned as at `timeS`. */
function below(uDeg, timeS) {
  const [u, i] = [uDeg * RAD, 53 * RAD]
  const eastDeg =
    Math.atan2(Math.cos(i) * Math.sin(u), Math.cos(u)) / RAD - (360 * timeS) / 86_164.0905
  return [((eastDeg + 540) % 360) - 180, Math.asin(Math.sin(i) * Math.sin(u)) / RAD]
}

const track = {
  fromMs: 0,
  toMs: 2000 * PERIOD_S,
  periodS: PERIOD_S,
  flown: Array.from({ length: 721 }, (_, uDeg) => below(uDeg, (uDeg * PERIOD_S) / 360)),
}
const offDeg = (a, b) => Math.hypot(((a[0] - b[0] + 540) % 360) - 180, a[1] - b[1])

test('a point follows the track across the antimeridian, and there is none beyond its ends', () => {
  for (let timeS = 0; timeS <= 2 * PERIOD_S; timeS += 7)
    expect(
      offDeg(pointOnTrack(track, 1000 * timeS), below((360 * timeS) / PERIOD_S, timeS)),
    ).toBeLessThan(0.01)
  expect(pointOnTrack(track, -1)).toBeNull()
})

test('an along-track box lies on the orbit at one instant, and not on the ground track', () => {
  const arc = arcOfOrbit(track, 1000 * PERIOD_S, -12, 8)
  expect(offDeg(arc[0], below(-12, PERIOD_S))).toBeLessThan(0.01)
  expect(offDeg(arc.at(-1), below(8, PERIOD_S))).toBeLessThan(0.01)
})

test('the map zooms about the pointer, and cannot be dragged past a pole', () => {
  const camera = mapCameraAt([10, 20], 20, { widthPx: 800, heightPx: 600 })
  expect(
    offDeg(toDegrees(magnified(camera, 3, 100, 450), 100, 450), toDegrees(camera, 100, 450)),
  ).toBeLessThan(1e-9)
  expect(toDegrees(dragged(camera, 0, 1e5), 0, 0)[1]).toBe(90)
})
