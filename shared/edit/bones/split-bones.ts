import { EditError } from '../../base/errors.ts'
import { uniqueName } from '../../base/words.ts'
import { composeMatrix, multiplyMatrices } from '../../math/mat4.ts'
import { NO_ROTATION } from '../../math/quat.ts'
import { ONE, scale, type Vec3 } from '../../math/vec3.ts'
import { boneColor, type Bone } from '../../rig/bone.ts'
import { IdSource, type Id } from '../../rig/id.ts'
import { bonesByParent, byId, isBoundMesh, namesOf } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import type { Transform } from '../bone-locals.ts'
import { patched, withAttachment, withBone } from '../replace.ts'
import { withNewBones } from './add-bone.ts'
import { keepImages, resolveFor } from './keep-images.ts'
import { reparentBones } from './reparent-bones.ts'
import { poseAllBones } from './world-locals.ts'

/**
 * Cuts each bone in the middle. The new half takes the children, and its share of the meshes that are bound by
 * capsules or automatically. `ids` are the new halves.
 */
export function splitBones(rig: Rig, ids: readonly Id[]): { rig: Rig; ids: Id[] } {
  const halves: Id[] = []
  const next = ids.reduce((done, id) => {
    const split = splitBone(done, byId(done.bones, id))
    halves.push(split.id)
    return split.rig
  }, rig)
  return { rig: next, ids: halves }
}

function splitBone(rig: Rig, bone: Bone): { rig: Rig; id: Id } {
  if (bone.length === 0) throw new EditError(`"${bone.name}" has no length, so it cannot be split.`)
  const { headRadius, tailRadius } = bone.capsule
  const [length, middleRadius] = [bone.length / 2, (headRadius + tailRadius) / 2]
  const middle = scale(bone.axis, length)
  const source = new IdSource(rig.nextId)
  const half: Bone = {
    ...withoutJoint(bone),
    id: source.take('bone'),
    name: uniqueName(bone.name.replace(/ \d+$/, ''), new Set(namesOf(rig.bones))),
    parent: bone.id,
    setup: restingAt(rig, middle),
    length,
    color: boneColor(rig.bones.length),
    capsule: { headRadius: middleRadius, tailRadius },
  }
  const rezoned = new Set([bone.id])
  const based = keepImages(rig, poseAllBones(rig), new Map(), rezoned)
  const shortened = withBone(based, { ...bone, length, capsule: { headRadius, tailRadius: middleRadius } })
  const children = (bonesByParent(rig.bones).get(bone.id) ?? []).map(({ id }) => id)
  const joined = reparentBones(
    withNewBones(shortened, [half], source, () => bone.id),
    children,
    half.id,
  )
  const bound = joined.attachments.filter(isBoundMesh).reduce((done, mesh) => {
    const { binding } = mesh
    const whole = binding.bones.find((other) => other.bone === bone.id)
    if (!whole || !['capsules', 'auto'].includes(binding.recipe.base.kind)) return done
    const inverseBind = multiplyMatrices(composeMatrix(scale(middle, -1)), whole.inverseBind)
    const bones = [...binding.bones, { bone: half.id, inverseBind }]
    return withAttachment(done, { ...mesh, binding: { ...binding, bones } })
  }, joined)
  return { rig: resolveFor(reachingWith(bound, bone.id, half.id), rezoned), id: half.id }
}

/** A 3D chain that ended in the whole bone goes on to the end of its second half. */
function reachingWith(rig: Rig, whole: Id, half: Id): Rig {
  if (rig.space === '2d') return rig
  const constraints = rig.constraints.map((constraint) =>
    constraint.kind === 'ik' && constraint.bones.length > 1 && constraint.bones.at(-1) === whole
      ? { ...constraint, bones: [...constraint.bones, half] }
      : constraint,
  )
  return patched(rig, { constraints })
}

/** The limit and the inherit switches belong to the joint at the head, which the first half keeps. */
function withoutJoint(bone: Bone): Bone {
  const plain = { ...bone }
  delete plain.limit
  delete plain.inheritRotation
  delete plain.inheritScale
  return plain
}

function restingAt({ space }: Rig, position: Vec3): Transform {
  if (space === '3d') return { space, position, rotation: NO_ROTATION, scale: ONE }
  const [x, y] = position
  return { space, x, y, rotation: 0, scaleX: 1, scaleY: 1, shearX: 0, shearY: 0, inherit: 'normal' }
}
