import { range } from '../../base/arrays.ts'
import { EditError } from '../../base/errors.ts'
import { listNames } from '../../base/words.ts'
import { boxDiagonal, boxOf } from '../../math/box.ts'
import { distance, pointAt } from '../../math/vec3.ts'
import type { MeshAttachment } from '../../rig/attachment.ts'
import type { Id } from '../../rig/id.ts'
import { byId, meshById, namesOf, vertexCountOf } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { joinChunks } from '../../rig/weights.ts'
import { poseAt, SETUP, type Moment } from '../moment.ts'
import { mapTimelines, withAttachment } from '../replace.ts'
import { inCommonSpace } from './common-space.ts'
import { dropMerged } from './drop-merged.ts'
import { isWeighedAlike, joinBindings } from './join-bindings.ts'
import { joinMorphs, joinSurfaces } from './join-surfaces.ts'
import { cutPiece } from './mesh-piece.ts'
import { withOutlineFirst } from './outline-first.ts'
import { skinOf } from './placeholders.ts'
import { placementOf } from './spaces.ts'
import { whyShared, withAnchors } from './split-mesh.ts'

/** As a share of the image, or of the mesh's size. */
const SAME_SPOT = 1e-4

/** The reasons that are quick to find. Whether 2D meshes make one outline shows only in merging them. */
export function whyNotMerged(rig: Rig, ids: readonly Id[]): string | undefined {
  const parts = ids.map((id) => byId(rig.attachments, id))
  if (parts.length < 2) return 'Select two or more meshes first.'
  const odd = parts.find(({ kind }) => kind !== 'mesh')
  if (odd) return `"${odd.name}" is not a mesh with vertices of its own.`
  const [first, ...others] = ids.map((id) => meshById(rig, id))
  for (const other of others) {
    const pair = `"${first.name}" and "${other.name}"`
    if (skinOf(rig, other.id) !== skinOf(rig, first.id)) return `${pair} are in different skins.`
    if (placementOf(rig, other.id).slot === placementOf(rig, first.id).slot) {
      return `${pair} take turns in one slot, so they are never shown together.`
    }
    if (other.sprite?.images.join() !== first.sprite?.images.join()) {
      return `${pair} show different images, and a 2D mesh has only one.`
    }
  }
  const deformed = parts.find(({ id }) =>
    rig.animations.some(({ timelines }) => timelines.some((line) => line.kind === 'deform' && line.attachment === id)),
  )
  if (deformed) return `"${deformed.name}" has deform keys, which would tear the seam. Delete them first.`
  return ids.map((id) => whyShared(rig, id)).find(Boolean)
}

/** Merges meshes into the first, with their materials, weights, anchors and morphs. Nothing moves at that moment. */
export function mergeMeshes(rig: Rig, ids: readonly Id[], moment: Moment = SETUP): { rig: Rig; warnings: string[] } {
  const reason = whyNotMerged(rig, ids)
  if (reason) throw new EditError(reason)
  const originals = ids.map((id) => meshById(rig, id))
  const slots = ids.map((id) => placementOf(rig, id).slot)
  const hangTogether = originals.every(({ binding }, at) => !binding && slots[at].bone === slots[0].bone)
  const common = hangTogether ? undefined : inCommonSpace(poseAt(rig, moment), ids)
  const meshes = common?.meshes ?? originals
  const { surface, parts } = joinSurfaces(meshes)
  const binding = common ? joinBindings(rig.bones, common.meshes, surface.positions) : null
  const skinning = originals.find((mesh) => mesh.binding)?.binding?.skinning ?? 'linear'
  const morphs = joinMorphs(rig, meshes)
  const joined = { ...meshes[0], surface, parts, morphs, binding: binding && { ...binding, skinning } }
  const merged = rig.space === '2d' ? weldFlat(rig, joined) : joined

  const lost = new Set(originals.flatMap((mesh) => mesh.morphs.map(({ id }) => id)))
  for (const { id } of morphs) lost.delete(id)
  const next = mapTimelines(withAttachment(rig, merged), (timeline) =>
    timeline.kind === 'morph' && lost.has(timeline.morph) ? [] : timeline,
  )

  const warnings: string[] = []
  if (common?.isRebased) warnings.push('Their bind poses differed, so the pose on screen is now the bind pose.')
  if (originals.some((mesh) => mesh.binding && mesh.binding.skinning !== skinning)) {
    warnings.push(`All of it now uses ${skinning === 'linear' ? 'linear' : 'dual quaternion'} skinning.`)
  }
  const switched = originals.slice(1).filter((_, at) => slots[at + 1].shown === null || hasKeys(rig, slots[at + 1].id))
  if (switched.length > 0) {
    warnings.push(`What was ${listNames(namesOf(switched))} is now shown and tinted with "${merged.name}".`)
  }
  return { rig: ids.slice(1).reduce(dropMerged, next), warnings }
}

function hasKeys(rig: Rig, slot: Id): boolean {
  return rig.animations.some(({ timelines }) => timelines.some((line) => 'slot' in line && line.slot === slot))
}

/** Joins the vertices that share a place, a place in the image and their weights, and puts the one outline first. */
function weldFlat(rig: Rig, mesh: MeshAttachment): MeshAttachment {
  const { positions, wedgeVertices, triangles, uvs } = mesh.surface
  const reach = SAME_SPOT * boxDiagonal(boxOf(positions))
  const influences = mesh.binding && joinChunks(mesh.binding.weights)
  const isTwin = (a: number, b: number): boolean =>
    (!uvs || Math.hypot(uvs[a * 2] - uvs[b * 2], uvs[a * 2 + 1] - uvs[b * 2 + 1]) <= SAME_SPOT) &&
    distance(pointAt(positions, wedgeVertices[a]), pointAt(positions, wedgeVertices[b])) <= reach &&
    (!influences || isWeighedAlike(influences, wedgeVertices[a], influences, wedgeVertices[b]))
  const wedges = range(wedgeVertices.length)
  const twins = wedges.map((wedge) => wedges.findIndex((other) => isTwin(other, wedge)))
  const surface = { ...mesh.surface, triangles: triangles.map((wedge) => twins[wedge]) }
  const used = new Set(surface.triangles.map((wedge) => wedgeVertices[wedge]))
  const vertices = range(vertexCountOf(mesh)).filter((vertex) => used.has(vertex))
  const piece = withOutlineFirst(surface, { vertices, triangles: range(triangles.length / 3) })
  if (!piece) {
    throw new EditError(
      'A 2D mesh has one outline, so the meshes must meet along an edge, with the same vertices and weights on it.',
    )
  }
  return withAnchors(rig, { ...cutPiece({ ...mesh, surface }, piece), outlineCount: piece.outlineCount }, () => true)
}
