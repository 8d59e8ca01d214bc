import { EditError } from '../../base/errors.ts'
import { column, composeMatrix, determinant, IDENTITY, invertMatrix, matrixFromColumns } from '../../math/mat4.ts'
import { multiplyMatrices, rotationOf, transformPoint, transformVector, type Mat4 } from '../../math/mat4.ts'
import { alignQuat } from '../../math/quat.ts'
import { RADIANS_PER_DEGREE } from '../../math/scalar.ts'
import { AXES, dot, length, normalize, scale, ZERO, type Vec3 } from '../../math/vec3.ts'
import { wrapDegrees } from '../../pose/flat/angles.ts'
import type { Poser } from '../../pose/poser.ts'
import { inheritedFrame, type Inheritance } from '../../pose/solid/inherited-frame.ts'
import type { Bone, Transform2D, Transform3D } from '../../rig/bone.ts'
import type { Id } from '../../rig/id.ts'
import type { Rig } from '../../rig/rig.ts'
import { localOf, type Transform } from '../bone-locals.ts'
import { poseAt, type Moment } from '../moment.ts'

// Between one bone's local values and its world matrix, in both directions and under every inherit mode.

const TINY = 1e-9

/** Poses the bones of skins that are not worn too, since an edit must not tear them from their place. */
export function poseAllBones(rig: Rig, moment?: Moment): Poser {
  const hasSkinBones = rig.bones.some((bone) => bone.needsSkin)
  return poseAt(
    hasSkinBones ? { ...rig, bones: rig.bones.map((bone) => ({ ...bone, needsSkin: false })) } : rig,
    moment,
  )
}

/** Null is the model's own space. */
export function spaceOf(poser: Poser, bone: Id | null): Mat4 {
  return bone === null ? IDENTITY : poser.boneMatrix(bone)
}

/** Where the bone would be without the constraints that act on it directly. */
export function freeWorldOf(poser: Poser, bone: Bone): Mat4 {
  return worldFor(spaceOf(poser, bone.parent), localOf(poser, bone.id), bone)
}

/** `bone` holds the inherit switches of a 3D bone. A 2D bone's mode is among its local values. */
export function worldFor(parent: Mat4, local: Transform, bone: Inheritance = {}): Mat4 {
  if (local.space === '3d') {
    const axes = multiplyMatrices(inheritedFrame(bone, parent), composeMatrix(ZERO, local.rotation, local.scale))
    return [...axes.slice(0, 12), ...transformPoint(parent, local.position), 1]
  }
  const { axes, held } = frameOf(parent, local)
  const axis = (degrees: number, size: number): Vec3 =>
    transformVector(axes, scale(heading(local.rotation - held + degrees), size))
  const origin = transformPoint(parent, [local.x, local.y, 0])
  return matrixFromColumns(axis(local.shearX, local.scaleX), axis(local.shearY + 90, local.scaleY), AXES[2], origin)
}

/**
 * The values nearest to `like` that give `world`; undefined under a parent that is scaled to nothing. A 3D bone has no
 * shear, so that part is lost.
 */
export function localFor(parent: Mat4, world: Mat4, like: Transform, bone: Inheritance = {}): Transform | undefined {
  const toParent = invertMatrix(parent)
  if (!toParent) return undefined
  if (like.space === '2d') return flatLocal(parent, toParent, world, like)
  const inFrame = multiplyMatrices(invertMatrix(inheritedFrame(bone, parent)) ?? toParent, world)
  return { ...solidLocal(inFrame, like), position: transformPoint(toParent, column(world, 3)) }
}

export function refuseFlattened(name: string): never {
  throw new EditError(`The parent of "${name}" is scaled to nothing here. Give it a size first.`)
}

export function nearlySame(a: readonly number[], b: readonly number[]): boolean {
  return a.every((value, at) => Math.abs(value - b[at]) <= 1e-9 * (1 + Math.abs(value)))
}

export function degreesOf([x, y]: Vec3): number {
  return Math.atan2(y, x) / RADIANS_PER_DEGREE
}

export function heading(degrees: number): Vec3 {
  return [Math.cos(degrees * RADIANS_PER_DEGREE), Math.sin(degrees * RADIANS_PER_DEGREE), 0]
}

function solidLocal(matrix: Mat4, like: Transform3D): Transform3D {
  const signs = like.scale.map((size): number => (size < 0 ? -1 : 1))
  if (determinant(matrix) * signs[0] * signs[1] * signs[2] < 0) signs[0] *= -1
  const [x, y, z] = signs.map((sign, axis) => scale(column(matrix, axis), sign))
  const isCollapsed = Math.min(length(x), length(y)) < TINY
  return {
    space: '3d',
    position: column(matrix, 3),
    rotation: isCollapsed ? like.rotation : alignQuat(rotationOf(matrixFromColumns(x, y, z, ZERO)), like.rotation),
    scale: [length(x) * signs[0], length(y) * signs[1], length(z) * signs[2]],
  }
}

function flatLocal(parent: Mat4, toParent: Mat4, world: Mat4, like: Transform2D): Transform2D {
  const near = (degrees: number, reference: number): number => reference + wrapDegrees(degrees - reference)
  const signX = like.scaleX < 0 ? -1 : 1
  const aim = scale(column(world, 0), signX)
  const hasAim = length(aim) > TINY
  // Without inherited scale the frame depends on the rotation, which is therefore found first.
  const turnsFrame = like.inherit === 'noScale' || like.inherit === 'noScaleOrReflection'
  let { rotation } = like
  if (turnsFrame && hasAim) {
    const unsheared = heading(degreesOf(aim) - sideOf(parent, like) * like.shearX)
    rotation = near(degreesOf(transformVector(toParent, unsheared)), rotation)
  }
  const { axes, held } = frameOf(parent, { ...like, rotation })
  const inFrame = multiplyMatrices(invertMatrix(axes) ?? IDENTITY, world)
  const signY = (Math.sign(determinant(inFrame)) || 1) * signX
  const [across, up] = [scale(column(inFrame, 0), signX), scale(column(inFrame, 1), signY)]
  if (!turnsFrame && hasAim) rotation = near(degreesOf(across) - like.shearX + held, rotation)
  const shearY = length(up) > TINY ? near(degreesOf(up) - 90 - rotation + held, like.shearY) : like.shearY
  const [x, y] = transformPoint(toParent, column(world, 3))
  return { ...like, x, y, rotation, shearY, scaleX: length(across) * signX, scaleY: length(up) * signY }
}

/** What a 2D bone takes in place of its parent's axes, and the degrees of its rotation that those already hold. */
function frameOf(parent: Mat4, local: Transform2D): { axes: Mat4; held: number } {
  const squared = (x: Vec3, ratio: number): Mat4 => matrixFromColumns(x, scale([-x[1], x[0], 0], ratio), AXES[2], ZERO)
  switch (local.inherit) {
    case 'normal':
      return { axes: parent, held: 0 }
    case 'onlyTranslation':
      return { axes: IDENTITY, held: 0 }
    case 'noRotationOrReflection': {
      const x = column(parent, 0)
      return { axes: squared(x, Math.abs(determinant(parent)) / (dot(x, x) || 1)), held: degreesOf(x) }
    }
    case 'noScale':
    case 'noScaleOrReflection': {
      const x = normalize(transformVector(parent, heading(local.rotation)))
      return { axes: squared(x, sideOf(parent, local)), held: local.rotation }
    }
  }
}

function sideOf(parent: Mat4, { inherit }: Transform2D): number {
  return inherit === 'noScale' && determinant(parent) < 0 ? -1 : 1
}
