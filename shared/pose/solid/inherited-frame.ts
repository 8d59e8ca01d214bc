import { IDENTITY, type Mat4 } from '../../math/mat4.ts'
import type { Bone } from '../../rig/bone.ts'
import { Axes } from './axes.ts'

export type Inheritance = Pick<Bone, 'inheritRotation' | 'inheritScale'>

/**
 * The axes that a 3D bone's rotation and scale are measured in: its parent's world axes, as far as it inherits them.
 * Its position is always measured in the parent's own.
 */
export function inheritedFrame(
  { inheritRotation = true, inheritScale = true }: Inheritance,
  parent: Mat4 = IDENTITY,
): Mat4 {
  if (inheritRotation && inheritScale) return parent
  const frame = Float64Array.from(parent)
  new Axes().read(frame, 0).inherit(inheritRotation, inheritScale).write(frame, 0)
  return Array.from(frame)
}
