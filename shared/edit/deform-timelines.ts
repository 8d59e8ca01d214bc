import type { DeformTimeline } from '../rig/animation.ts'
import type { Attachment } from '../rig/attachment.ts'
import type { Id } from '../rig/id.ts'
import { byId } from '../rig/queries.ts'
import type { Rig } from '../rig/rig.ts'
import { mapTimelines } from './replace.ts'

/** Changes the deform keys of any attachment with vertices, and of the meshes linked to it, in every animation. */
export function mapDeforms(rig: Rig, id: Id, change: (timeline: DeformTimeline) => DeformTimeline): Rig {
  const isOwn = (keyed: Attachment): boolean => keyed.id === id || (keyed.kind === 'linkedMesh' && keyed.source === id)
  return mapTimelines(rig, (timeline) =>
    timeline.kind === 'deform' && isOwn(byId(rig.attachments, timeline.attachment)) ? change(timeline) : timeline,
  )
}
