import { count } from '../../base/words.ts'
import { keyTimesOf } from '../../rig/animation.ts'
import type { Constraint } from '../../rig/constraint.ts'
import type { Id } from '../../rig/id.ts'
import { byId, findAnchor, findById, isBoundMesh, placementsOf } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { spriteOf } from '../../rig/shapes.ts'
import type { Moment } from '../moment.ts'
import { removeAnchor } from '../zones.ts'
import { releaseBones } from './release-bones.ts'
import { sweep } from './sweep.ts'

export interface Removal {
  readonly rig: Rig
  /** What went with the things asked for, such as "2 constraints". */
  readonly alsoRemoved: readonly string[]
}

/**
 * Deletes bones, slots, attachments, anchors, constraints, events or materials, and whatever cannot exist without them.
 * A bone's children, slots and weights are not lost: they go to its parent, and stay where they are in the setup pose.
 */
export function removeItems(rig: Rig, ids: readonly Id[], skins?: Moment['skins']): Removal {
  if (ids.length === 0) return { rig, alsoRemoved: [] }
  const anchors = ids.filter((id) => findAnchor(rig, id))
  const bones = ids.filter((id) => findById(rig.bones, id))
  const released = releaseBones(anchors.reduce(removeAnchor, rig), new Set(bones), skins)
  const next = sweep(released, withDependants(released, ids))
  return { rig: next, alsoRemoved: describeLoss(rig, next, new Set(ids)) }
}

function withDependants(rig: Rig, ids: readonly Id[]): Set<Id> {
  const gone = new Set(ids)
  const placements = placementsOf(rig)
  for (const [id, { slot }] of placements) if (gone.has(slot.id)) gone.add(id)
  for (const attachment of rig.attachments) {
    if (attachment.kind === 'linkedMesh' && gone.has(attachment.source)) gone.add(attachment.id)
  }

  // A placeholder goes with the last attachment that filled it. So does a 3D slot, which the user never sees.
  const filled = new Set([...placements].filter(([id]) => !gone.has(id)).map(([, { placeholder }]) => placeholder))
  for (const [id, { slot, placeholder }] of placements) {
    if (!gone.has(id)) continue
    if (!filled.has(placeholder)) gone.add(placeholder)
    if (rig.space === '3d' && !slot.placeholders.some((other) => filled.has(other.id))) gone.add(slot.id)
    const attachment = byId(rig.attachments, id)
    if (attachment.kind === 'mesh') for (const morph of attachment.morphs) gone.add(morph.id)
  }
  for (const constraint of rig.constraints) if (isBroken(constraint, gone)) gone.add(constraint.id)

  // Looks go with their last user. Those that never had one were put there on purpose.
  const [before, after] = [looksUsed(rig, new Set()), looksUsed(rig, gone)]
  for (const id of before) if (!after.has(id)) gone.add(id)
  for (const id of ids)
    for (const map of Object.values(findById(rig.materials, id)?.maps ?? {}))
      if (!after.has(map.image)) gone.add(map.image)
  return gone
}

function isBroken(constraint: Constraint, gone: ReadonlySet<Id>): boolean {
  const isGone = (id: Id): boolean => gone.has(id)
  switch (constraint.kind) {
    case 'ik':
      return isGone(constraint.target) || constraint.bones.some(isGone)
    case 'transform':
      return isGone(constraint.source) || constraint.bones.every(isGone)
    case 'path':
      return isGone(constraint.slot) || constraint.bones.every(isGone)
    case 'physics':
      return isGone(constraint.bone)
    case 'slider':
      return constraint.driver !== null && isGone(constraint.driver.bone)
  }
}

/** The materials and images of the attachments that stay, and the images of every material that may stay. */
function looksUsed(rig: Rig, gone: ReadonlySet<Id>): Set<Id> {
  const materialsOf = (attachments: Rig['attachments']): Set<Id | null> =>
    new Set(attachments.flatMap((mesh) => (mesh.kind === 'mesh' ? mesh.parts.map(({ material }) => material) : [])))
  const kept = rig.attachments.filter(({ id }) => !gone.has(id))
  const [worn, everWorn] = [materialsOf(kept), materialsOf(rig.attachments)]
  const materials = rig.materials.filter(({ id }) => !gone.has(id) && (worn.has(id) || !everWorn.has(id)))
  return new Set([
    ...materials.flatMap(({ id, maps }) => [id, ...Object.values(maps).map(({ image }) => image)]),
    ...kept.flatMap((attachment) => spriteOf(attachment)?.images.filter((image) => image !== null) ?? []),
  ])
}

function describeLoss(before: Rig, after: Rig, asked: ReadonlySet<Id>): string[] {
  const others = (items: readonly { id: Id }[]): number => items.filter(({ id }) => !asked.has(id)).length
  const tallies = (rig: Rig): Record<string, number> => ({
    attachment: others(rig.attachments),
    anchor: others(rig.attachments.filter(isBoundMesh).flatMap(({ binding }) => binding.recipe.anchors)),
    constraint: others(rig.constraints),
    material: others(rig.materials),
    image: rig.images.length,
    key: rig.animations.flatMap(({ timelines }) => timelines).reduce((sum, line) => sum + keyTimesOf(line).length, 0),
  })
  const left = tallies(after)
  return Object.entries(tallies(before)).flatMap(([noun, had]) =>
    had > left[noun] ? [count(had - left[noun], noun)] : [],
  )
}
