import { range } from '../../../../shared/base/arrays.ts'
import { composeMatrix, transformVector } from '../../../../shared/math/mat4.ts'
import { quatFromAxisAngle, rotateVector } from '../../../../shared/math/quat.ts'
import { RADIANS_PER_DEGREE } from '../../../../shared/math/scalar.ts'
import { addScaled, distance, normalize, perpendicular, ZERO, type Vec3 } from '../../../../shared/math/vec3.ts'
import { inheritedFrame } from '../../../../shared/pose/solid/inherited-frame.ts'
import type { JointLimit } from '../../../../shared/rig/bone.ts'
import type { Id } from '../../../../shared/rig/id.ts'
import { CONSTRAINT_COLORS } from '../colors.ts'
import type { Stage } from '../stage.ts'
import { linePath } from '../tools/handle.ts'

const STEPS = 32
const QUIET_PIXELS = 22
const SELECTED_PIXELS = 48

/** The edge of where a bone along `axis` may point, in the space of its setup pose. */
function rimOf(limit: JointLimit, axis: Vec3): Vec3[] {
  const turned = (vector: Vec3, about: Vec3, degrees: number): Vec3 =>
    rotateVector(quatFromAxisAngle(normalize(about), degrees * RADIANS_PER_DEGREE), vector)
  return range(STEPS + 1).map((step) =>
    limit.kind === 'hinge'
      ? turned(axis, limit.axis, limit.min + ((limit.max - limit.min) * step) / STEPS)
      : turned(turned(axis, perpendicular(axis), limit.swing), axis, (360 * step) / STEPS),
  )
}

/** A fan for a hinge and a cone for a ball joint, at the head of each 3D bone that has a limit. */
export function paintLimits(canvas: CanvasRenderingContext2D, stage: Stage, selected: ReadonlySet<Id>): void {
  const { poser, lens } = stage
  const { rotation, scaleX, scaleY, scaleZ } = poser.instance
  const placed = composeMatrix(ZERO, rotation, [scaleX, scaleY, scaleZ])
  canvas.save()
  Object.assign(canvas, { strokeStyle: CONSTRAINT_COLORS.ik, fillStyle: CONSTRAINT_COLORS.ik, lineWidth: 1 })
  for (const { bone, head, tail, from } of stage.bones) {
    const { limit, setup, parent } = bone
    if (!limit || setup.space !== '3d') continue
    const isSelected = selected.has(bone.id)
    const units = lens.unitsPerPixel(head)
    const radius = isSelected ? SELECTED_PIXELS * units : Math.min(QUIET_PIXELS * units, distance(head, tail) / 2)
    const frame =
      parent === null || bone.inheritRotation === false ? placed : inheritedFrame(bone, poser.boneMatrix(parent))
    const rim = rimOf(limit, bone.axis).map((direction) => {
      const inParent = rotateVector(setup.rotation, direction)
      const inWorld = transformVector(frame, inParent)
      return lens.project(addScaled(head, normalize(inWorld), radius))
    })
    const spokes = rim.filter((_, step) => step % (limit.kind === 'hinge' ? STEPS : STEPS / 4) === 0)
    canvas.globalAlpha = isSelected ? 0.25 : 0.15
    canvas.fill(new Path2D(linePath(limit.kind === 'hinge' ? [from, ...rim] : rim)))
    canvas.globalAlpha = isSelected ? 1 : 0.55
    canvas.stroke(new Path2D(linePath(rim) + spokes.map((end) => linePath([from, end])).join('')))
  }
  canvas.restore()
}
