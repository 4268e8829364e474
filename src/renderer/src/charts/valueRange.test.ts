import { expect, test } from 'vitest'
import { rangeOfAll, rangeOfBox } from './valueRange'

const SPAN = { startMs: 0, endMs: 100 }
const rising = (to, more) => ({
  points: [
    [0, 0],
    [100, to],
  ],
  ...more,
})

test('a line that runs 300° away leaves a 1.5° box legible, and is said to be off the scale', () => {
  expect(rangeOfBox([rising(-300)], SPAN, 1.5)).toEqual({ least: -6, most: 6, offScale: -300 })
})

test('other satellites, and the line with no burn, do not widen the box', () => {
  const range = rangeOfBox(
    [rising(1), rising(300, { isFaint: true }), rising(300, { runsOff: true })],
    SPAN,
    1.5,
  )
  expect(range).toEqual({ least: expect.closeTo(-1.8), most: expect.closeTo(1.8), offScale: null })
})

test('a window between two points takes in the line that crosses it, and no more', () => {
  expect(rangeOfAll([rising(1000)], { startMs: 40, endMs: 60 }, [], 4)).toMatchObject({
    least: 400,
    most: 600,
  })
})
