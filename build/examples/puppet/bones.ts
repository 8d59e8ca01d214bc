import { addBone } from '../../../shared/edit/bones/add-bone.ts'
import type { Point } from '../../../shared/geometry/plane.ts'
import { RADIANS_PER_DEGREE } from '../../../shared/math/scalar.ts'
import type { InheritMode } from '../../../shared/rig/bone.ts'
import type { Id } from '../../../shared/rig/id.ts'
import { byName } from '../../../shared/rig/queries.ts'
import type { Rig } from '../../../shared/rig/rig.ts'

/** The head is in the parent's space, and the angle is in degrees from the parent's. A radius of 0 marks a control. */
export type FlatBone = readonly [
  name: string,
  parent: string | null,
  head: Point,
  angle: number,
  length: number,
  radius: number,
  inherit?: InheritMode,
]

export function boneId(rig: Rig, name: string): Id {
  return byName(rig.bones, name, 'bone').id
}

export function turned([x, y]: Point, degrees: number): Point {
  const [cosine, sine] = [Math.cos(degrees * RADIANS_PER_DEGREE), Math.sin(degrees * RADIANS_PER_DEGREE)]
  return [x * cosine - y * sine, x * sine + y * cosine]
}

export function addFlatBones(rig: Rig, bones: readonly FlatBone[]): Rig {
  return bones.reduce((before, [name, parentName, [x, y], rotation, length, radius, inherit = 'normal']) => {
    const parent = parentName === null ? null : boneId(before, parentName)
    const added = addBone(before, { name, parent, head: [0, 0, 0], tail: [1, 0, 0] })
    const setup = { space: '2d', x, y, rotation, scaleX: 1, scaleY: 1, shearX: 0, shearY: 0, inherit } as const
    const shape = { setup, length, deform: radius > 0, capsule: { headRadius: radius, tailRadius: radius } }
    return { ...added.rig, bones: added.rig.bones.map((bone) => (bone.id === added.id ? { ...bone, ...shape } : bone)) }
  }, rig)
}
