import { Eraser, KeyRound, Link, LocateFixed, RefreshCw, Unlink } from '@lucide/vue'
import { count, listNames } from '../../../shared/base/words.ts'
import { reshapedMeshes } from '../../../shared/edit/auto/refresh.ts'
import { requireKeyedDeforms, type BindMoment } from '../../../shared/edit/binding/bind-moment.ts'
import { findBindMoment, keyBindPose } from '../../../shared/edit/binding/bind-pose.ts'
import { addBindings, isRigidPart, updateBindings } from '../../../shared/edit/binding/bind.ts'
import { resetBinding } from '../../../shared/edit/binding/reset.ts'
import type { Moment } from '../../../shared/edit/moment.ts'
import { unbindBones } from '../../../shared/edit/unbind.ts'
import type { Attachment } from '../../../shared/rig/attachment.ts'
import type { Id } from '../../../shared/rig/id.ts'
import { isBoundMesh, namesOf, type BoundMesh } from '../../../shared/rig/queries.ts'
import { shapeOf } from '../../../shared/rig/shapes.ts'
import { applyAutoEdit } from '../state/auto-edit.ts'
import { useNotices } from '../state/notices.ts'
import { usePlayback } from '../state/playback.ts'
import { useProject, type Edit } from '../state/project.ts'
import { useVisibility } from '../state/visibility.ts'
import { useWeighting } from '../state/weighting.ts'
import type { Command } from './command.ts'

/** The picked meshes and images or, with none picked, the meshes on screen that are not rigid parts. */
export function attachmentsToBind(): Attachment[] {
  const { rig } = useProject()
  const { attachments, meshes } = useWeighting()
  if (attachments.length === 0) return meshes.filter((mesh) => !isRigidPart(rig, mesh))
  return attachments.filter((attachment) => shapeOf(rig, attachment) && !useVisibility().locked.has(attachment.id))
}

function boundMeshes(): BoundMesh[] {
  return useWeighting().meshes.filter(isBoundMesh)
}

function idsOf(items: readonly { id: Id }[]): Id[] {
  return items.map(({ id }) => id)
}

export function needsOnePose(): string | undefined {
  return usePlayback().preview ? 'Leave the mix first, and go to one frame.' : undefined
}

function needsBoundMesh(): string | undefined {
  return boundMeshes().length === 0 ? 'Select a bound mesh first.' : undefined
}

function needsPickedMesh(): string | undefined {
  return useWeighting().attachments.length === 0 ? 'Select a bound mesh first.' : needsBoundMesh()
}

export function poseOnScreen(): BindMoment {
  const playback = usePlayback()
  playback.pause()
  const shown = useProject().unkeyedPose ? playback.shownAnimation : undefined
  return { ...playback.moment, physics: playback.simulates, shown }
}

/** These edits rewrite deform keys, which must reach the document while auto key is off too. */
function apply(label: string, change: Edit): boolean {
  const project = useProject()
  const before = project.rig
  project.edit(label, change, { editsKeys: true })
  return project.rig !== before
}

function goTo({ animation, time }: Moment): void {
  const playback = usePlayback()
  playback.preview = null
  if (animation === null) {
    playback.setMode('setup')
    return
  }
  playback.choose(animation)
  playback.goTo(time * useProject().rig.frameRate)
}

function keyPoseOf({ id }: BoundMesh): void {
  apply('Key Bind Pose', (rig) => keyBindPose(rig, id))
  const [animation] = useProject().rig.animations.slice(-1)
  goTo({ animation: animation.id, time: 0 })
  useNotices().say(`Added the animation "${animation.name}". Exports leave it out.`)
}

function bind(): Promise<void> {
  const [attachments, { bones }] = [attachmentsToBind(), useWeighting()]
  const options = { meshes: idsOf(attachments), bones: bones.length > 0 ? bones : undefined, pose: poseOnScreen() }
  const { rig, warnings } = addBindings(useProject().rig, options)
  const names = listNames(namesOf(attachments), 3)
  const target = bones.length > 0 ? count(bones.length, 'bone') : 'the bones that deform'
  return applyAutoEdit(
    'Bind',
    { draft: rig, meshes: reshapedMeshes(useProject().rig, rig) },
    {
      changed: [`Bound ${names} to ${target} in this pose.`, ...warnings.slice(0, 2)].join(' '),
      unchanged: `Nothing to add: ${names} and ${target} are bound in this pose already.`,
    },
  )
}

