import { skinMatrixOf } from '../../../shared/bind/rebase.ts'
import { anchorById } from '../../../shared/edit/zones.ts'
import { boxOf, type Box } from '../../../shared/math/box.ts'
import { transformPoints } from '../../../shared/math/mat4.ts'
import { add, pointAt, subtract, type Vec3 } from '../../../shared/math/vec3.ts'
import type { Poser } from '../../../shared/pose/poser.ts'
import type { Id } from '../../../shared/rig/id.ts'
import { byId } from '../../../shared/rig/queries.ts'
import { usePlayback } from '../state/playback.ts'
import { useSelection } from '../state/selection.ts'
import { useView } from '../state/view.ts'
import { framed } from './orbit.ts'
import { poseBone } from './stage.ts'

/** Round the visible meshes and all the bones. */
export function boundsOf(poser: Poser): Box {
  const joints = poser.rig.bones.map((bone) => poseBone(poser, bone)).flatMap(({ head, tail }) => [...head, ...tail])
  return boxOf(joints, ...poser.skin().map(({ vertices }) => vertices))
}

export function anchorPointsInPose(poser: Poser, id: Id): Float32Array {
  const { mesh, anchor } = anchorById(poser.rig, id)
  return transformPoints(skinMatrixOf(poser, mesh.binding, anchor.bone), anchor.shape.points)
}

export function frameAll(): void {
  frame(boundsOf(usePlayback().posed()))
}

export function frameSelection(): void {
  const poser = usePlayback().posed()
  const selection = useSelection()
  const slots = poser.skin()
  const bones = selection.bones.flatMap((id) => {
    const { bone, head, tail, size } = poseBone(poser, byId(poser.rig.bones, id))
    const reach = size * Math.max(bone.length / 2, bone.capsule.headRadius, bone.capsule.tailRadius)
    const margin: Vec3 = [reach, reach, reach]
    return [head, tail].flatMap((end) => [add(end, margin), subtract(end, margin)])
  })
  const things = [
    ...bones,
    ...selection.anchors.map((id) => anchorPointsInPose(poser, id)),
    ...slots.filter(({ attachment }) => selection.ids.has(attachment.id)).map(({ vertices }) => vertices),
  ]
  const vertices = slots.flatMap(({ attachment, vertices: all }) =>
    Array.from(selection.vertices.get(attachment.id) ?? [], (vertex) => pointAt(all, vertex)).flat(),
  )
  if (things.length > 0) frame(boxOf(...things))
  else if (vertices.length > 0) frame(boxOf(vertices))
  else frameAll()
}

function frame(box: Box): void {
  const view = useView()
  view.orbit = framed(view.orbit, box, view.aspect)
}
