import { EditError } from '../base/errors.ts'
import { resolve } from '../bind/create-binding.ts'
import { renumberWeights } from '../bind/renumber-weights.ts'
import { IDENTITY, invertMatrix, type Mat4 } from '../math/mat4.ts'
import type { Poser } from '../pose/poser.ts'
import type { Attachment } from '../rig/attachment.ts'
import type { RecipeBase } from '../rig/binding.ts'
import type { Id } from '../rig/id.ts'
import { byId, isBoundMesh, meshById, placementsOf, type BoundMesh } from '../rig/queries.ts'
import type { Rig } from '../rig/rig.ts'
import { poseReaching, type BindMoment } from './binding/bind-moment.ts'
import { linksOnOtherBones } from './binding/take-pose.ts'
import { unlinkMesh } from './mesh/linked-meshes.ts'
import { transformInBone } from './parts/transform-shapes.ts'
import { rebase, rebaseDeforms } from './rebase.ts'
import { withAttachment } from './replace.ts'

/**
 * Takes bones out of an attachment's binding, and keeps its vertices where that moment shows them. Their weight goes to
 * their nearest bound ancestor, or else to the vertex's other bones. With no bone left, it hangs on its slot's bone.
 */
export function unbindBones(rig: Rig, id: Id, bones: ReadonlySet<Id>, moment: BindMoment): Rig {
  const attachment = byId(rig.attachments, id)
  if (!('binding' in attachment) || !attachment.binding?.bones.some(({ bone }) => bones.has(bone))) return rig
  const strays = attachment.binding.bones.every(({ bone }) => bones.has(bone)) ? linksOnOtherBones(rig, id) : []
  if (strays.length > 0) {
    const apart = strays.reduce((next, link) => unlinkMesh(next, link), rig)
    return [id, ...strays].reduce((next, own) => unbindBones(next, own, bones, moment), apart)
  }
  const poser = poseReaching(rig, moment, id)
  if (attachment.kind !== 'mesh') return unbindPoints(rig, poser, attachment)
  const rebased = rebase(rig, poser, id)
  const mesh = meshById(rebased, id)
  if (isBoundMesh(mesh) && mesh.binding.bones.some(({ bone }) => !bones.has(bone))) {
    return withAttachment(rebased, withoutBones(rebased, mesh, bones))
  }
  return transformInBone(withAttachment(rebased, { ...mesh, binding: null }), id, worldToSlot(poser, attachment))
}

function withoutBones(rig: Rig, mesh: BoundMesh, removed: ReadonlySet<Id>): BoundMesh {
  const { bones: before, recipe } = mesh.binding
  const bones = before.filter(({ bone }) => !removed.has(bone))
  const numberOf = (id: Id | null): number => {
    for (let heir = id; heir !== null; heir = byId(rig.bones, heir).parent) {
      const number = bones.findIndex(({ bone }) => bone === heir)
      if (number >= 0) return number
    }
    return -1
  }
  const numbers = before.map(({ bone }) => numberOf(bone))
  let { base }: { base: RecipeBase } = recipe
  if ('weights' in base) base = { ...base, weights: renumberWeights(base.weights, numbers, true) }
  if (base.kind === 'rigid') base = { ...base, bone: bones[Math.max(0, numberOf(base.bone))].bone }
  const anchors = recipe.anchors.filter(({ bone }) => !removed.has(bone))
  const painted = recipe.painted && renumberWeights(recipe.painted, numbers, false)
  return resolve(rig.bones, { ...mesh, binding: { ...mesh.binding, bones } }, { ...recipe, base, anchors, painted })
}

/** Paths, clipping and boxes have no recipe to fall back on, so they lose all their weights. */
function unbindPoints(rig: Rig, poser: Poser, attachment: Extract<Attachment, { positions: Float32Array }>): Rig {
  const positions = poser.verticesOf(attachment.id).slice()
  const inWorld = withAttachment(rebaseDeforms(rig, poser, attachment, positions), {
    ...attachment,
    positions,
    binding: null,
  })
  return transformInBone(inWorld, attachment.id, worldToSlot(poser, attachment))
}

function worldToSlot(poser: Poser, { id, name }: Attachment): Mat4 {
  const bone = placementsOf(poser.rig).get(id)?.slot.bone ?? null
  const inverse = bone === null ? IDENTITY : invertMatrix(poser.boneMatrix(bone))
  if (!inverse) throw new EditError(`The bone that "${name}" would hang on is scaled to nothing in this pose.`)
  return inverse
}
