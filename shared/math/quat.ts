import { clamp, RADIANS_PER_DEGREE } from './scalar.ts'
import { addScaled, AXES, cross, scale, type Vec3 } from './vec3.ts'

/** x, y, z, w. */
export type Quat = readonly [number, number, number, number]

export const NO_ROTATION: Quat = [0, 0, 0, 1]

export function quatAt(values: ArrayLike<number>, offset: number): Quat {
  return [values[offset], values[offset + 1], values[offset + 2], values[offset + 3]]
}

/** Turns by `b` first, then by `a`. */
export function multiplyQuats(a: Quat, b: Quat): Quat {
  return [
    a[3] * b[0] + a[0] * b[3] + a[1] * b[2] - a[2] * b[1],
    a[3] * b[1] - a[0] * b[2] + a[1] * b[3] + a[2] * b[0],
    a[3] * b[2] + a[0] * b[1] - a[1] * b[0] + a[2] * b[3],
    a[3] * b[3] - a[0] * b[0] - a[1] * b[1] - a[2] * b[2],
  ]
}

export function invertQuat(q: Quat): Quat {
  return [-q[0], -q[1], -q[2], q[3]]
}

export function normalizeQuat(q: Quat): Quat {
  const size = Math.hypot(...q)
  return size === 0 ? NO_ROTATION : [q[0] / size, q[1] / size, q[2] / size, q[3] / size]
}

/** The same rotation as `q`, with the sign that lies nearer to `reference`. */
export function alignQuat(q: Quat, reference: Quat): Quat {
  const agreement = q[0] * reference[0] + q[1] * reference[1] + q[2] * reference[2] + q[3] * reference[3]
  return agreement < 0 ? [-q[0], -q[1], -q[2], -q[3]] : q
}

export function rotateVector(q: Quat, vector: Vec3): Vec3 {
  const axis: Vec3 = [q[0], q[1], q[2]]
  const twice = scale(cross(axis, vector), 2)
  return addScaled(addScaled(vector, twice, q[3]), cross(axis, twice), 1)
}

/** `axis` has unit length. */
export function quatFromAxisAngle(axis: Vec3, radians: number): Quat {
  return [...scale(axis, Math.sin(radians / 2)), Math.cos(radians / 2)]
}

/** The rotation that takes the X, Y and Z axes to these, which are orthonormal and right-handed. */
export function quatFromAxes(x: Vec3, y: Vec3, z: Vec3): Quat {
  // Each row is the quaternion times one of its own components. The largest component gives the most exact row.
  const rows: Quat[] = [
    [1 + x[0] - y[1] - z[2], x[1] + y[0], x[2] + z[0], y[2] - z[1]],
    [x[1] + y[0], 1 - x[0] + y[1] - z[2], y[2] + z[1], z[0] - x[2]],
    [x[2] + z[0], y[2] + z[1], 1 - x[0] - y[1] + z[2], x[1] - y[0]],
    [y[2] - z[1], z[0] - x[2], x[1] - y[0], 1 + x[0] + y[1] + z[2]],
  ]
  const largest = [0, 1, 2].reduce((best, row) => (rows[row][row] > rows[best][best] ? row : best), 3)
  return alignQuat(normalizeQuat(rows[largest]), NO_ROTATION)
}

/** Degrees about X, Y and Z. The turn about Z comes first, then X, then Y. */
export function quatFromEuler(degrees: Vec3): Quat {
  const [x, y, z] = AXES.map((axis, index) => quatFromAxisAngle(axis, degrees[index] * RADIANS_PER_DEGREE))
  return multiplyQuats(y, multiplyQuats(x, z))
}

export function eulerFromQuat(q: Quat): Vec3 {
  const [x, y, z] = AXES.map((axis) => rotateVector(q, axis))
  const pitch = Math.asin(clamp(-z[1], -1, 1))
  const locked = Math.abs(z[1]) > 1 - 1e-10
  const head = locked ? Math.atan2(-x[2], x[0]) : Math.atan2(z[0], z[2])
  const bank = locked ? 0 : Math.atan2(x[1], y[1])
  return scale([pitch, head, bank], 1 / RADIANS_PER_DEGREE)
}
