import { resolve } from '../../../shared/bind/create-binding.ts'
import { addAnimation } from '../../../shared/edit/animations.ts'
import { addBindings } from '../../../shared/edit/binding/bind.ts'
import { addBone } from '../../../shared/edit/bones/add-bone.ts'
import { addArt } from '../../../shared/edit/images/add-art.ts'
import { regionToMesh } from '../../../shared/edit/mesh/convert.ts'
import { remesh } from '../../../shared/edit/mesh/remesh.ts'
import { poseAt, type Moment } from '../../../shared/edit/moment.ts'
import { transformAttachment } from '../../../shared/edit/parts/place-attachment.ts'
import { shiftBones } from '../../../shared/edit/pose-bones.ts'
import { withAnimation, withAttachment } from '../../../shared/edit/replace.ts'
import { showPlaceholder } from '../../../shared/edit/slots.ts'
import type { Point } from '../../../shared/geometry/plane.ts'
import { composeMatrix } from '../../../shared/math/mat4.ts'
import type { RegionAttachment } from '../../../shared/rig/attachment.ts'
import type { Id } from '../../../shared/rig/id.ts'
import { byId, byName, meshById, vertexCountOf, type BoundMesh } from '../../../shared/rig/queries.ts'
import { emptyRig, type Rig } from '../../../shared/rig/rig.ts'
import { WeightsBuilder } from '../../../shared/rig/weights.ts'
import { BODY, WING_DOWN, WING_UP, type Drawing } from './art.ts'
import { paintCutouts } from './cutout.ts'

/** How far the unfinished bird's raised wing lies from its shoulder. */
export const WING_ASTRAY = [-110, 110] as const

/** Per frame: how far the wing bone is above its setup place, and how far the body is. */
const WING_RISE = [0, 35, 120, 295, 405, 450, 410, 300, 120, 30, 0]
const BODY_RISE = [0, 3, 1, -6, -14, -20, -22, -19, -13, -6, 0]

function frameOf(rig: Rig, frame: number): Moment {
  return { animation: rig.animations[0].id, time: frame / rig.frameRate }
}

function addDrawing(rig: Rig, { name, frame, cutouts }: Drawing, slot?: Id): Rig {
  const picture = paintCutouts(frame, cutouts)
  const source = { file: '', checksum: 0, canvasWidth: 0, canvasHeight: 0, left: 0, top: 0 }
  const [x, y] = [frame.left + frame.width / 2, frame.bottom + frame.height / 2]
  const art = { name, picture, source, x, y, opacity: 1, isVisible: !slot, blend: 'normal' } as const
  const { rig: added, attachments } = addArt(rig, [art], { slot })
  const region = byId(added.attachments, attachments[0]) as RegionAttachment
  const sized = { ...region, sprite: { ...region.sprite, width: frame.width, height: frame.height } }
  // The pictures have no files of their own to be reloaded from.
  const images = added.images.map((image) => ({ ...image, source: undefined }))
  if (name === BODY.name) return withAttachment({ ...added, images }, sized)

  const { width, height } = picture
  const row = (top: number): Point[] => [0, 1, 2, 3].map((column) => [(column * width) / 3, top])
  const points = [...row(height), ...row(0).reverse()]
  const meshed = regionToMesh(withAttachment({ ...added, images }, sized), region.id)
  return remesh(meshed, region.id, { points, outlineCount: points.length, edges: [] })
}

/** Binds a wing in that pose. The row of vertices at the shoulder goes to the body, and the other to the wing bone. */
function bindWing(rig: Rig, name: string, pose?: Moment): Rig {
  const { id } = byName(rig.attachments, name, 'mesh')
  // Every vertex is pinned below, so there is nothing to solve.
  const bound = addBindings(rig, { meshes: [id], pose }).rig
  const mesh = meshById(bound, id) as BoundMesh
  const shoulder = poseAt(rig, pose).boneMatrix(rig.bones[0].id)[13]
  const painted = new WeightsBuilder()
  for (let vertex = 0; vertex < vertexCountOf(mesh); vertex++) {
    painted.add(Math.abs(mesh.surface.positions[vertex * 3 + 1] - shoulder) < 100 ? 0 : 1, 1)
    painted.endVertex()
  }
  return withAttachment(bound, resolve(bound.bones, mesh, { ...mesh.binding.recipe, painted: painted.finish() }))
}

/** The unfinished bird lacks only the place and the binding of its raised wing. */
export function makeBirds(): { finished: Rig; unfinished: Rig } {
  const blank = { ...emptyRig('bird', '2d'), frameRate: 15 }
  const body = addBone(blank, { name: 'body', parent: null, head: [-60, 0, 0], tail: [90, 0, 0] })
  const wing = addBone(body.rig, { name: 'wing', parent: body.id, head: [-70, -210, 0], tail: [20, -210, 0] })
  const bones = wing.rig.bones.map((bone) => ({ ...bone, capsule: { headRadius: 110, tailRadius: 110 } }))
  let rig = addDrawing(addDrawing({ ...wing.rig, bones }, BODY), WING_DOWN)
  const slot = rig.slots[1].id
  rig = addAnimation(addDrawing(rig, WING_UP, slot))
  rig = { ...rig, slots: rig.slots.map((own) => ({ ...own, name: own.id === slot ? 'wings' : 'bird' })) }
  rig = withAnimation(rig, { ...rig.animations[0], name: 'fly', duration: 10 / rig.frameRate })

  const [down, up] = byId(rig.slots, slot).placeholders
  for (let frame = 1; frame < WING_RISE.length; frame++) {
    const moment = frameOf(rig, frame)
    rig = shiftBones(rig, [wing.id], [0, WING_RISE[frame] - WING_RISE[frame - 1], 0], moment)
    rig = shiftBones(rig, [body.id], [0, BODY_RISE[frame] - BODY_RISE[frame - 1], 0], moment)
  }
  rig = showPlaceholder(showPlaceholder(rig, slot, up.id, frameOf(rig, 3)), slot, down.id, frameOf(rig, 8))
  rig = bindWing(rig, WING_DOWN.name)
  const { id } = byName(rig.attachments, WING_UP.name, 'mesh')
  return {
    finished: bindWing(rig, WING_UP.name, frameOf(rig, 5)),
    unfinished: transformAttachment(rig, id, composeMatrix([...WING_ASTRAY, 0])),
  }
}
