export const DEGREES_PER_RADIAN = 180 / Math.PI

/** Into (−180, 180]. */
export function wrapDegrees(angle: number): number {
  return angle - Math.ceil(angle / 360 - 0.5) * 360
}

/** At most one turn towards (−180, 180]. Under a partial mix that differs from a full wrap, and rigs rely on it. */
export function wrapDegreesOnce(angle: number): number {
  return angle > 180 ? angle - 360 : angle <= -180 ? angle + 360 : angle
}
