import { expect, test } from 'vitest'
import { RouterLink } from 'vue-router'
import { meaningOf } from './glossary'
import { anchorOf, routeOf } from './manual'
import { renderMarkdown } from './renderMarkdown'

const firstNodeOf = (text) => renderMarkdown({ text })[0]

test.each([
  ['command-line.md', '/help/command-line'],
  ['console.md#keys', '/help/console#keys'],
  ['#keys', '#keys'],
  ['../README.md', null],
  ['https://example.org/page.md', null],
])('the link %s leads to %s', (href, route) => {
  expect(routeOf(href)).toBe(route)
})

test('a heading is one level lower than in the file, and has an anchor', () => {
  expect(anchorOf('Δv, per year (m/s)')).toBe('δv-per-year-ms')
  expect(firstNodeOf('## Real fleets')).toMatchObject({ type: 'h3', props: { id: 'real-fleets' } })
})

test('a link within the manual is a route, and any other is plain text', () => {
  const [inside, , outside] = firstNodeOf('[a](guide.md) [b](https://example.org)').children
  expect(inside.type).toBe(RouterLink)
  expect(inside.props.to).toBe('/help/guide')
  expect(outside).toEqual(['b'])
})

test('HTML is shown as text', () => {
  expect(firstNodeOf('a <b>c</b>').children.join('')).toBe('a <b>c</b>')
})

test('the glossary matches whole words in any case, singular or plural', () => {
  expect(meaningOf('Semi-major axis')).toBeTruthy()
  expect(meaningOf('Corrected SEMI-MAJOR AXIS')).toBe(meaningOf('Semi-major axis'))
  expect(meaningOf('Slots')).toBeTruthy()
  expect(meaningOf('Slotted')).toBeUndefined()
})

test.each([
  ['Incl. off', 'orbit plane and the equator'],
  ['Node off', 'Right ascension'],
  ['Local time of node', 'mean solar time'],
  ['Phase rate', 'mean argument of latitude'],
  ['Worst spacing error', 'offset from its slot'],
])('the label %s has a meaning', (label, meaning) => {
  expect(meaningOf(label)).toContain(meaning)
})
