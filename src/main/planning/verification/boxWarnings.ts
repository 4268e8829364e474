/** Warnings that a satellite strays from its box, or that the whole fleet does. */
import { describeDeviation, describeLimit, type BoxQuantity, type Limit } from '../../../shared/box'
import type { Warning } from '../../../shared/plan'
import { listed } from '../../../shared/wording'
import { maximum } from '../../astro/math/statistics'
import { formatDate, formatUtc, type Instant } from '../../astro/time/Instant'
import type { History } from '../log/History'
import type { Excursion, PlanDraft } from '../model/Plan'
import { greatestMagnitude, toReadings } from '../model/series'
import { strategyOf } from '../strategies/strategyTable'
import { adviceUnderDrag } from './dragWarnings'
import { exitOf } from './excursions'
import { ANGLE_OF } from './verifyPlan'

type DraftSatellite = PlanDraft['satellites'][number]

interface Exit extends Pick<Excursion, 'limit' | 'worstDeg'> {
  readonly satellite: DraftSatellite
  readonly exit: Instant
}

/** The warning threshold for the lattice error, where the box gives none. */
const LATTICE_LIMIT_DEG = 1
/** For a satellite that is held in a slot, where the box gives none. */
const USUAL_PLANE_LIMITS: readonly Limit[] = [
  { quantity: 'raan', field: 'raanDeg', given: 2, limitDeg: 2 },
  { quantity: 'inclination', field: 'inclinationDeg', given: 2, limitDeg: 2 },
]

export function boxLeft(plan: PlanDraft, history: History): Warning | null {
  const exits = exitsOf(plan, true)
  if (exits.length === 0) return null
  const [{ satellite, limit, exit }] = exits
  return {
    code: 'box-left',
    severity: 'serious',
    satellites: idsOf(exits),
    message: `${satellite.id} leaves its ${describeLimit(limit)} box on ${formatDate(exit)}, ${describeExits(exits, plan)}`,
    advice: adviceUnderDrag(plan) ?? strategyOf(plan.scenario.strategy).adviceOnExit(plan, history),
    epoch: formatUtc(exit),
  }
}

/** Real satellites that start outside their box, and that the plan brings back. */
export function outOfSlot({ satellites }: PlanDraft): Warning | null {
  const entries = satellites.flatMap(({ id, excursions, leavesBox }) =>
    excursions.flatMap(({ limit, entry }) =>
      entry === null || leavesBox !== null ? [] : [{ id, limit, entry }],
    ),
  )
  if (entries.length === 0) return null
  const ids = [...new Set(entries.map(({ id }) => id))]
  const back = maximum(entries, ({ entry }) => entry) as Instant
  return {
    code: 'out-of-slot',
    severity: 'caution',
    satellites: ids,
    message: `Outside the ${describeLimit(entries[0].limit)} box before a burn can correct it: ${listed(ids)}. The plan has ${ids.length === 1 ? 'it' : 'them'} back by ${formatDate(back)}.`,
    advice: 'The Fleet view shows when each leaves. Widen the box to leave them where they are.',
    epoch: null,
  }
}

/** Limits that the strategy watches, but does not hold. */
export function planeLimit(plan: PlanDraft): Warning | null {
  const exits = [...exitsOf(plan, false), ...usualExitsOf(plan)].sort((a, b) => a.exit - b.exit)
  if (exits.length === 0) return null
  const [{ satellite, limit, exit }] = exits
  const remedy = USUAL_PLANE_LIMITS.includes(limit)
    ? 'The box sets no such limit, so this is the usual one. Set a wider one to accept the drift, or hold it with the optimal strategy.'
    : 'Hold it with the optimal strategy, or accept the drift and raise the limit.'
  return {
    code: 'plane-limit',
    severity: 'caution',
    satellites: idsOf(exits),
    message: `${satellite.id} is past its ${describeLimit(limit)} limit from ${formatDate(exit)}, ${describeExits(exits, plan)}`,
    advice: `No plane change is planned for it. ${remedy}`,
    epoch: formatUtc(exit),
  }
}

/**
 * Relative keeping lets the fleet move as one. The track box governs its drift along the orbit, and its Ω
 * where the strategy turns that. A lone satellite has no others to be measured from, so all its drift counts.
 */
