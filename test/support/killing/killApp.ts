import assert from 'node:assert/strict'
import { mkdtempSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { seeded, trellisOn } from './processes'
import { serve, usage } from './serve'

const SCENARIO = {
  ...JSON.parse(readFileSync('resources/scenarios/galileo-27.json', 'utf8')),
  horizonDays: 200,
  lattice: { planes: 2, satellitesPerPlane: 2, configuration: 1 },
}
/** A workspace is replaced after this many, so that the last kills take no longer than the first. */
const KILLS_PER_WORKSPACE = 50
const ENTRIES_PER_REPLAN = 11

/** Kills the app among entries and replans. Each life starts on what the last one left. */
export async function killApp(folder, kills, seed) {
  const random = seeded(seed)
  const tally = { kills: 0, entries: 0, replans: 0 }
  while (tally.kills < kills) {
    const home = mkdtempSync(join(folder, 'app-'))
    const [workspace, scenario] = [join(home, 'w.trellis'), join(home, 'scenario.json')]
    writeFileSync(scenario, JSON.stringify(SCENARIO))
    await trellisOn(workspace, 'plan', scenario)

    const acknowledged = { reasons: [], revision: 1, attempts: 0 }
    // The first life outlasts a replan, which shows how long one takes on this machine.
    const cycleMs = await live(workspace, acknowledged, null)
    const last = Math.min(kills, tally.kills + KILLS_PER_WORKSPACE)
    for (tally.kills++; tally.kills < last; tally.kills++) {
      // Short lives end among the entries, and long ones around the end of a replan.
      const lifeMs = random() < 0.5 ? 40 * random() : cycleMs * (0.6 + 0.6 * random())
      await live(workspace, acknowledged, lifeMs)
    }

    const { ok, constellations } = await trellisOn(workspace, 'check')
    const stored = new Set((await trellisOn(workspace, 'ledger', 'list')).entries.map(reasonOf))
    assert.ok(ok)
    assert.ok(constellations[0].revisions >= acknowledged.revision)
    assert.deepEqual(
      acknowledged.reasons.filter((reason) => !stored.has(reason)),
      [],
    )
    tally.entries += acknowledged.reasons.length
    tally.replans += acknowledged.revision - 1
  }
  return tally
}

const reasonOf = ({ reason }) => reason

/** Writes until it is killed: after `lifeMs`, or with null after one replan. Gives the time that it had. */
async function live(workspace, acknowledged, lifeMs) {
  const { ask, child, kill } = await serve(workspace)
  try {
    let [{ planId, revision }] = (await ask('workspace.describe')).constellations
    assert.ok(revision >= acknowledged.revision, `revision ${acknowledged.revision} is lost`)
    const startedMs = performance.now()
    if (lifeMs !== null) void sleep(lifeMs).then(kill)
    try {
      do {
        for (let count = 0; count < ENTRIES_PER_REPLAN; count++) {
          const entry = usage(planId, ++acknowledged.attempts)
          await ask('ledger.enter', entry)
          acknowledged.reasons.push(entry.reason)
        }
        ;({ planId, revision } = await ask('plan.create', { draft: SCENARIO, constellationId: 1 }))
        acknowledged.revision = revision
      } while (lifeMs !== null)
    } catch (error) {
      if (!child.killed || error instanceof assert.AssertionError) throw error
    }
    return performance.now() - startedMs
  } finally {
    await kill()
  }
}
