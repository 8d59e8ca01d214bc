import { INHERIT, LOCAL_SIZE, ROTATION, SCALE_X, SCALE_Y, SHEAR_X, SHEAR_Y, X, Y } from '../locals.ts'
import { DEGREES_PER_RADIAN, wrapDegrees } from './angles.ts'
import { EPSILON, NO_SCALE, NORMAL, OX, OY, XX, XY, YX, YY, type Bones2D } from './bones-2d.ts'

/** If a constraint has changed a bone's world matrix, finds the local values that give that matrix. */
export function catchUpLocal(bones: Bones2D, bone: number): void {
  if (bones.movedInWorld[bone] === 0) return
  bones.movedInWorld[bone] = 0
  const { world, locals, frame } = bones
  const at = bone * 16
  const to = bone * LOCAL_SIZE
  const parent = bones.parentStarts[bone]
  const determinant = world[parent + XX] * world[parent + YY] - world[parent + YX] * world[parent + XY]
  // Under a parent of no area, no local values could give it.
  if (determinant === 0) return
  const x = world[at + OX] - world[parent + OX]
  const y = world[at + OY] - world[parent + OY]
  locals[to + X] = (x * world[parent + YY] - y * world[parent + YX]) / determinant
  locals[to + Y] = (y * world[parent + XX] - x * world[parent + XY]) / determinant

  // Without inherited scale the frame depends on the rotation, which is therefore found first.
  const turnsFrame = bones.inheritOf(bone) !== NORMAL && locals[to + INHERIT] >= NO_SCALE
  if (turnsFrame) {
    const alongX = (world[at + XX] * world[parent + YY] - world[at + XY] * world[parent + YX]) / determinant
    const alongY = (world[at + XY] * world[parent + XX] - world[at + XX] * world[parent + XY]) / determinant
    locals[to + ROTATION] = Math.atan2(alongY, alongX) * DEGREES_PER_RADIAN
  }
  bones.findFrame(bone)
  const area = frame[0] * frame[3] - frame[2] * frame[1]
  if (area === 0) return
  const xx = (world[at + XX] * frame[3] - world[at + XY] * frame[2]) / area
  const xy = (world[at + XY] * frame[0] - world[at + XX] * frame[1]) / area
  const yx = (world[at + YX] * frame[3] - world[at + YY] * frame[2]) / area
  const yy = (world[at + YY] * frame[0] - world[at + YX] * frame[1]) / area
  const scaleX = Math.sqrt(xx * xx + xy * xy)
  const collapsed = scaleX <= EPSILON
  const side = !collapsed && xx * yy - yx * xy < 0 ? -1 : 1
  const angleY = Math.atan2(yy * side, yx * side) * DEGREES_PER_RADIAN - 90
  const angleX = collapsed ? angleY : Math.atan2(xy, xx) * DEGREES_PER_RADIAN
  locals[to + SCALE_X] = collapsed ? 0 : scaleX
  locals[to + SCALE_Y] = Math.sqrt(yx * yx + yy * yy) * side
  locals[to + SHEAR_X] = turnsFrame ? angleX : 0
  locals[to + SHEAR_Y] = wrapDegrees(turnsFrame ? angleY : angleY - angleX)
  if (!turnsFrame) locals[to + ROTATION] = angleX + frame[4] * DEGREES_PER_RADIAN
}
