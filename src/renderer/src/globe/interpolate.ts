import type { Triple } from '../../../shared/plan'
import type { PathSample } from '../../../shared/views'

/** The cubic that matches position and velocity at the samples on either side. Holds at the ends. */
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
