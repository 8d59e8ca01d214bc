import { EditError } from '../../base/errors.ts'
import { isScaledToNothing } from '../../bind/create-binding.ts'
import type { Poser } from '../../pose/poser.ts'
import type { DeformTimeline } from '../../rig/animation.ts'
import type { Id } from '../../rig/id.ts'
import { byId, meshById, placementsOf } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { sourceMeshOf } from '../../rig/shapes.ts'
import { regionToMesh } from '../mesh/convert.ts'
import { findDeform, keyOwnerOf, offsetsOfKey, sampleDeform } from '../mesh/deform-keys.ts'
import { linksOf, unlinkMesh } from '../mesh/linked-meshes.ts'
import type { Moment } from '../moment.ts'
import { rebase } from '../rebase.ts'
import { withAnimation } from '../replace.ts'
import { slotBoneOf } from './bind-moment.ts'

/** Makes images meshes, and lets a linked mesh stand for its source. */
export function meshesToBind(rig: Rig, ids: readonly Id[]): { rig: Rig; meshes: Id[] } {
  const meshed = ids.reduce((next, id) => regionToMesh(next, id), rig)
  const sourceOf = (id: Id): Id => (sourceMeshOf(meshed, byId(meshed.attachments, id)) ?? meshById(meshed, id)).id
  const meshes = [...new Set(ids.map(sourceOf))]
  const strays = meshes.filter((id) => !meshById(meshed, id).binding).flatMap((id) => linksOnOtherBones(meshed, id))
  return { rig: strays.reduce((next, id) => unlinkMesh(next, id), meshed), meshes }
}

/** Without weights these lie elsewhere than their source, so they cannot share its vertices across a bind or unbind. */
export function linksOnOtherBones(rig: Rig, mesh: Id): Id[] {
  return linksOf(rig, mesh)
    .map(({ id }) => id)
    .filter((id) => slotBoneOf(rig, id) !== slotBoneOf(rig, mesh))
}

/** As `rebase`. Deform keys that did nothing but put the mesh in this place have done their job, and go. */
export function takePose(rig: Rig, poser: Poser, id: Id, moment: Moment): Rig {
  const { name, binding } = meshById(rig, id)
  const bone = slotBoneOf(rig, id)
  if (!binding && bone !== null && isScaledToNothing(poser.boneMatrix(bone))) {
    const boneName = byId(rig.bones, bone).name
    throw new EditError(`"${name}" hangs on "${boneName}", which is scaled to nothing here. Choose another pose.`)
  }
  const rebased = rebase(rig, poser, id)
  if (moment.animation === null || rebased === rig) return rebased
  const slot = placementsOf(rig).get(id)?.slot
  const shown = slot && poser.attachmentIn(slot.id)
  const deform = shown && keyOwnerOf(rig, shown.id) === id ? findDeform(rig, id, moment) : undefined
  if (!deform || !onlyPlaces(deform, moment.time)) return rebased
  const [animation, spent] = [byId(rebased.animations, moment.animation), findDeform(rebased, id, moment)]
  return withAnimation(rebased, { ...animation, timelines: animation.timelines.filter((line) => line !== spent) })
}

/** Whether one key holds the present shape, and the only other is the resting key that was made with it. */
function onlyPlaces(timeline: DeformTimeline, time: number): boolean {
  const { times } = timeline.keys
  const isResting = (key: number): boolean => offsetsOfKey(timeline, key).every((value) => value === 0)
  if (times.length > 2 || (times.length === 2 && !isResting(0)) || isResting(times.length - 1)) return false
  const present = sampleDeform(timeline, time)
  return offsetsOfKey(timeline, times.length - 1).every((value, at) => value === present[at])
}
