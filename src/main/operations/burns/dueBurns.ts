import { DAY_S } from '../../astro/time/Instant'
import { now } from '../../clock'
import { staleOrbits } from '../../planning/verification/orbitAge'
import type { Workspace } from '../../store/Workspace'
import { Fleet } from '../plans/Fleet'

export interface DueNotice {
  /** The same for as long as it is the same correction. */
  readonly key: string
  readonly title: string
  readonly body: string
}

/** For each constellation, the correction that has burns to fly within a day. */
export function dueBurns(workspace: Workspace): DueNotice[] {
  const at = now()
  return workspace.constellations().flatMap(({ id, name, planId, isArchived }) => {
    if (isArchived) return []
    const { campaigns, scenario } = workspace.plan(planId).summary
    const campaign = campaigns.find(
      ({ firstBurn, lastBurn }) => lastBurn > at && firstBurn < at + DAY_S,
    )
    if (!campaign) return []
    const { number } = campaign
    const open = Fleet.of(workspace, planId)
      .burns({ campaign: number })
      .filter(({ status, overdue }) => !overdue && (status === 'planned' || status === 'approved'))
    if (open.length === 0) return []
    const approved = open.filter(({ status }) => status === 'approved').length
    const body = `${open[0].satellite} burns at ${open[0].epoch.slice(0, 16).replace('T', ' ')} UTC. ${approved} of ${open.length} burns are approved.`
    const stale = staleOrbits(scenario, at, new Set(open.map(({ satellite }) => satellite)))
    return [
      {
        key: `${id} ${number}`,
        title: `${name}: correction ${number} is due`,
        body: stale ? `${body} ${stale.message}` : body,
      },
    ]
  })
}
