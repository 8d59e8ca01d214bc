import { EditError } from '../../base/errors.ts'
import type { Poser } from '../../pose/poser.ts'
import type { Animation, Timeline } from '../../rig/animation.ts'
import type { Id } from '../../rig/id.ts'
import { byId, placementsOf } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { poserFor, type Moment } from '../moment.ts'

/** A moment, with what else may have shaped the pose on screen. */
export interface BindMoment extends Moment {
  readonly physics?: boolean
  /** The moment's animation, with a pose that is not keyed yet. */
  readonly shown?: Animation
}

export function slotBoneOf(rig: Rig, attachment: Id): Id | null {
  return placementsOf(rig).get(attachment)?.slot.bone ?? null
}

export function poseForBinding(rig: Rig, { animation, time, skins, physics, shown }: BindMoment): Poser {
  const poser = poserFor(rig, skins)
  if (animation === null) return poser
  const keyed = byId(rig.animations, animation)
  const isDeform = (timeline: Timeline): boolean => timeline.kind === 'deform'
  // The rig's own deform keys count, since an edit of several meshes rewrites them as it goes.
  const timelines = shown && [...shown.timelines.filter((line) => !isDeform(line)), ...keyed.timelines.filter(isDeform)]
  const played = timelines ? { ...shown, timelines } : keyed
  if (physics) poser.seekWithPhysics(played, time)
  else poser.seek(played, time)
  return poser
}

/** The pose of the moment. If the attachment needs bones of skins that are not worn, those skins are put on for it. */
export function poseReaching(
  rig: Rig,
  moment: BindMoment,
  id: Id,
  further: readonly Id[] = [],
  poser: Poser = poseForBinding(rig, moment),
): Poser {
  const attachment = byId(rig.attachments, id)
  const bound = 'binding' in attachment ? (attachment.binding?.bones.map(({ bone }) => bone) ?? []) : []
  const needed = [...bound, ...further, slotBoneOf(rig, id)].filter((bone) => bone !== null)
  const reaches = (tried: Poser): boolean => needed.every((bone) => tried.isBoneActive(bone))
  if (reaches(poser)) return poser

  const own = rig.skins.slice(1).filter(({ entries }) => entries.some((entry) => entry.attachment === id))
  const dressed = { ...moment, skins: [...(moment.skins ?? []), ...own.map((skin) => skin.id)] }
  const wearing = poseForBinding(rig, dressed)
  if (reaches(wearing)) return wearing
  return poseForBinding({ ...rig, bones: rig.bones.map((bone) => ({ ...bone, needsSkin: false })) }, dressed)
}

/** A deform that is only on screen would be applied a second time on top of the new shape. */
export function requireKeyedDeforms(rig: Rig, { animation, shown }: BindMoment): void {
  if (animation === null || !shown) return
  const keyed = new Set(byId(rig.animations, animation).timelines)
  if (shown.timelines.some((timeline) => timeline.kind === 'deform' && !keyed.has(timeline))) {
    throw new EditError('Some vertices were moved without a key. Key them first.')
  }
}
