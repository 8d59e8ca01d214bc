import type { DeformTimeline, Timeline } from '../rig/animation.ts'
import type { Id } from '../rig/id.ts'
import { byId } from '../rig/queries.ts'
import type { Rig } from '../rig/rig.ts'
import { sourceMeshOf } from '../rig/shapes.ts'
import { patched } from './replace.ts'

/** Changes the deform keys of a mesh and of the meshes linked to it, in every animation. */
export function mapDeforms(rig: Rig, mesh: Id, change: (timeline: DeformTimeline) => DeformTimeline): Rig {
  const changeOwn = (timeline: Timeline): Timeline =>
    timeline.kind === 'deform' && sourceMeshOf(rig, byId(rig.attachments, timeline.attachment))?.id === mesh
      ? change(timeline)
      : timeline
  return patched(rig, {
    animations: rig.animations.map((animation) =>
      patched(animation, { timelines: animation.timelines.map(changeOwn) }),
    ),
  })
}
