import type { ApprovalReview } from '../../../../shared/approval'
import type { TimeSpan } from '../../../../shared/axes'
import type { Budget } from '../../../../shared/operations'
import type { BurnReport, CampaignReport, PlanReport, Warning } from '../../../../shared/plan'
import type { Curve } from '../../../../shared/views'

export interface ReportChart {
  readonly title: string
  /** What the lines are. */
  readonly caption: string
  readonly span: TimeSpan
  readonly front: readonly Curve['points'][]
  readonly behind: readonly Curve['points'][]
  /** Horizontal lines, such as the edges of a box. */
  readonly levels: readonly { readonly name: string; readonly value: number }[]
  /** Of the satellite in front. */
  readonly burnsMs: readonly number[]
}

export interface Report {
  readonly plan: PlanReport
  readonly revision: number
  readonly created: string
  readonly cautions: readonly string[]
  readonly warnings: readonly Warning[]
  readonly campaign: CampaignReport | null
  readonly burns: readonly BurnReport[]
  readonly approvedOnly: boolean
  /** The correction's failed and conflicting burns, even if `burns` leaves them out. */
  readonly exceptions: readonly BurnReport[]
  /** Of those among `burns` that are still to fly. */
  readonly review: ApprovalReview
  /** Who took each burn's latest step, and why. */
  readonly signatureOf: (burn: string) => string
  readonly budgets: readonly Budget[]
  readonly charts: readonly ReportChart[]
}
