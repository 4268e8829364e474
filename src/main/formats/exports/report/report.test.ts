import { expect, test } from 'vitest'
import { operate } from '../../../../../test/support/station'

async function reportOf(ops, request) {
  const { base64 } = await ops.about('fleet.export', { format: 'html', campaign: 1, ...request })
  return Buffer.from(base64, 'base64').toString()
}

test('the report marks what failed or conflicts, gives the checks that approval would, and can be signed', async () => {
  const blackouts = [{ name: '<b>Repair', from: '2026-01-01', to: '2026-07-01', satellite: 'B01' }]
  const ops = await operate({ constraints: { blackouts } })
  await ops.decide('failed', 'A01-C01-raan')
  const html = await reportOf(ops)
  const marked = html.match(/<tr class="marked">.*?<\/tr>/gs).join('\n')

  expect(marked).toMatch(/A01-C01-raan.*failed.*tester: test/i)
  expect(marked).toMatch(/B01-C01-raan.*&lt;b&gt;Repair/)
  expect(marked).not.toMatch(/>C01-C01-raan</)
  const open = ops
    .burns({ campaign: 1 })
    .flatMap(({ id, status }) => (status === 'planned' ? id : []))
  const { checks } = await ops.about('burns.review', { ids: open })
  expect(
    [...html.matchAll(/<td>(Passed|FAILED)<\/td>/g)].map(([, word]) => word === 'Passed'),
  ).toEqual(checks.map(({ passed }) => passed))
  expect(html.match(/<svg/g).length).toBeGreaterThan(1)
  expect(html).toMatch(/Sign-off[^]*Approved by/)
  expect(html).not.toMatch(/NaN|undefined|<b>Repair/)
})
