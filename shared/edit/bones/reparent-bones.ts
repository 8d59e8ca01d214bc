import { EditError } from '../../base/errors.ts'
import type { Id } from '../../rig/id.ts'
import { byId } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import type { Transform } from '../bone-locals.ts'
import { localOf } from '../bone-locals.ts'
import { SETUP, type Moment } from '../moment.ts'
import { differences } from '../pose-bones.ts'
import { patched } from '../replace.ts'
import { parentsFirst, withAncestors } from './family.ts'
import { keepAnimations } from './keep-animations.ts'
import { isBoneTimeline, rekey } from './rekey.ts'
import { localFor, poseAllBones, refuseFlattened, spaceOf, worldFor } from './world-locals.ts'

/**
 * Hangs the bones on `parent` so that nothing moves in the pose of that moment. Their keys are carried into the new
 * parent's space. With `animations`, nothing moves in the setup pose or in any animation.
 */
export function reparentBones(
  rig: Rig,
  ids: readonly Id[],
  parent: Id | null,
  moment: Moment = SETUP,
  keep: { readonly animations?: boolean } = {},
): Rig {
  const moved = [...new Set(ids)].filter((id) => byId(rig.bones, id).parent !== parent)
  if (moved.length === 0) return rig
  requireFreeToMove(rig, moved, parent)
  const poser = poseAllBones(rig, keep.animations ? { ...SETUP, skins: moment.skins } : moment)
  const carried = (id: Id, local: Transform): Transform => {
    const bone = byId(rig.bones, id)
    const world = worldFor(spaceOf(poser, bone.parent), local, bone)
    return localFor(spaceOf(poser, parent), world, local, bone) ?? refuseFlattened(bone.name)
  }
  const bones = rig.bones.map((bone) => {
    if (!moved.includes(bone.id)) return bone
    return { ...bone, parent, setup: patched(bone.setup, differences(carried(bone.id, bone.setup), bone.setup)) }
  })
  const next = { ...rig, bones: parentsFirst(bones) }
  if (keep.animations) return keepAnimations(rig, next, new Map(), moment)
  const keyed = rig.animations.filter(({ timelines }) =>
    timelines.some((timeline) => isBoneTimeline(timeline) && moved.includes(timeline.bone)),
  )
  return rekey(rig, next, moved, keyed, (old, id) => carried(id, localOf(old, id)), moment)
}

function requireFreeToMove(rig: Rig, ids: readonly Id[], parent: Id | null): void {
  const loop = parent === null ? undefined : withAncestors(rig, parent).find(({ id }) => ids.includes(id))
  if (loop) throw new EditError(`"${loop.name}" cannot hang on itself or on a bone below it. Choose another parent.`)
  for (const constraint of rig.constraints) {
    if (constraint.kind !== 'ik') continue
    const links = constraint.bones.slice(1).map((id, at) => [constraint.bones[at], id])
    const broken = links.find(([above, below]) => !staysBelow(rig, ids, parent, above, below))
    if (!broken) continue
    const [upper, lower] = broken.map((id) => byId(rig.bones, id).name)
    throw new EditError(
      `The IK constraint "${constraint.name}" needs "${lower}" to hang on "${upper}". Delete it first.`,
    )
  }
}

/** In 2D the two bones of an IK are parent and child. In 3D others may lie between. */
function staysBelow(rig: Rig, moved: readonly Id[], parent: Id | null, above: Id, below: Id): boolean {
  if (rig.space === '2d') return !moved.includes(below)
  let bone: Id | null = below
  while (bone !== null && bone !== above) bone = moved.includes(bone) ? parent : byId(rig.bones, bone).parent
  return bone === above || !withAncestors(rig, below).some(({ id }) => id === above)
}
