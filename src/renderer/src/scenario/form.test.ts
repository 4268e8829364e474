import { readFileSync, readdirSync } from 'node:fs'
import { expect, test, vi } from 'vitest'
import { startersAt } from '../../../main/operations/plans/starters'
import { checkScenario } from '../../../main/planning/scenario/checkScenario'
import { normalised } from '../../../main/planning/scenario/sameScenario'
import { ORBIT_KINDS } from '../../../shared/design'
import { FIELDS } from './fieldSpecs'
import { setEntry, switchKind, toDraft, toForm } from './form'
import { hasNoUseFor } from './orbitKinds'

vi.mock('../core/bridge', () => ({}))

const starters = startersAt(Date.parse('2026-12-01T10:00Z'))
const kinds = Object.keys(ORBIT_KINDS)
const meaningOf = (draft) => normalised(checkScenario(draft))

test.each(kinds)('from any kind, a form switched to %s gives that starter', (kind) => {
  for (const from of kinds) {
    const form = toForm(starters[from])
    expect(form.kind).toBe(from)
    switchKind(form, kind, starters)
    expect(meaningOf(toDraft(starters[from], form))).toEqual(normalised(starters[kind]))
    expect(form.leading.length).toBeLessThan(17)
  }
})

test.each(readdirSync('resources/scenarios'))(
  '%s passes through the form unchanged, and no limit or orbit that it sets is hidden',
  (file) => {
    const scenario = checkScenario(JSON.parse(readFileSync(`resources/scenarios/${file}`, 'utf8')))
    const form = toForm(scenario)
    expect(meaningOf(toDraft(scenario, form))).toEqual(normalised(scenario))
    const hidden = FIELDS.filter(
      ({ path }) => !form.leading.includes(path) && hasNoUseFor(form.kind, path),
    )
    expect(
      hidden.filter(
        ({ path, whenEmpty }) => whenEmpty && !['', '0', '1'].includes(form.entries[path]),
      ),
    ).toEqual([])
  },
)

test('a value replaces its alternative, and clearing one leaves the other', () => {
  const form = toForm(starters.walker)
  setEntry(form, 'box.alongTrackDeg', '')
  expect(form.entries['box.alongTrackKm']).toBe('20')
  setEntry(form, 'box.alongTrackDeg', '0.2')
  expect(checkScenario(toDraft(starters.walker, form)).box).toEqual({ alongTrackDeg: 0.2 })
})
