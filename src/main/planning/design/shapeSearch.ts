/** The second step of the lattice-preserving method: the e and i with the least non-secular motion. */
import type { Shape, ShapeRanges } from '../../../shared/design'
import type { Scenario } from '../../../shared/scenario'
import { minimise, type Pair, type Search } from '../../astro/math/minimise'
import { keplerPeriodS, toState } from '../../astro/orbits/elements'
import { parseUtc } from '../../astro/time/Instant'
import { forcesOf } from '../scenario/forcesOf'
import { slotAt } from '../slots/lattice'
import { osculatingOf } from '../slots/meanElements'
import { ElementTrends } from './ElementTrends'

const GRID_POINTS = 13
const REVOLUTIONS = 32
const MOST_PLANES = 3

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
  const scenario = { ...given, orbit: { ...given.orbit, eccentricity, inclinationDeg } }
  const forces = forcesOf(scenario)
  const { planes } = scenario.lattice
  const count = forces.isSteady ? 1 : Math.min(planes, MOST_PLANES)
  const spanS = REVOLUTIONS * keplerPeriodS(scenario.orbit.semiMajorAxisKm)
  const distancesKm = Array.from({ length: count }, (_, index) => {
    const { elements } = slotAt(scenario, Math.floor((index * planes) / count), 0)
    const initial = toState(osculatingOf(elements, scenario, forces), parseUtc(scenario.epoch))
    return new ElementTrends(initial, forces, spanS).nonSecularKm()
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
