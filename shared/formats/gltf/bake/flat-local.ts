import { RADIANS_PER_DEGREE } from '../../../math/scalar.ts'
import { DEGREES_PER_RADIAN, wrapDegrees } from '../../../pose/flat/angles.ts'
import { OX, OY, XX, XY, YX, YY } from '../../../pose/flat/bones-2d.ts'
import { ROTATION, SCALE_X, SCALE_Y, SHEAR_X, SHEAR_Y, X, Y } from '../../../pose/locals.ts'

/**
 * Changes the 2D local values at `to`, unless they do already, so that under the matrix at `above`, inherited whole,
 * they give the one at `at`. False when that parent has no area. It runs per bone and sample, so it allocates nothing.
 */
export function fitFlatLocal(
  world: Float64Array,
  above: number,
  at: number,
  locals: Float64Array,
  to: number,
): boolean {
  const [a, b, c, d] = [world[above + XX], world[above + XY], world[above + YX], world[above + YY]]
  const [awayX, awayY] = [world[at + OX] - world[above + OX], world[at + OY] - world[above + OY]]
  const degreesX = locals[to + ROTATION] + locals[to + SHEAR_X]
  const degreesY = locals[to + ROTATION] + locals[to + SHEAR_Y]
  const ownXX = Math.cos(degreesX * RADIANS_PER_DEGREE) * locals[to + SCALE_X]
  const ownXY = Math.sin(degreesX * RADIANS_PER_DEGREE) * locals[to + SCALE_X]
  const ownYX = -Math.sin(degreesY * RADIANS_PER_DEGREE) * locals[to + SCALE_Y]
  const ownYY = Math.cos(degreesY * RADIANS_PER_DEGREE) * locals[to + SCALE_Y]
  const miss =
    Math.abs(a * ownXX + c * ownXY - world[at + XX]) +
    Math.abs(b * ownXX + d * ownXY - world[at + XY]) +
    Math.abs(a * ownYX + c * ownYY - world[at + YX]) +
    Math.abs(b * ownYX + d * ownYY - world[at + YY]) +
    Math.abs(a * locals[to + X] + c * locals[to + Y] - awayX) +
    Math.abs(b * locals[to + X] + d * locals[to + Y] - awayY)
  if (miss < 1e-8) return true
  const area = a * d - c * b
  if (!(Math.abs(area) > 1e-12)) return false

  const xx = (world[at + XX] * d - world[at + XY] * c) / area
  const xy = (world[at + XY] * a - world[at + XX] * b) / area
  const yx = (world[at + YX] * d - world[at + YY] * c) / area
  const yy = (world[at + YY] * a - world[at + YX] * b) / area
  const [sizeX, sizeY] = [Math.sqrt(xx * xx + xy * xy), Math.sqrt(yx * yx + yy * yy)]
  const signX = locals[to + SCALE_X] < 0 ? -1 : 1
  const signY = xx * yy - yx * xy < 0 ? -signX : signX
  const alongY = sizeY > 0 ? Math.atan2(-yx * signY, yy * signY) * DEGREES_PER_RADIAN : degreesX
  const alongX = sizeX > 0 ? Math.atan2(xy * signX, xx * signX) * DEGREES_PER_RADIAN : alongY
  locals[to + X] = (awayX * d - awayY * c) / area
  locals[to + Y] = (awayY * a - awayX * b) / area
  locals[to + ROTATION] = alongX
  locals[to + SCALE_X] = sizeX * signX
  locals[to + SCALE_Y] = sizeY * signY
  locals[to + SHEAR_X] = 0
  locals[to + SHEAR_Y] = sizeY > 0 ? wrapDegrees(alongY - alongX) : 0
  return true
}
