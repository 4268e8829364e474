import { cycleOf, type Cycle } from '../scheduling/schedule'
import { rephase } from '../strategies/inPlane/inPlane'
import { transfer } from '../strategies/lambert/lambert'
import { turnPlane } from '../strategies/raan/raan'
import { BurnPlacer, type Orders } from '../targeting/BurnPlacer'
import type { ManeuverSequence } from '../targeting/ManeuverSequence'
import { trim } from '../targeting/trim'

/** Flies `course` through every correction. One that has begun keeps the strategy that it began with. */
export function followSchedule(course: ManeuverSequence, orders: Orders): BurnPlacer {
  const pilot = new BurnPlacer(course, orders)
  const { start, corrections } = orders.schedule
  const trimFor = (cycle: Cycle, kind: 'trim' | 'in-plane'): void => {
    const { next } = cycle
    if (orders.scenario.strategy.trim && next && next.kind !== 'in-plane')
      trim(pilot, cycle, next, kind)
  }

  const first = corrections.at(0)
  if (first && course.history.fixed.length > 0) {
    // Whatever upsets the satellite before its first correction is mended ahead of that one.
    trimFor(
      { ...first, campaign: 1, due: start, opens: start, closes: first.due, next: first },
      'in-plane',
    )
  }
  for (let campaign = 1; campaign <= corrections.length; campaign++) {
    const cycle = cycleOf(orders.schedule, campaign)
    pilot.begin(cycle)
    switch (cycle.kind) {
      case 'raan':
        turnPlane(pilot, cycle)
        break
      case 'lambert':
        transfer(pilot, cycle, cycle.transfer)
        break
      case 'in-plane':
        rephase(pilot, cycle, cycle.aim, cycle.beyond)
        continue
    }
    trimFor(cycle, 'trim')
  }
  course.flyFixedUntil(Infinity)
  return pilot
}
