import { TURN_RAD } from '../../../astro/math/angles'
import { spreadOver, total } from '../../../astro/math/statistics'
import { later, type Instant } from '../../../astro/time/Instant'
import { sizeOf } from './bounds'
import { effectOf, hasTwoSides } from './Control'
import { NO_EFFECT, plus, times } from './LinearModel'
import type { KeptFlight } from './keepStation'
import { inLimits } from './PredictionHorizon'
import { solveProgram, type Check, type Column } from './solveProgram'

/** Leaving out the times between them can only lower the bound. */
const CHECKED_TIMES = 32
const ANGLES = 16
/** In multiples of all that was spent, so that leaving the box never pays. */
const EXCESS_PRICE = 30

/**
 * The least Δv with which tangential and normal impulses, of any size and at any time, keep the whole box
 * over the span that the new burns cover. It is the optimum of one linear program, about the flight
 * as it was made. Where that flight is outside the box, the bound is for staying no further out.
 */
export function lowerBoundMps({ flown, made, controls, from }: KeptFlight, end: number): number {
  const inPlan = flown.filter(({ epoch }) => epoch > from && epoch <= end)
  if (made.length === 0 || inPlan.length === 0) return 0
  const orbits = spreadOver([...inPlan].reverse(), CHECKED_TIMES).reverse()

  const checks = orbits.flatMap((orbit, stage): Check[] => {
    const { epoch } = orbit
    const undone = made.reduce(
      (sum, burn) => (burn.epoch <= epoch ? plus(sum, -1, burn.effect) : sum),
      NO_EFFECT,
    )
    const partials = controls[0].model.partialsAt(epoch)
    return controls
      .flatMap(({ bounds }) => bounds.filter(({ limit }) => limit !== null))
      .map((bound) => {
        const deviation = bound.deviationOf(orbit)
        const limit = Math.max(bound.limitAt(orbit), sizeOf(deviation))
        return {
          epoch,
          stage,
          ...inLimits(deviation, bound.gradientOf(partials, orbit), limit, undone),
        }
      })
  })

  // A burn between two checks does what a pair would, just after the one and just before the other.
  const places = [
    { ...inPlan[0], epoch: from as Instant },
    ...orbits.flatMap((orbit) => [orbit, { ...orbit, epoch: later(orbit.epoch, 1) }]),
  ]
  const columns = controls.flatMap((control) =>
    places.flatMap((orbit): Column[] => {
      const perigeeRad = Math.atan2(orbit.eccentricityY, orbit.eccentricityX)
      const { choosesAngle, kind } = control
      // On a round orbit, a normal burn does the same as its reverse on the other side.
      const halves = kind === 'out-of-plane' && !hasTwoSides(control) ? 2 : 1
      const count = choosesAngle ? halves * ANGLES : 2
      const stepRad = (kind === 'in-plane' ? TURN_RAD : (halves * TURN_RAD) / 2) / count
      // A direction between two of those offered takes more of both, which the cost gives back.
      const cost = choosesAngle ? Math.cos(stepRad / 2) : 1
      return Array.from({ length: count }, (_, step) =>
        effectOf(control, { orbit, angleRad: perigeeRad + step * stepRad, efficiency: 1 }),
      ).flatMap((effect) =>
        [1, -1].map((sign) => ({
          epoch: orbit.epoch,
          effect: times(sign, effect),
          cost,
          maxMps: Infinity,
        })),
      )
    }),
  )
  const unitMps = total(made, ({ deltaVMps }) => deltaVMps)
  return solveProgram(
    {
      checks,
      stages: orbits.length,
      unitMps,
      excessPriceMps: EXCESS_PRICE * unitMps,
      checksAt: () => [],
    },
    columns,
  ).costMps
}
