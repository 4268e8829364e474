import type { CampaignProgress } from '../../../shared/operations'
import { commaList } from './format'

/** A correction's progress in a few words, such as `12 of 33 approved, 1 failed`. */
export function describeProgress(progress: CampaignProgress | undefined): string {
  if (!progress) return ''
  const { planned, approved, executed, missed, failed } = progress
  const active = planned + approved + executed
  if (active + missed === 0) return 'nothing to do'
  return commaList(
    active > 0 && describeStage(progress, active),
    failed > 0 && `${failed} failed`,
    missed > failed && `${missed - failed} cancelled`,
  )
}

function describeStage(progress: CampaignProgress, active: number): string {
  const { approved, executed, overdue, lapsed, simulated } = progress
  const share = (count: number): string => (count === active ? '' : `${count} of ${active} `)
  if (lapsed > 0) return `${lapsed} lapsed`
  if (overdue > 0) return `${overdue} overdue`
  if (executed > 0) return share(executed) + (simulated ? 'simulated' : 'executed')
  return approved > 0 ? `${share(approved)}approved` : 'planned'
}
