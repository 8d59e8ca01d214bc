import { column, transformPoint } from '../../math/mat4.ts'
import { scale } from '../../math/vec3.ts'
import type { Id } from '../../rig/id.ts'
import { byId } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { sourceMeshOf } from '../../rig/shapes.ts'
import type { Moment } from '../moment.ts'
import { setSlotBone } from '../parts/rehang.ts'
import { artAlong } from './girth.ts'
import { poseAllBones } from './world-locals.ts'

/**
 * Hangs the slot of the image that a 2D bone lies along on that bone, without moving it. Only an unbound image on a
 * root is taken, and none of the attachments in `spared`.
 */
export function hangArtOn(rig: Rig, id: Id, spared: ReadonlySet<Id>, moment?: Moment): Rig {
  const poser = poseAllBones(rig, moment)
  const { axis, length } = byId(rig.bones, id)
  const world = poser.boneMatrix(id)
  if (rig.space === '3d' || length === 0) return rig
  const loose = poser.skin().filter(({ slot, attachment }) => {
    const holder = slot.bone === null ? undefined : byId(rig.bones, slot.bone)
    // A root with a length is a limb that has already taken its image.
    const isOnRoot = !holder || (holder.parent === null && (holder.length === 0 || !holder.deform))
    const isFree = attachment.kind !== 'linkedMesh' && !sourceMeshOf(rig, attachment)?.binding
    return isOnRoot && isFree && !spared.has(attachment.id)
  })
  const slot = artAlong(rig, loose, column(world, 3), transformPoint(world, scale(axis, length)))?.drawn.slot
  return slot ? setSlotBone(rig, slot.id, id, moment) : rig
}
