/** How hard drag pulls on the slots over a plan, found without letting an orbit decay. */
import { EARTH } from '../../astro/environment/earth'
import { DRAG, dragOf } from '../../astro/forces/drag'
import { accelerationKmps2, type Body, type Force } from '../../astro/forces/Force'
import { TURN_RAD } from '../../astro/math/angles'
import { mean, spreadOver } from '../../astro/math/statistics'
import { dot } from '../../astro/math/vector'
import { conicOf, perigeeTurnS } from '../../astro/orbits/elements'
import type { Coast } from '../../astro/propagation/Ephemeris'
import { later, type Instant } from '../../astro/time/Instant'
import type { PlacedFleet, PlacedSatellite } from '../model/PlacedFleet'
import type { Step, StepRunner } from '../model/Step'
import { decays, withoutDrag } from './withoutDrag'

/** Several times a day, since the density follows each day's weather. */
const REVOLUTIONS_BETWEEN_SAMPLES = 5
/** Enough to resolve the pass through the perigee of an eccentric orbit. */
const SAMPLES_PER_TURN = 16
/** Each is flown to the end of the plan. */
const MAX_PROBES = 4
/** Over this the density changes by under a tenth. */
const SAME_HEIGHT_KM = 5

/** The mean thrust at perigee that makes up the drag, over Cd A. On a round orbit it is ½ ρ v². */
export const PROBE_DRAG: Step<PlacedSatellite, null, number> = {
  title: 'Measuring the drag',
  progress: [0.15, 0.18],
  perform({ slot, initial, slotRateRadPerS }, scenario) {
    const propagator = scenario.propagatorOf(slot.id)
    const coast = withoutDrag(propagator).coast(initial)
    const periodS = TURN_RAD / slotRateRadPerS
    const body = { ...propagator.forces.body, dragAreaM2: 1, dragCoefficient: 1 }
    const { environment, weather, parts } = propagator.forces
    const drag = DRAG.create({ environment, weather, parts, body }, EARTH.radiusKm)
    const stepS = REVOLUTIONS_BETWEEN_SAMPLES * periodS
    return mean(
      Array.from({ length: Math.ceil((scenario.end - initial.epoch) / stepS) + 1 }, (_, step) =>
        meanPressurePa(drag, coast, later(initial.epoch, step * stepS), periodS),
      ),
    )
  },
}

/** For each satellite that has drag. A few stand for a lattice, while each slot of a list has its own height. */
export async function meanDragPa(
  { scenario, satellites }: PlacedFleet,
  run: StepRunner,
): Promise<Map<string, number>> {
  const { forces } = scenario.propagatorOf()
  const heights = new Map<number, PlacedSatellite[]>()
  for (const satellite of satellites.filter(({ slot }) => decays(slot, forces))) {
    const height = scenario.source.slots
      ? Math.round(satellite.slot.elements.semiMajorAxisKm / SAME_HEIGHT_KM)
      : 0
    heights.set(height, [...(heights.get(height) ?? []), satellite])
  }
  const groups = [...heights.values()]
  const probes = groups.map((group) => spreadOver(group, Math.ceil(MAX_PROBES / groups.length)))
  const pressuresPa = groups.length > 0 ? await run(PROBE_DRAG, probes.flat(), scenario, null) : []
  return new Map(
    groups.flatMap((group, at) => {
      const meanPa = mean(pressuresPa.splice(0, probes[at].length))
      return group.map(({ slot }) => [slot.id, meanPa])
    }),
  )
}

/** Cd A. */
export function effectiveAreaM2(body: Body): number {
  const { dragCoefficient, dragAreaM2 } = dragOf(body)
  return dragCoefficient * dragAreaM2
}

/** The power that `drag` takes over one revolution, over the speed at perigee. */
function meanPressurePa(drag: Force, coast: Coast, from: Instant, periodS: number): number {
  const first = coast.stateAt(from)
  const count = Math.ceil((SAMPLES_PER_TURN * periodS) / perigeeTurnS(first))
  const powers = Array.from({ length: count }, (_, index) => {
    const state = coast.stateAt(later(from, (index * periodS) / count))
    return -dot(accelerationKmps2(drag, state, 1), state.velocityKmps)
  })
  const { perigeeRadiusKm, eccentricity } = conicOf(first)
  return (
    (1000 * mean(powers)) / Math.sqrt((EARTH.muKm3PerS2 * (1 + eccentricity)) / perigeeRadiusKm)
  )
}
