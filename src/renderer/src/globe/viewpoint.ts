import type { Triple } from '../../../shared/plan'
import { abovePoint, groundPointOf, type FleetInstant } from './earthFixed'

/** This far east of the Sun, most of the disc is lit and the terminator shows. */
const FROM_SUN_DEG = 50
/** Off the equator, so that no orbit is seen edge on. */
const LATITUDE_DEG = 20

/** The direction to see a fleet from: over it, if it is gathered on one side of the Earth, and otherwise by daylight. */
export function viewpointFor({ positionsKm, sunDirection }: FleetInstant): Triple {
  const meanOf = (axis: number): number =>
    positionsKm.reduce((sum, each) => sum + each[axis] / Math.hypot(...each), 0) /
    positionsKm.length
  const mean: Triple = [meanOf(0), meanOf(1), meanOf(2)]
  if (Math.hypot(...mean) < 0.5)
    return abovePoint([groundPointOf(sunDirection)[0] + FROM_SUN_DEG, LATITUDE_DEG], 1)
  const [longitudeDeg, latitudeDeg] = groundPointOf(mean)
  return abovePoint([longitudeDeg + LATITUDE_DEG, latitudeDeg / 2 + LATITUDE_DEG], 1)
}