export function sharedDrift(plan: PlanDraft): Warning | null {
  const { satellites, keeping } = plan
  if (keeping === 'absolute') return null
  const isAlone = satellites.length === 1
  const first = satellites[0].excursions
    .filter(({ isFromFleet, isHeld }) => (isAlone ? isFromFleet : !isFromFleet && !isHeld))
    .flatMap(({ limit }) => {
      const angle = ANGLE_OF[limit.quantity]
      const series = angle && plan.sharedDrift?.[angle]
      const exit = series ? exitOf(toReadings(series), limit.limitDeg) : null
      return series && exit !== null ? [{ limit, exit, series }] : []
    })
    .sort((a, b) => a.exit - b.exit)
    .at(0)
  if (!first) return null
  const { limit, exit, series } = first
  const worst = describeDeviation(limit, greatestMagnitude(series.values))
  return {
    code: 'shared-drift',
    severity: 'caution',
    message: `${isAlone ? satellites[0].id : 'The fleet as a whole'} drifts past the ${describeLimit(limit)} limit on ${formatDate(exit)}, and as far as ${worst}.`,
    advice:
      'Relative keeping does not correct drift that every satellite shares. Use the optimal strategy to hold it; the Deviations view shows it.',
    epoch: formatUtc(exit),
  }
}

export function latticeError({ satellites, scenario }: PlanDraft): Warning | null {
  // A slot box has limits of its own, and a lone satellite or a list of slots no lattice.
  const isLattice = satellites.length > 1 && !scenario.source.slots
  const loose = isLattice ? satellites.filter((each) => !hasSlotBox(each)) : []
  const worstDeg = maximum(loose, ({ maxLatticeDeg }) => maxLatticeDeg)
  const worst = loose.find(({ maxLatticeDeg }) => maxLatticeDeg === worstDeg)
  if (!worst || worstDeg <= LATTICE_LIMIT_DEG) return null
  const { parts } = scenario.propagatorOf().forces
  return {
    code: 'lattice-error',
    severity: 'caution',
    satellites: loose.flatMap(({ id, maxLatticeDeg }) =>
      maxLatticeDeg > LATTICE_LIMIT_DEG ? id : [],
    ),
    message: `${worst.id} strays ${worstDeg.toFixed(2)}° from its place in the lattice.`,
    advice:
      parts.includes('sun') || parts.includes('moon')
        ? 'The Sun and Moon pull the planes apart, which this strategy does not correct. The Deviations view shows how, and when.'
        : 'See when in the Deviations view. A missed correction shows until it is made up; low orbits drift apart for good.',
    epoch: null,
  }
}

function hasSlotBox({ excursions }: DraftSatellite): boolean {
  return excursions.some(({ limit }) => ['alongTrack', 'longitude'].includes(limit.quantity))
}

/** The earliest first. */
function exitsOf({ satellites }: PlanDraft, wantsHeld: boolean): Exit[] {
  return satellites
    .flatMap((satellite) =>
      satellite.excursions.flatMap(({ limit, worstDeg, exit, isHeld }) =>
        exit !== null && isHeld === wantsHeld ? [{ satellite, limit, worstDeg, exit }] : [],
      ),
    )
    .sort((a, b) => a.exit - b.exit)
}

function usualExitsOf({ satellites, flights }: PlanDraft): Exit[] {
  return satellites.flatMap((satellite, index) => {
    const given: BoxQuantity[] = satellite.excursions.map(({ limit: { quantity } }) =>
      quantity === 'latitude' ? 'inclination' : quantity,
    )
    const limits = hasSlotBox(satellite) ? USUAL_PLANE_LIMITS : []
    return limits.flatMap((limit) => {
      if (given.includes(limit.quantity)) return []
      const series = flights[index][limit.quantity === 'raan' ? 'raanDeg' : 'inclinationDeg']
      const exit = exitOf(toReadings(series), limit.limitDeg)
      const worstDeg = greatestMagnitude(series.values)
      return exit === null ? [] : [{ satellite, limit, worstDeg, exit }]
    })
  })
}

function idsOf(exits: readonly Exit[]): string[] {
  return [...new Set(exits.map(({ satellite }) => satellite.id))]
}

/** How far the first exit goes, and how many others there are. It ends a sentence. */
function describeExits(exits: readonly Exit[], { satellites }: PlanDraft): string {
  const [first] = exits
  const reach = ({ limit, worstDeg }: Exit): string => describeDeviation(limit, worstDeg)
  const ratio = ({ limit, worstDeg }: Exit): number => worstDeg / limit.limitDeg
  const worst = exits.reduce((a, b) => (ratio(b) > ratio(a) ? b : a))
  const count = idsOf(exits).length
  const isWorse = worst.limit.field !== first.limit.field || reach(worst) !== reach(first)
  return [
    `and strays as far as ${reach(first)}.`,
    count > 1 && `In all, ${count} of ${satellites.length} satellites pass a limit.`,
    isWorse &&
      `The worst is ${worst.satellite.id}, at ${reach(worst)} against ${describeLimit(worst.limit)}.`,
  ]
    .filter(Boolean)
    .join(' ')
}
