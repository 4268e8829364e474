export type Vector3 = readonly [x: number, y: number, z: number]

export function add(a: Vector3, b: Vector3): Vector3 {
  return [a[0] + b[0], a[1] + b[1], a[2] + b[2]]
}

export function subtract(a: Vector3, b: Vector3): Vector3 {
  return [a[0] - b[0], a[1] - b[1], a[2] - b[2]]
}

export function scale(a: Vector3, factor: number): Vector3 {
  return [a[0] * factor, a[1] * factor, a[2] * factor]
}

export function dot(a: Vector3, b: Vector3): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

export function cross(a: Vector3, b: Vector3): Vector3 {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
}

export function norm(a: Vector3): number {
  return Math.sqrt(dot(a, a))
}

export function distance(a: Vector3, b: Vector3): number {
  return Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2)
}

export function unit(a: Vector3): Vector3 {
  return scale(a, 1 / norm(a))
}

/** Right-handed rotation about a unit axis. */
export function rotateAbout(a: Vector3, axis: Vector3, angleRad: number): Vector3 {
  const along = scale(axis, dot(axis, a))
  const across = subtract(a, along)
  const turned = add(scale(across, Math.cos(angleRad)), scale(cross(axis, a), Math.sin(angleRad)))
  return add(along, turned)
}

/** Masking an index in a hot loop changes nothing, but lets the compiler drop its overflow checks. */
export const INDEX_MASK = 0xfffff
