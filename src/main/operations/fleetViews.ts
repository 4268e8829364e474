/** Answers about a stored plan that need only what was recorded. */
import type { Budget, Curve, Quantity, SatelliteStatus } from '../../shared/views'
import { fromUnixMs, type Instant } from '../astro/time'
import { norm } from '../astro/vector'
import { unixMs } from '../formats/planReport'
import { deltaVFrom } from '../planning/propellant'
import { toSeries, valueAt, type Series } from '../planning/series'
import { statusOf } from '../planning/status'
import type { StoredPlan } from '../store/StoredPlan'

/** The instant of the plan nearest to a time. */
export function instantIn({ summary: { start, end } }: StoredPlan, timeMs: number): Instant {
  return Math.max(start, Math.min(end, fromUnixMs(timeMs))) as Instant
}

export function fleetStatus(plan: StoredPlan, timeMs: number): SatelliteStatus[] {
  const epoch = instantIn(plan, timeMs)
  return plan.summary.satellites.map((satellite) =>
    statusOf(satellite, valueAt(plan.series('trackDeg', satellite.id), epoch), epoch, plan.summary),
  )
}

export function fleetBudgets(plan: StoredPlan, timeMs: number): Budget[] {
  const { satellites, scenario } = plan.summary
  return plan.spending(fromUnixMs(timeMs)).map(({ satellite, ...spent }, index) => {
    const { depletion } = satellites[index]
    const leftPropellantKg =
      scenario.spacecraft.propellantKg - spent.usedPropellantKg - spent.plannedPropellantKg
    return {
      id: satellite,
      ...spent,
      leftPropellantKg,
      leftDeltaVMps: deltaVFrom(leftPropellantKg, scenario.spacecraft),
      depletionMs: depletion === null ? null : unixMs(depletion),
    }
  })
}

export function curveOf(plan: StoredPlan, quantity: Quantity, satellite: string): Curve {
  const { epochs, values } =
    quantity === 'deltaVMps' || quantity === 'propellantKg'
      ? fuelSeries(plan, quantity, satellite)
      : plan.series(quantity, satellite)
  return {
    satellite,
    points: Array.from(epochs, (epoch, index) => [unixMs(epoch as Instant), values[index]]),
  }
}

/** Δv spent or propellant left, stepping at each funded burn. */
function fuelSeries(
  plan: StoredPlan,
  quantity: 'deltaVMps' | 'propellantKg',
  satellite: string,
): Series {
  const { start, end, scenario } = plan.summary
  let value = quantity === 'deltaVMps' ? 0 : scenario.spacecraft.propellantKg
  const readings = [{ epoch: start, value }]
  for (const burn of plan.burns({ satellite }).filter(({ funded }) => funded)) {
    const { epoch } = burn.before
    readings.push({ epoch, value })
    value = quantity === 'deltaVMps' ? value + norm(burn.deltaVGcrfMps) : burn.propellantLeftKg
    readings.push({ epoch, value })
  }
  return toSeries([...readings, { epoch: end, value }])
}
