import { determinant, IDENTITY, invertMatrix } from '../../../math/mat4.ts'
import { DEFAULT_RECIPE, type Binding, type BoundBone } from '../../../rig/binding.ts'
import type { Id } from '../../../rig/id.ts'
import { byId } from '../../../rig/queries.ts'
import type { Weights } from '../../../rig/weights.ts'
import type { Accessors } from './accessors.ts'
import { affine } from './node-transform.ts'
import type { Reading } from './reading.ts'
import type { Skeleton } from './skeleton.ts'

export interface Skin {
  readonly bones: readonly BoundBone[]
  /** Each joint's place in `bones`. They differ only where a skin lists a node twice. */
  readonly boneOfJoint: readonly number[]
  /** Whether the setup pose shows the mesh's mirror image. */
  readonly mirrors: boolean
}

/** Null for a skin without joints. */
export function readSkin(reading: Reading, accessors: Accessors, skeleton: Skeleton, index: number): Skin | null {
  const { joints, inverseBindMatrices } = reading.json.skins[index]
  const place = `skins[${index}]`
  const matrices =
    inverseBindMatrices === undefined ? undefined : accessors.floats(inverseBindMatrices, ['MAT4'], place)
  if (matrices && matrices.count < joints.length) {
    reading.fail(place, `It has ${joints.length} joints, but only ${matrices.count} inverse bind matrices.`)
  }
  const bones: BoundBone[] = []
  const places = new Map<Id, number>()
  let mirrors = false
  const boneOfJoint = joints.map((node, joint) => {
    const { bone, world } = skeleton.placed.get(node) ?? {}
    if (!bone || !world) throw new RangeError('Every joint has a bone.')
    const { name } = byId(skeleton.bones, bone)
    const known = places.get(bone)
    if (known !== undefined) {
      reading.warn('A skin listed % twice. The first inverse bind matrix was kept.', name)
      return known
    }
    let inverseBind = matrices ? affine([...matrices.data.subarray(joint * 16, joint * 16 + 16)]) : IDENTITY
    if (!inverseBind.every(Number.isFinite)) {
      reading.warn('The inverse bind matrices of % were not numbers, and were taken from the setup pose.', name)
      inverseBind = invertMatrix(world) ?? IDENTITY
    }
    if (joint === 0) mirrors = determinant(world) * determinant(inverseBind) < 0
    places.set(bone, bones.length)
    return bones.push({ bone, inverseBind }) - 1
  })
  return bones.length > 0 ? { bones, boneOfJoint, mirrors } : null
}

export function importedBinding({ bones }: Skin, weights: Weights): Binding {
  return {
    bones,
    recipe: { ...DEFAULT_RECIPE, base: { kind: 'imported', weights } },
    weights,
    coverage: { anchoredCount: 0, uncovered: new Uint32Array() },
    skinning: 'linear',
    corrections: null,
  }
}
