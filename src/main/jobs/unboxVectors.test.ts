import { expect, test } from 'vitest'
import { unboxVectors } from './unboxVectors'

test('each vector is rebuilt, and the message says what it said', () => {
  const sent = {
    states: [{ positionKm: [7000.5, -0, 1e-300], massKg: undefined, names: ['a', 'b', 'c'] }],
    series: Float64Array.of(1, 2, 3),
    moved: new Map([['A01', null]]),
  }
  const received = structuredClone(sent)
  const { positionKm } = received.states[0]
  unboxVectors(received)
  expect(received).toStrictEqual(sent)
  expect(received.states[0].positionKm).not.toBe(positionKm)
})
