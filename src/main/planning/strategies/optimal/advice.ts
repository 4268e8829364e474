import { describeLimit, inUnitOf } from '../../../../shared/box'
import { maximum } from '../../../astro/math/statistics'
import { formatDate } from '../../../astro/time/Instant'
import type { History } from '../../log/History'
import type { PlanDraft } from '../../model/Plan'

const OUT_BY_THE_LOG =
  'What was missed, flown or approved takes it out; see in the Deviations view whether later burns bring it back.'
const OUT_IN_THE_PAST =
  'No burn is planned in the past. Import newer orbits, or record the burns that were flown, and replan.'
const UNFORESEEN =
  "The optimiser's forecast had it inside. Plan with a box a little narrower than the one that must be held."

/** What kept the first satellite that leaves its box from holding it, and the box that this plan does hold. */
export function adviceOnExit(plan: PlanDraft, history: History): string {
  const { satellites } = plan
  const [first] = satellites
    .filter(({ leavesBox }) => leavesBox !== null)
    .sort((a, b) => (a.leavesBox ?? 0) - (b.leavesBox ?? 0))
  const exceeded = satellites.flatMap(({ excursions }) =>
    excursions.filter(({ exit, isHeld }) => isHeld && exit !== null),
  )
  const fields = new Set(exceeded.map(({ limit }) => limit.field))
  const boxes = [...fields].map((field) => {
    const ofField = exceeded.filter(({ limit }) => limit.field === field)
    const size = maximum(ofField, ({ limit, worstDeg }) => inUnitOf(limit, worstDeg))
    return describeLimit({ ...ofField[0].limit, given: Number((1.06 * size).toPrecision(2)) })
  })
  const cause = causeOfExit(first, plan, history)
  return `${cause} As planned, the fleet keeps to a box of ${boxes.join(' and ')}.`
}

function causeOfExit(
  { leavesBox, advice }: PlanDraft['satellites'][number],
  { scenario, lastEntryId }: PlanDraft,
  { now }: History,
): string {
  const exit = leavesBox ?? Infinity
  if (exit < now && lastEntryId === 0) return OUT_IN_THE_PAST
  if (exit < scenario.notBefore)
    return `It leaves before burns can begin, on ${formatDate(scenario.notBefore)}; let them begin earlier.`
  return advice ?? (lastEntryId > 0 ? OUT_BY_THE_LOG : UNFORESEEN)
}
