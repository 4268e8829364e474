import { expect, onTestFinished, test, vi } from 'vitest'
import { placementOn } from './windowPlacement'

const SCREEN = { x: 0, y: 0, width: 1920, height: 1080 }
const SIZE = { width: 1300, height: 700 }

test.each([
  ['linux', { x: 0, y: 0 }, SIZE],
  ['linux', {}, SIZE],
  ['linux', { x: 40, y: 0 }, { ...SIZE, x: 40, y: 0 }],
  ['win32', { x: 0, y: 0 }, { ...SIZE, x: 0, y: 0 }],
  ['win32', { x: 2000, y: 0 }, null],
])('on %s a window left at %j reopens as %j', (platform, position, expected) => {
  const spy = vi.spyOn(process, 'platform', 'get').mockReturnValue(platform)
  onTestFinished(() => spy.mockRestore())
  expect(placementOn([SCREEN], { ...SIZE, ...position })).toEqual(expected)
})