function bonesToUnbind(): Set<Id> {
  const { bones } = useWeighting()
  const bound = boundMeshes().flatMap(({ binding }) => binding.bones.map(({ bone }) => bone))
  return new Set(bones.length > 0 ? bound.filter((bone) => bones.includes(bone)) : bound)
}

export const BINDING_COMMANDS: readonly Command[] = [
  {
    id: 'weights.bind',
    title: 'Bind',
    description: 'Bind the picked meshes or images to the picked bones, or to all that deform, in the pose on screen.',
    icon: Link,
    shortcuts: ['Mod+B'],
    menu: ['Weights'],
    disabledReason() {
      if (useProject().rig.bones.length === 0) return 'The rig has no bones.'
      return attachmentsToBind().length === 0 ? 'Select an unlocked mesh or image first.' : needsOnePose()
    },
    run: bind,
  },
  {
    id: 'weights.updateBindings',
    title: 'Update Bindings',
    description: 'Make the pose and shape on screen the bind pose, so that changing weights moves nothing here.',
    icon: RefreshCw,
    menu: ['Weights'],
    contexts: ['attachment'],
    disabledReason: () => needsBoundMesh() ?? needsOnePose(),
    run() {
      const [meshes, pose] = [boundMeshes(), poseOnScreen()]
      const changed = apply('Update Bindings', (rig) => updateBindings(rig, idsOf(meshes), pose))
      useNotices().say(`This is ${changed ? 'now' : 'already'} the bind pose of ${listNames(namesOf(meshes), 3)}.`)
    },
  },
  {
    id: 'weights.unbind',
    title: 'Unbind',
    description: 'Take the picked bones, or all, out of the picked meshes. The vertices stay where they are.',
    icon: Unlink,
    menu: ['Weights'],
    contexts: ['attachment'],
    disabledReason: () =>
      needsPickedMesh() ?? (bonesToUnbind().size === 0 ? 'None of the picked bones is bound.' : needsOnePose()),
    run() {
      const [meshes, bones, pose] = [boundMeshes(), bonesToUnbind(), poseOnScreen()]
      requireKeyedDeforms(useProject().rig, pose)
      apply('Unbind', (rig) => meshes.reduce((next, { id }) => unbindBones(next, id, bones, pose), rig))
      useNotices().say(`Unbound ${count(bones.size, 'bone')} from ${listNames(namesOf(meshes), 3)}.`)
    },
  },
  {
    id: 'weights.resetBinding',
    title: 'Reset Binding',
    description: 'Remove all weights from the picked meshes, and return them to their undeformed shape.',
    icon: Eraser,
    menu: ['Weights'],
    disabledReason: needsPickedMesh,
    run() {
      const [meshes, { activeSkins }] = [boundMeshes(), usePlayback()]
      apply('Reset Binding', (rig) => meshes.reduce((next, { id }) => resetBinding(next, id, activeSkins), rig))
    },
  },
  {
    id: 'weights.goToBindPose',
    title: 'Go to Bind Pose',
    description: 'Show the pose that the mesh was bound in.',
    icon: LocateFixed,
    menu: ['Weights'],
    contexts: ['attachment'],
    disabledReason: needsBoundMesh,
    async run() {
      const [mesh] = boundMeshes().slice(-1)
      const moment = findBindMoment(useProject().rig, mesh.id, usePlayback().moment)
      if (moment) {
        useProject().dropUnkeyedPose()
        goTo(moment)
        useNotices().say(`This is the bind pose of "${mesh.name}".`)
        return
      }
      const lines = [`Neither the setup pose nor any frame shows the pose that "${mesh.name}" was bound in.`]
      const choice = await useNotices().ask('Key the bind pose as an animation?', lines, ['Cancel', 'Key it'])
      if (choice === 'Key it') keyPoseOf(mesh)
    },
  },
  {
    id: 'weights.keyBindPose',
    title: 'Key Bind Pose as Animation',
    description: 'Add an animation that holds the pose that the mesh was bound in.',
    icon: KeyRound,
    menu: ['Weights'],
    disabledReason: needsBoundMesh,
    run: () => keyPoseOf(boundMeshes().slice(-1)[0]),
  },
]
