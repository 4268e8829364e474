/** Flight under J2 and thrust by the classical fourth-order method, with no code of the product's. */
const [MU, RADIUS_KM, J2] = [398_600.4418, 6378.137, 1.08262668e-3]
const STEP_S = 10

const cross = ([a, b, c], [x, y, z]) => [b * z - c * y, c * x - a * z, a * y - b * x]
const unit = (vector) => vector.map((each) => each / Math.hypot(...vector))

function thrustAxisOf({ frame, direction }, position, velocity) {
  if (frame === 'gcrf') return direction
  const [radial, normal] = [unit(position), unit(cross(position, velocity))]
  const transverse = cross(normal, radial)
  const [r, t, n] = direction
  return [0, 1, 2].map((axis) => r * radial[axis] + t * transverse[axis] + n * normal[axis])
}

function ratesOf([x, y, z, vx, vy, vz, massKg], burn) {
  const squared = x * x + y * y + z * z
  const central = -MU / squared ** 1.5
  const oblate = (1.5 * J2 * RADIUS_KM ** 2) / squared
  const across = central * (1 + oblate * (1 - (5 * z * z) / squared))
  const [ax, ay, az] = [across * x, across * y, (across + 2 * central * oblate) * z]
  if (!burn) return [vx, vy, vz, ax, ay, az, 0]
  const [dx, dy, dz] = thrustAxisOf(burn, [x, y, z], [vx, vy, vz])
  const push = burn.thrustN / massKg / 1000
  return [
    vx,
    vy,
    vz,
    ax + push * dx,
    ay + push * dy,
    az + push * dz,
    -burn.thrustN / burn.ispS / 9.80665,
  ]
}

export function rungeKutta({ epoch, positionKm, velocityKmps, massKg }, spanS, burn = null) {
  const steps = Math.ceil(spanS / STEP_S)
  const h = spanS / steps
  let y = [...positionKm, ...velocityKmps, massKg]
  const ratesAfter = (rates, byS) =>
    ratesOf(
      y.map((each, at) => each + byS * rates[at]),
      burn,
    )
  for (let step = 0; step < steps; step++) {
    const a = ratesOf(y, burn)
    const b = ratesAfter(a, h / 2)
    const c = ratesAfter(b, h / 2)
    const d = ratesAfter(c, h)
    y = y.map((each, at) => each + (h / 6) * (a[at] + 2 * b[at] + 2 * c[at] + d[at]))
  }
  return {
    epoch: epoch + spanS,
    positionKm: y.slice(0, 3),
    velocityKmps: y.slice(3, 6),
    massKg: y[6],
  }
}
