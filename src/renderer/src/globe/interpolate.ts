import type { Triple } from '../../../shared/plan'
import type { PathSample } from '../../../shared/views'

/**
 * Cubic Hermite interpolation between the samples on either side, Δ apart, with t from 0 to 1:
 * r = (1−t)² [(1+2t) r₀ + tΔ v₀] + t² [(3−2t) r₁ − (1−t)Δ v₁]. Beyond the path it gives its end.
 */
export function positionAt(path: readonly PathSample[], timeMs: number): Triple {
  const next = path.findIndex((sample) => sample.timeMs > timeMs)
  if (next <= 0) return path[next === 0 ? 0 : path.length - 1].positionKm
  const [from, to] = [path[next - 1], path[next]]
  const spanS = (to.timeMs - from.timeMs) / 1000
  const t = (timeMs - from.timeMs) / 1000 / spanS
  const along = (axis: number): number =>
    (1 - t) ** 2 * ((1 + 2 * t) * from.positionKm[axis] + t * spanS * from.velocityKmps[axis]) +
    t ** 2 * ((3 - 2 * t) * to.positionKm[axis] - (1 - t) * spanS * to.velocityKmps[axis])
  return [along(0), along(1), along(2)]
}
