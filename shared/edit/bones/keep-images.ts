import { resolve } from '../../bind/create-binding.ts'
import { isInBindPose } from '../../bind/rebase.ts'
import { invertMatrix, multiplyMatrices, type Mat4 } from '../../math/mat4.ts'
import { EditError } from '../../base/errors.ts'
import type { Poser } from '../../pose/poser.ts'
import type { Attachment } from '../../rig/attachment.ts'
import type { Binding } from '../../rig/binding.ts'
import type { Id } from '../../rig/id.ts'
import { byId, isBoundMesh, placementsOf, type BoundMesh } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { joinChunks } from '../../rig/weights.ts'
import { withWeights } from '../carry-influences.ts'
import { transformInBone } from '../parts/transform-shapes.ts'
import { rebase } from '../rebase.ts'
import { mapDeforms } from '../deform-timelines.ts'
import { withAttachment } from '../replace.ts'
import { nearlySame } from './world-locals.ts'

/** For each bone that moved, the matrix from its new space to its old. */
export type Slides = ReadonlyMap<Id | null, Mat4>

export function slidesBetween(before: Poser, after: Poser): Slides {
  return new Map(
    before.rig.bones.flatMap(({ id, name }) => {
      const [from, to] = [before.boneMatrix(id), after.boneMatrix(id)]
      const toOld = nearlySame(from, to) ? undefined : invertMatrix(from)
      if (!toOld) return []
      if (!invertMatrix(to)) throw new EditError(`The images of "${name}" cannot stay while it is scaled to nothing.`)
      return [[id, multiplyMatrices(toOld, to)]]
    }),
  )
}

/**
 * Leaves every attachment where `before` shows it, though its bones slid. Those move in each mesh's bind space too.
 * `rezoned` are the bones whose zones changed, after which the weights must be solved again.
 */
export function keepImages(rig: Rig, before: Poser, slides: Slides, rezoned: ReadonlySet<Id | null>): Rig {
  const backs = new Map([...slides].map(([bone, slide]) => [bone, invertMatrix(slide)]))
  const placements = placementsOf(before.rig)
  return rig.attachments.reduce((done, attachment) => {
    const { id } = attachment
    if (!('binding' in attachment) || !attachment.binding) {
      const back = backs.get(placements.get(id)?.slot.bone ?? null)
      return back ? transformInBone(done, id, back) : done
    }
    // New weights would move a mesh that is away from its bind pose.
    const mustRebase =
      followsZonesOf(attachment, rezoned) &&
      (attachment.binding.corrections !== null || !isInBindPose(before, attachment.binding))
    const based = mustRebase ? rebase(done, before, id) : done
    return slideBinding(based, byId(based.attachments, id), backs)
  }, rig)
}

/** Solves again each mesh whose weights depend on where these bones lie in its bind space. */
export function resolveFor(rig: Rig, bones: ReadonlySet<Id | null>): Rig {
  return rig.attachments
    .filter((attachment) => followsZonesOf(attachment, bones))
    .reduce((done, mesh) => withWeights(done, resolve(rig.bones, mesh)), rig)
}

function followsZonesOf(attachment: Attachment, bones: ReadonlySet<Id | null>): attachment is BoundMesh {
  if (!isBoundMesh(attachment)) return false
  const { recipe, bones: bound } = attachment.binding
  const isFixed = recipe.base.kind === 'imported' || recipe.base.kind === 'rigid'
  return (!isFixed || recipe.anchors.length > 0) && bound.some(({ bone }) => bones.has(bone))
}

function slideBinding(rig: Rig, attachment: Attachment, backs: ReadonlyMap<Id | null, Mat4 | undefined>): Rig {
  if (!('binding' in attachment) || !attachment.binding) return rig
  const { binding } = attachment
  const own = binding.bones.map(({ bone }) => backs.get(bone))
  if (!own.some(Boolean)) return rig
  const bones = binding.bones.map((bound, at) =>
    own[at] ? { ...bound, inverseBind: multiplyMatrices(own[at], bound.inverseBind) } : bound,
  )
  const corrections = binding.corrections && turnInfluences(binding.corrections, binding, own)
  return mapDeforms(
    withAttachment(rig, { ...attachment, binding: { ...binding, bones, corrections } }),
    attachment.id,
    (timeline) =>
      timeline.per === 'influence'
        ? { ...timeline, offsets: turnInfluences(timeline.offsets, binding, own) }
        : timeline,
  )
}

/** `offsets` holds runs of one xy pair per influence, each in its bone's space. */
function turnInfluences(offsets: Float32Array, { weights }: Binding, matrices: (Mat4 | undefined)[]): Float32Array {
  const { bones } = joinChunks(weights)
  return offsets.map((value, at) => {
    const matrix = matrices[bones[(at >> 1) % bones.length]]
    const axis = at & 1
    return matrix ? matrix[axis] * offsets[at - axis] + matrix[4 + axis] * offsets[at - axis + 1] : value
  })
}
