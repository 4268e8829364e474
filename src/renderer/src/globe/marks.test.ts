import { expect, test } from 'vitest'
import { layOut } from './marks'

const size = { widthPx: 800, heightPx: 600 }
const TOOLBAR = { leftPx: 0, topPx: 0, widthPx: 800, heightPx: 40 }
const mark = (key, x, y, more) => ({
  key,
  label: key,
  symbol: 'normal',
  positionKm: [x, y, 1],
  isSelected: false,
  ...more,
})
const project = ([xPx, yPx, z]) => ({ xPx, yPx, isBehind: z < 0 })
const laidOut = (marks) =>
  layOut(marks, project, { size, covered: [TOOLBAR], widthPxOf: ({ length }) => 7 * length })
const labelsOf = (marks) => laidOut(marks).flatMap(({ text, labelBox }) => (labelBox ? text : []))
const scattered = (length) =>
  Array.from({ length }, (_, index) =>
    mark(`S${index}`, (index * 6151) % 800, (index * index * 389) % 600),
  )

test('no label touches another, the toolbar or the edge', () => {
  const boxes = laidOut(scattered(90)).flatMap(({ labelBox }) => labelBox ?? [])
  expect(boxes.length).toBeGreaterThan(70)
  const pixels = new Set()
  for (const { leftPx, topPx, widthPx, heightPx } of boxes) {
    expect([
      leftPx >= 0,
      topPx >= 40,
      leftPx + widthPx <= 800,
      topPx + heightPx <= 600,
    ]).not.toContain(false)
    for (let at = 0; at < widthPx * heightPx; at++)
      pixels.add((topPx + Math.floor(at / widthPx)) * 800 + leftPx + (at % widthPx))
  }
  expect(pixels.size).toBe(boxes.reduce((sum, box) => sum + box.widthPx * box.heightPx, 0))
})

test('collocated satellites each get a label', () => {
  expect(
    labelsOf(['1KR', '1M', '1N', '1P'].map((name) => mark(`ASTRA${name}`, 400, 300))),
  ).toHaveLength(4)
})

test('of 650, only the selected one and those that need attention are labelled', () => {
  const marks = [
    ...scattered(648),
    mark('OUT', 100, 300, { symbol: 'critical' }),
    mark('MINE', 500, 300, { isSelected: true }),
  ]
  expect(labelsOf(marks)).toEqual(['MINE', 'OUT'])
  expect(laidOut(marks)).toHaveLength(650)
})

test('behind the Earth only the selected satellite is kept, and burns at one place are counted', () => {
  const behind = (key, more) => mark(key, 0, 0, { positionKm: [300, 300, -1], ...more })
  const burns = [0, 3, 6].map((offset) =>
    mark(`burn ${offset}`, 600 + offset, 200, { symbol: 'burn' }),
  )
  expect(labelsOf([behind('A01', { isSelected: true }), behind('A02'), ...burns])).toEqual([
    'A01, far side',
    '3 burns',
  ])
})
