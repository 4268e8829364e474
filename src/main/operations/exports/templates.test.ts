import { expect, test } from 'vitest'
import { blocksOf, flyOpm, missM, segmentsOf } from '../../../../test/support/ccsds'
import { daysAfter, exporting } from '../../../../test/support/exports'
import { draft } from '../../../../test/support/scenarios'
import { operate } from '../../../../test/support/station'
import { TEMPLATES } from '../plans/templates'

const A01 = { satellite: 'A01' }

/** A template, cut short, as changes to the paper's case that leave nothing of it. */
function shortened(name, changes) {
  const template = { ...TEMPLATES.find((each) => each.name.includes(name)), ...changes }
  const paper = draft()
  const blank = (section) => Object.fromEntries(Object.keys(section).map((key) => [key, undefined]))
  return {
    ...template,
    epoch: paper.epoch,
    lattice: template.lattice ?? '1/1/0',
    repeat: template.repeat && { ...blank(paper.repeat), ...template.repeat },
    orbit: { ...blank(paper.orbit), ...template.orbit },
    box: { ...blank(paper.box), ...template.box },
  }
}

test.each([
  ['Geostationary', 'out-of-plane', { horizonDays: 40 }],
  ['Sentinel', 'out-of-plane', { horizonDays: 40, box: { trackKm: 1, inclinationDeg: 0.002 } }],
  [
    'Polar star',
    'in-plane',
    {
      horizonDays: 30,
      box: { alongTrackKm: 3 },
      lattice: { planes: 2, satellitesPerPlane: 1, configuration: 0, planeSpacingDeg: 31.6 },
    },
  ],
  ['Electric', 'in-plane', { horizonDays: 12, lattice: '1/1/0' }],
])(
  '%s exports in every format, and the OPM of an %s burn flies to the OEM',
  { tags: 'sweep' },
  async (name, kind, changes) => {
    const ops = await exporting(shortened(name, changes))
    const burns = ops.burns(A01)
    const burn = burns.find((each) => each.kind === kind)
    const request = { ...A01, campaign: burn.campaign }
    expect(burn.thrustFrame).toBe('rtn')
    for (const format of ['opm', 'oem', 'csv', 'ics', 'czml', 'html']) {
      const text = await ops.text({ format, ...request })
      expect(text).toContain(burn.id)
      expect(text).not.toMatch(/NaN|undefined|RAAN burn|turning Ω/)
    }

    const opm = await ops.text({ format: 'opm', ...request })
    const from = blocksOf(opm).at(-1).MAN_EPOCH_IGNITION
    const to = daysAfter({ timeMs: Date.parse(`${from}Z`) }, 0.04)
    const end = segmentsOf(await ops.text({ format: 'oem', ...request, from, to }))
      .at(-1)
      .states.at(-1)
    expect(missM(flyOpm(opm, end.epoch), end)).toBeLessThan(1)

    const [budget] = await ops.about('fleet.budgets', { asOfMs: null })
    const spentMps = (of) =>
      burns.reduce((sum, each) => sum + (each.kind === of ? each.deltaVMps : 0), 0)
    expect(budget.inPlaneDeltaVMps).toBeCloseTo(spentMps('in-plane'), 9)
    expect(budget.outOfPlaneDeltaVMps).toBeCloseTo(spentMps('out-of-plane'), 9)
  },
)

test(
  'a second burn that was planned from the start does not stand in for the first',
  { tags: 'sweep' },
  async () => {
    const electric = shortened('Electric', {
      horizonDays: 4,
      lattice: '1/1/0',
      forces: 'j2+drag',
      box: { alongTrackKm: 5 },
    })
    const ops = await operate({
      ...electric,
      spacecraft: { ...electric.spacecraft, longestBurnS: 100 },
    })
    const second = ops.burns().find(({ id }) => id.endsWith('-2')).id
    const first = second.slice(0, -2)
    await ops.decide('cancelled', first)
    await ops.decide('approved', second)
    await ops.sign('ledger.reverse', { entry: 1 })
    expect(ops.burn(first).status).toBe('planned')
  },
)
