import { BURN_KINDS } from '../../../shared/burnKinds'
import { InputError } from '../../../shared/InputError'
import type { ConstellationEntry } from '../../../shared/views'
import { argumentOfLatitudeRad, toElements } from '../../astro/orbits/elements'
import { DAY_S, roundToMillisecond, type Instant } from '../../astro/time/Instant'
import { now } from '../../clock'
import type { JobOptions } from '../../jobs/job'
import type { NewEntry, Signature } from '../../planning/log/Entry'
import type { Burn } from '../../planning/model/Plan'
import { opportunities } from '../../planning/scheduling/placeBurns'
import {
  cycleOf,
  periodicSchedule,
  turnsPlane,
  type Schedule,
} from '../../planning/scheduling/schedule'
import { strategyOf } from '../../planning/strategies/strategyTable'
import { planeChanges, turnsBetween } from '../../planning/targeting/planeChange'
import type { Fleet } from '../plans/Fleet'
import { replan } from '../plans/replan'
import { stepOf } from './decideBurns'

/** How many opportunities are offered on either side. */
const MAX_STEPS = 24

/**
 * The times to which a burn can move, by how many steps away each is. A plane change or a
 * departure steps from pass to pass, and a tangential burn by a quarter of a revolution.
 */
export function opportunitiesFor(fleet: Fleet, id: string): Map<number, Instant> {
  const burn = fleet.burn(id)
  stepOf(fleet, burn, 'moved')
  const { opportunity } = BURN_KINDS[burn.kind]
  if (opportunity === 'none')
    throw InputError.at('', `${burn.id} follows its departure; move that instead`)
  const { epoch } = burn
  const { nodalPeriodS, end } = fleet.plan.summary
  const cycle = cycleOf(scheduleOf(fleet), burn.campaign)
  const { opens, closes } = turnsPlane(cycle) ? cycle : ownSpanOf(fleet, burn)

  // A trim is bound by the burn before it; an open trim follows its plane change wherever it goes.
  const others = fleet.maneuversOf(burn.satellite).filter((other) => {
    const status = fleet.logbook.statusOf(other.id)
    const isBinding =
      status === 'planned' ? other.epoch < epoch : status === 'approved' || status === 'executed'
    return other.id !== burn.id && isBinding
  })
  const margin = nodalPeriodS / 8
  const previous = others.findLast((other) => other.epoch < epoch)?.epoch ?? -Infinity
  const next = others.find((other) => other.epoch > epoch)?.epoch ?? Infinity
  const passes = opportunities({
    epoch,
    earliest: Math.max(opens, previous + margin, now()) as Instant,
    latest: Math.min(Math.max(closes, epoch), end, next - margin) as Instant,
    ...(opportunity === 'plane-intersection'
      ? passPattern(burn, cycle.raanShiftRad, nodalPeriodS)
      : { periodS: nodalPeriodS / (opportunity === 'once-an-orbit' ? 1 : 4), otherSideS: null }),
  })
  const here = passes.indexOf(epoch)
  const steps = passes.map((pass, index) => [index - here, roundToMillisecond(pass)] as const)
  return new Map(steps.filter(([step]) => step !== 0 && Math.abs(step) <= MAX_STEPS))
}

/** Logs the move and replans. A burn that was approved needs approving again. */
export function moveBurn(
  fleet: Fleet,
  id: string,
  steps: number,
  signature: Signature,
  options: JobOptions,
): Promise<ConstellationEntry> {
  return replan(
    fleet,
    fleet.plan.summary.scenario,
    [moveEntry(fleet, fleet.burn(id), steps, signature)],
    options,
  )
}

export function moveEntry(fleet: Fleet, burn: Burn, steps: number, signature: Signature): NewEntry {
  const choices = opportunitiesFor(fleet, burn.id)
  const epoch = choices.get(steps)
  if (epoch !== undefined) return { ...stepOf(fleet, burn, 'moved'), epoch, ...signature }
  const all = [0, ...choices.keys()]
  throw InputError.at(
    'steps',
    `must be from ${Math.min(...all)} to ${Math.max(...all)}, and not 0; ${steps} is no opportunity`,
  )
}

/** An optimised burn may go a third of the way to the satellite's last or next burns of its kind. */
export function ownSpanOf(
  fleet: Fleet,
  { satellite, kind, epoch, campaign }: Burn,
): Record<'previous' | 'opens' | 'closes' | 'next', number> {
  const { start, end } = fleet.plan.summary
  const others = fleet
    .maneuversOf(satellite)
    .filter((other) => other.kind === kind && other.campaign !== campaign)
  const previous = others.findLast((other) => other.epoch < epoch)?.epoch ?? start
  const next = others.find((other) => other.epoch > epoch)?.epoch ?? end
  return {
    previous,
    next,
    opens: epoch - (epoch - previous) / 3,
    closes: epoch + (next - epoch) / 3,
  }
}

export function scheduleOf({ plan: { summary, scenario } }: Fleet): Schedule {
  const { driftRadPerDay, campaigns, end } = summary
  const begun = campaigns.map(({ correction }) => correction)
  const schedule = periodicSchedule(scenario, driftRadPerDay / DAY_S, {
    begun,
    lastCommitted: end - 1,
  })
  return strategyOf(scenario.strategy).turnsPlane
    ? schedule
    : { ...schedule, corrections: begun, following: null }
}

function passPattern(
  { before }: Burn,
  raanShiftRad: number,
  periodS: number,
): { periodS: number; otherSideS: number | null } {
  const elements = toElements(before)
  const nearness = (rad: number): number => Math.cos(rad - argumentOfLatitudeRad(elements))
  const [here, ...other] = planeChanges(elements, raanShiftRad).sort(
    (a, b) => nearness(b.argumentOfLatitudeRad) - nearness(a.argumentOfLatitudeRad),
  )
  return {
    periodS,
    otherSideS: other.length > 0 ? periodS * turnsBetween(other[0], here, elements) : null,
  }
}
