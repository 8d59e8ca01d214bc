import type { Transform2D } from '../../rig/bone.ts'
import { compose, determinant, IDENTITY, mapX, mapY, stretchOf, type Affine } from './affine.ts'
import type { BoneData } from './skeleton-data.ts'

const RADIANS = Math.PI / 180
/** Beyond this factor either way, positions of 32 bits would lose a mesh's detail. */
const MOST_STRETCH = 1000
const FARTHEST = 1e7

/**
 * The bones' world matrices in the setup pose, without constraints, for use as bind poses. Unlike the evaluator's,
 * each can be inverted: a bone that is scaled or sheared flat counts as if it were not.
 */
export function invertibleSetupPose(bones: readonly BoneData[]): Affine[] {
  const world: Affine[] = []
  for (const { parent, setup } of bones) {
    const above = parent === null ? IDENTITY : world[parent]
    const plain = { ...setup, scaleX: 1, scaleY: 1, shearX: 0, shearY: 0 }
    const unflattened = { ...setup, scaleX: setup.scaleX || 1, scaleY: setup.scaleY || 1 }
    world.push([worldOf(above, unflattened), worldOf(above, plain)].find(isUsable) ?? above)
  }
  return world
}

export function isUsable(matrix: Affine): boolean {
  const [least, most] = stretchOf(matrix)
  return least > 1 / MOST_STRETCH && most < MOST_STRETCH && Math.hypot(matrix[4], matrix[5]) < FARTHEST
}

function turn(angle: number, scaleX: number = 1, scaleY: number = 1): Affine {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)]
  return [cos * scaleX, -sin * scaleY, sin * scaleX, cos * scaleY, 0, 0]
}

function worldOf(parent: Affine, { x, y, rotation, scaleX, scaleY, shearX, shearY, inherit }: Transform2D): Affine {
  let frame = parent
  let angle = rotation * RADIANS
  if (inherit === 'onlyTranslation') {
    frame = IDENTITY
  } else if (inherit === 'noRotationOrReflection') {
    const [parentAngle, length] = [Math.atan2(parent[2], parent[0]), Math.hypot(parent[0], parent[2])]
    frame = turn(parentAngle, length, Math.abs(determinant(parent)) / length)
    angle -= parentAngle
  } else if (inherit !== 'normal') {
    const [alongX, , alongY] = compose(parent, turn(angle))
    frame = turn(Math.atan2(alongY, alongX), 1, inherit === 'noScale' ? Math.sign(determinant(parent)) : 1)
    angle = 0
  }
  const [xAxis, yAxis] = [turn(angle + shearX * RADIANS, scaleX), turn(angle + shearY * RADIANS, 1, scaleY)]
  const [a, b, c, d] = compose(frame, [xAxis[0], yAxis[1], xAxis[2], yAxis[3], 0, 0])
  return [a, b, c, d, mapX(parent, x, y), mapY(parent, x, y)]
}
