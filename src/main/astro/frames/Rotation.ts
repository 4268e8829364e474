import { dot, type Vector3 } from '../math/vector'

/** A change of axes. Its rows are the new axes, as seen from the old. */
export type Rotation = readonly [Vector3, Vector3, Vector3]

/** The elementary rotation R₁, R₂ or R₃, which turns the axes and not the vector, about x (0), y (1) or z (2). */
export function turnAxes(axis: 0 | 1 | 2, angleRad: number): Rotation {
  const [c, s] = [Math.cos(angleRad), Math.sin(angleRad)]
  // prettier-ignore
  const about: readonly Rotation[] = [
    [[1, 0, 0], [0, c, s], [0, -s, c]],
    [[c, 0, -s], [0, 1, 0], [s, 0, c]],
    [[c, s, 0], [-s, c, 0], [0, 0, 1]],
  ]
  return about[axis]
}

export function apply([x, y, z]: Rotation, vector: Vector3): Vector3 {
  return [dot(x, vector), dot(y, vector), dot(z, vector)]
}

export function inverse([x, y, z]: Rotation): Rotation {
  return [
    [x[0], y[0], z[0]],
    [x[1], y[1], z[1]],
    [x[2], y[2], z[2]],
  ]
}

/** The rotations applied one after another, from the first to the last. */
export function inTurn(...rotations: Rotation[]): Rotation {
  return rotations.reduce((sofar, [x, y, z]) => {
    const columns = inverse(sofar)
    return [apply(columns, x), apply(columns, y), apply(columns, z)]
  })
}
