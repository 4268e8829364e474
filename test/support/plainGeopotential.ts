/**
 * The reference for the kernel's gravity: the gradient of the potential in spherical coordinates, with
 * normalised Legendre functions (Vallado, Fundamentals of Astrodynamics, chapter 8). It fails at the poles.
 */
export function plainGeopotentialKmps2({ muKm3PerS2, radiusKm, rows }, degree, [x, y, z]) {
  const r = Math.hypot(x, y, z)
  const [sinLat, cosLat, longitude] = [z / r, Math.hypot(x, y) / r, Math.atan2(y, x)]
  const P = [[1]]
  for (let n = 1; n <= degree; n++) {
    P[n] = Array.from({ length: n }, (_, m) => {
      const rise = Math.sqrt((4 * n * n - 1) / (n * n - m * m))
      const fall = Math.sqrt(((n - 1) ** 2 - m * m) / Math.abs(4 * (n - 1) ** 2 - 1))
      return rise * (sinLat * P[n - 1][m] - fall * (P[n - 2]?.[m] ?? 0))
    })
    P[n][n] = Math.sqrt(n === 1 ? 3 : 1 + 1 / (2 * n)) * cosLat * P[n - 1][n - 1]
  }

  let [up, north, east] = [0, 0, 0]
  for (const [n, m, c, s] of rows.filter(([n]) => n <= degree)) {
    const size = (muKm3PerS2 / r ** 2) * (radiusKm / r) ** n
    const [cosine, sine] = [Math.cos(m * longitude), Math.sin(m * longitude)]
    const next = Math.sqrt(((n - m) * (n + m + 1)) / (m === 0 ? 2 : 1)) * (P[n][m + 1] ?? 0)
    up -= size * (n + 1) * P[n][m] * (c * cosine + s * sine)
    north += size * (next - (m * sinLat * P[n][m]) / cosLat) * (c * cosine + s * sine)
    east += (size * m * P[n][m] * (s * cosine - c * sine)) / cosLat
  }
  const outward = up * cosLat - north * sinLat
  return [
    outward * Math.cos(longitude) - east * Math.sin(longitude),
    outward * Math.sin(longitude) + east * Math.cos(longitude),
    up * sinLat + north * cosLat,
  ]
}
