export const DEGREES_PER_RADIAN = 180 / Math.PI

/** Into (−180, 180]. */
export function wrapDegrees(angle: number): number {
  return angle - Math.ceil(angle / 360 - 0.5) * 360
}

/** At most one turn towards (−180, 180]. Under a partial mix that differs from a full wrap, and rigs rely on it. */
export function wrapDegreesOnce(angle: number): number {
  return angle > 180 ? angle - 360 : angle <= -180 ? angle + 360 : angle
}

const TABLE_STEPS = 1024
const RADIANS_PER_STEP = (2 * Math.PI) / TABLE_STEPS
/** Rounded a little, so that right angles are exact. */
const SINES = Float64Array.from({ length: TABLE_STEPS }, (_, step) => Math.sin(step * RADIANS_PER_STEP) + 8 - 8)

/** A unit vector. A table and a short series give it to about 14 digits, sooner than `Math.cos` and `Math.sin` do. */
export class Direction {
  /** The input is a field because an argument would be boxed on the heap wherever the call is not inlined. */
  degrees = 0
  x = 1
  y = 0

  update(): void {
    const steps = this.degrees * (TABLE_STEPS / 360)
    const whole = Math.floor(steps + 0.5)
    const rest = (steps - whole) * RADIANS_PER_STEP
    const squared = rest * rest
    const restCosine = 1 - squared * (1 / 2 - squared * (1 / 24))
    const restSine = rest * (1 - squared * (1 / 6))
    const sine = SINES[whole & (TABLE_STEPS - 1)]
    const cosine = SINES[((whole | 0) + TABLE_STEPS / 4) & (TABLE_STEPS - 1)]
    this.x = cosine * restCosine - sine * restSine
    this.y = sine * restCosine + cosine * restSine
  }
}
