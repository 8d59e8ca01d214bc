import { skinMatrixOf } from '../../../shared/bind/rebase.ts'
import { anchorById } from '../../../shared/edit/zones.ts'
import { boxDiagonal, boxOf, type Box } from '../../../shared/math/box.ts'
import { transformPoints } from '../../../shared/math/mat4.ts'
import { add, pointAt, subtract, type Vec3 } from '../../../shared/math/vec3.ts'
import type { Poser } from '../../../shared/pose/poser.ts'
import type { Id } from '../../../shared/rig/id.ts'
import { byId } from '../../../shared/rig/queries.ts'
import { usePlayback } from '../state/playback.ts'
import { useProject } from '../state/project.ts'
import { useSelection } from '../state/selection.ts'
import { useSource } from '../state/source.ts'
import { useView } from '../state/view.ts'
import { framed } from './orbit.ts'
import { poseBone } from './stage.ts'

/** How far the import report reaches in from the left, less the margin that framing leaves anyway. */
const REPORT_PIXELS = 240
/** As a share of the model's size. */
const SURROUNDINGS = 0.12

/** Round the visible art, or round the bones when there is none. Control bones often lie far outside the character. */
export function boundsOf(poser: Poser): Box {
  const art = poser.skin().filter(({ color }) => color[3] > 0)
  if (art.length > 0) return boxOf(...art.map(({ vertices }) => vertices))
  const bones = poser.rig.bones.filter(({ id }) => poser.isBoneActive(id)).map((bone) => poseBone(poser, bone))
  return boxOf(bones.flatMap(({ head, tail }) => [...head, ...tail]))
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
    ...selection.attachments.map((id) => poser.verticesOf(id)),
    ...slots.filter(({ slot }) => selection.ids.has(slot.id)).map(({ vertices }) => vertices),
  ]
  const vertices = slots.flatMap(({ attachment, vertices: all }) =>
    Array.from(selection.vertices.get(attachment.id) ?? [], (vertex) => pointAt(all, vertex)).flat(),
  )
  if (things.length > 0) frame(boxOf(...things))
  else if (vertices.length > 0) frame(boxOf(vertices))
  else frameAll()
}

/** Shows enough round the vertices to tell where on the model they are. */
export function frameVertices(mesh: Id, vertices: Uint32Array): void {
  const poser = usePlayback().posed()
  const all = poser.verticesOf(mesh)
  const { min, max } = boxOf(Array.from(vertices, (vertex) => pointAt(all, vertex)).flat())
  const reach = SURROUNDINGS * boxDiagonal(boundsOf(poser))
  const margin: Vec3 = [reach, reach, poser.rig.space === '3d' ? reach : 0]
  frame(boxOf(subtract(min, margin), add(max, margin)))
}

function frame(box: Box): void {
  const view = useView()
  const { width, height } = view.size
  const { isReportOpen, report } = useSource()
  const isReportTall = isReportOpen && (useProject().rig.space === '3d' || report?.warnings.length !== 0)
  const freeWidth = isReportTall ? Math.max(width * 0.4, width - 2 * REPORT_PIXELS) : width
  view.orbit = framed(view.orbit, box, freeWidth / height)
}
