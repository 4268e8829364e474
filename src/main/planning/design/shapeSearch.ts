/** The second step of the lattice-preserving method: the e and i with the least non-secular motion. */
import type { Shape, ShapeRanges } from '../../../shared/design'
import type { Scenario } from '../../../shared/scenario'
import { minimise, type Pair, type Search } from '../../astro/math/minimise'
import { spreadOver } from '../../astro/math/statistics'
import { keplerPeriodS, toState } from '../../astro/orbits/elements'
import { resolveScenario } from '../scenario/resolveScenario'
import { osculatingOf } from '../slots/meanElements'
import { FITTED_REVOLUTIONS } from '../slots/secularMotion'
import { withoutDrag } from '../slots/withoutDrag'
import { ElementTrends } from './ElementTrends'

/** Along each axis of the map. Each point costs a propagation. */
const GRID_POINTS = 13
/** Each plane is a flight at every point of the grid, so this bounds the time of a search. */
const MAX_PLANES = 3

export function searchOver({ eccentricity, inclinationDeg }: ShapeRanges): Search {
  const points = ([from, to]: Pair): number => (from === to ? 1 : GRID_POINTS)
  return {
    from: [eccentricity[0], inclinationDeg[0]],
    to: [eccentricity[1], inclinationDeg[1]],
    points: [points(eccentricity), points(inclinationDeg)],
    refinements: 7,
  }
}

/** The worst of a few planes, since the Sun and Moon treat each differently. */
export function measureShape([eccentricity, inclinationDeg]: Pair, given: Scenario): Shape {
  const scenario = resolveScenario({
    ...given,
    orbit: { ...given.orbit, eccentricity, inclinationDeg },
  })
  const propagator = withoutDrag(scenario.propagatorOf())
  const planes = scenario.allSlots.filter(({ slot }) => slot === 0)
  const count = propagator.forces.isTimeInvariant ? 1 : MAX_PLANES
  const distancesKm = spreadOver(planes, count).map((slot) => {
    const initial = toState(osculatingOf(slot, propagator), slot.epoch)
    const spanS = FITTED_REVOLUTIONS * keplerPeriodS(slot.elements.semiMajorAxisKm)
    return new ElementTrends(initial, propagator, spanS).nonSecularKm()
  })
  return { eccentricity, inclinationDeg, nonSecularKm: Math.max(...distancesKm) }
}

export function refineShape(
  map: readonly Shape[],
  { scenario, ranges }: { readonly scenario: Scenario; readonly ranges: ShapeRanges },
): Shape {
  const { at, value } = minimise(
    (pair) => measureShape(pair, scenario).nonSecularKm,
    searchOver(ranges),
    map.map((shape) => ({
      at: [shape.eccentricity, shape.inclinationDeg],
      value: shape.nonSecularKm,
    })),
  )
  return { eccentricity: at[0], inclinationDeg: at[1], nonSecularKm: value }
}
