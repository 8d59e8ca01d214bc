import { quatAt } from '../math/quat.ts'
import { INHERIT_MODES, type Bone, type Transform2D, type Transform3D } from '../rig/bone.ts'

// A bone's local values, as a run of numbers in a flat array.

export const LOCAL_SIZE = 10

/** Offsets in 3D. */
export const POSITION = 0
export const QUATERNION = 3
export const SCALE = 7

/** Offsets in 2D. */
export const X = 0
export const Y = 1
export const ROTATION = 2
export const SCALE_X = 3
export const SCALE_Y = 4
export const SHEAR_X = 5
export const SHEAR_Y = 6
export const INHERIT = 7

export function packLocals(bones: readonly Bone[]): Float64Array {
  const locals = new Float64Array(bones.length * LOCAL_SIZE)
  bones.forEach(({ setup }, bone) => packLocal(setup, locals, bone))
  return locals
}

export function packLocal(local: Transform2D | Transform3D, locals: Float64Array, bone: number): void {
  const values =
    local.space === '3d'
      ? [...local.position, ...local.rotation, ...local.scale]
      : [local.x, local.y, local.rotation, local.scaleX, local.scaleY, local.shearX, local.shearY]
  if (local.space === '2d') values.push(INHERIT_MODES.indexOf(local.inherit))
  locals.set(values, bone * LOCAL_SIZE)
}

export function unpackLocal2D(locals: Float64Array, bone: number): Transform2D {
  const at = bone * LOCAL_SIZE
  return {
    space: '2d',
    x: locals[at + X],
    y: locals[at + Y],
    rotation: locals[at + ROTATION],
    scaleX: locals[at + SCALE_X],
    scaleY: locals[at + SCALE_Y],
    shearX: locals[at + SHEAR_X],
    shearY: locals[at + SHEAR_Y],
    inherit: INHERIT_MODES[locals[at + INHERIT]],
  }
}

export function unpackLocal3D(locals: Float64Array, bone: number): Transform3D {
  const at = bone * LOCAL_SIZE
  return {
    space: '3d',
    position: [locals[at + POSITION], locals[at + POSITION + 1], locals[at + POSITION + 2]],
    rotation: quatAt(locals, at + QUATERNION),
    scale: [locals[at + SCALE], locals[at + SCALE + 1], locals[at + SCALE + 2]],
  }
}
