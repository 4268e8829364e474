import { BOX_FIELDS } from '../../../../shared/box'
import { maximum } from '../../../astro/math/statistics'
import { formatDate } from '../../../astro/time/Instant'
import type { PlanDraft } from '../../model/Plan'

/** What kept the first satellite that leaves its box from holding it, and the box that this plan does hold. */
export function adviceOnExit({ satellites, scenario }: PlanDraft): string {
  const [first] = satellites
    .filter(({ leavesBox }) => leavesBox !== null)
    .sort((a, b) => (a.leavesBox ?? 0) - (b.leavesBox ?? 0))
  const exceeded = satellites.flatMap(({ excursions }) =>
    excursions.filter(({ exit }) => exit !== null),
  )
  const fields = new Set(exceeded.map(({ limit }) => limit.field))
  const boxes = [...fields].map((field) => {
    const ofField = exceeded.filter(({ limit }) => limit.field === field)
    const size = maximum(
      ofField,
      ({ limit, worstDeg }) => (limit.given * worstDeg) / limit.limitDeg,
    )
    const { unit, title } = BOX_FIELDS[field]
    return `±${Number((1.05 * size).toPrecision(2))}${unit} ${title}`
  })
  const cause =
    (first.leavesBox ?? Infinity) < scenario.notBefore
      ? `It leaves before burns can begin, on ${formatDate(scenario.notBefore)}; let them begin earlier.`
      : (first.advice ??
        'A burn that was missed or is approved takes it out; see in the Lattice view whether later ones bring it back.')
  return `${cause} As planned, the fleet keeps to a box of ${boxes.join(' and ')}.`
}
