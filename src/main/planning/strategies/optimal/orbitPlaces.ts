/** The program spreads a burn over the places in the orbit that it was offered. These put it together again. */
import { TURN_RAD, wrapSigned } from '../../../astro/math/angles'
import { total } from '../../../astro/math/statistics'

/** A little over the step between the places that are offered. */
const MERGED_RAD = TURN_RAD / 7

/** A Δv at one place in the orbit, on no pass in particular. */
export interface OrbitPlace {
  readonly angleRad: number
  readonly sign: number
  readonly deltaVMps: number
}

/** Turns of the plane add as vectors. */
export function vectorSum(places: readonly OrbitPlace[]): OrbitPlace[] {
  const x = total(places, ({ angleRad, sign, deltaVMps }) => sign * deltaVMps * Math.cos(angleRad))
  const y = total(places, ({ angleRad, sign, deltaVMps }) => sign * deltaVMps * Math.sin(angleRad))
  return places.length === 0
    ? []
    : [{ angleRad: Math.atan2(y, x), sign: 1, deltaVMps: Math.hypot(x, y) }]
}

/** Neighbours of one sign become one, at their mean place. */
export function merged(places: readonly OrbitPlace[]): OrbitPlace[] {
  const groups: OrbitPlace[][] = []
  for (const place of places) {
    const near = groups.find(
      ([first]) =>
        first.sign === place.sign &&
        Math.abs(wrapSigned(place.angleRad - first.angleRad)) < MERGED_RAD,
    )
    if (near) near.push(place)
    else groups.push([place])
  }
  return groups.map((group) => ({
    angleRad: vectorSum(group.map((each) => ({ ...each, sign: 1 })))[0].angleRad,
    sign: group[0].sign,
    deltaVMps: total(group, ({ deltaVMps }) => deltaVMps),
  }))
}
