export const TURN_RAD = 2 * Math.PI
export const ARCSEC_RAD = TURN_RAD / 1_296_000

export function radians(angleDeg: number): number {
  return (angleDeg * Math.PI) / 180
}

export function degrees(angleRad: number): number {
  return (angleRad * 180) / Math.PI
}

/** The same direction, from −π to π. */
export function wrapSigned(angleRad: number): number {
  return angleRad - TURN_RAD * Math.round(angleRad / TURN_RAD)
}

/** The same direction, from 0 up to but not including 2π. */
export function wrapPositive(angleRad: number): number {
  const wrappedRad = angleRad - TURN_RAD * Math.floor(angleRad / TURN_RAD)
  return wrappedRad < TURN_RAD ? wrappedRad : 0
}

/** The same direction, counted on the turn nearest to `nearRad`. */
export function unwrap(angleRad: number, nearRad: number): number {
  return nearRad + wrapSigned(angleRad - nearRad)
}

export function circularMean(anglesRad: readonly number[]): number {
  let sines = 0
  let cosines = 0
  for (const angleRad of anglesRad) {
    sines += Math.sin(angleRad)
    cosines += Math.cos(angleRad)
  }
  return Math.atan2(sines, cosines)
}

/** Which of `count` equal steps round the circle is nearest, counted from 0. */
export function nearestPart(angleRad: number, count: number): number {
  return Math.round((wrapPositive(angleRad) * count) / TURN_RAD) % count
}
