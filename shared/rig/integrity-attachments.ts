import { LIMITS } from '../base/limits.ts'
import type { Attachment, MeshAttachment, Sprite } from './attachment.ts'
import type { Anchor, Binding } from './binding.ts'
import type { Place } from './place.ts'
import { meshesOf } from './queries.ts'
import type { Rig } from './rig.ts'
import { CHUNK_VERTICES, type Weights } from './weights.ts'

export function checkAttachments(rig: Rig, list: Place): void {
  if (rig.attachments.reduce((sum, attachment) => sum + pointCountOf(attachment), 0) > LIMITS.vertices) {
    list.fail('holds more than the limit of 5 million vertices')
  }
  const meshes = meshesOf(rig)
  list.each(rig.attachments, (attachment, place) => {
    if ('sprite' in attachment && attachment.sprite) checkSprite(rig, attachment.sprite, place.at('sprite'))
    if ('positions' in attachment)
      place.at('positions').groups(attachment.positions, attachment.kind === 'path' ? 9 : 3)
    if (attachment.kind === 'mesh') checkMesh(rig, attachment, place)
    if (attachment.kind === 'linkedMesh') place.at('source').refersTo(meshes, attachment.source, 'a mesh')
    if (attachment.kind === 'clipping') place.at('endSlot').refersTo(rig.slots, attachment.endSlot, 'a slot')
    if (attachment.kind === 'path') place.at('lengths').hasLength(attachment.lengths, attachment.positions.length / 9)
    if ('binding' in attachment && attachment.binding) {
      checkBinding(rig, attachment.binding, pointCountOf(attachment), place.at('binding'))
    }
  })
}

/** The vertices or points that the attachment itself holds. */
export function pointCountOf(attachment: Attachment): number {
  if (attachment.kind === 'mesh') return attachment.surface.positions.length / 3
  return 'positions' in attachment ? attachment.positions.length / 3 : 0
}

export function influenceCountOf(weights: Weights): number {
  return weights.reduce((sum, chunk) => sum + chunk.bones.length, 0)
}

function checkSprite(rig: Rig, { images, sequence }: Sprite, place: Place): void {
  if (!sequence) place.at('images').hasLength(images, 1)
  else if (images.length === 0) place.at('images').fail('should hold at least one frame')
  place.at('images').allReferTo(rig.images, images, 'an image')
}

function checkMesh(rig: Rig, { surface, morphs, parts, outlineCount }: MeshAttachment, place: Place): void {
  const field = (name: keyof typeof surface): Place => place.at('surface', name)
  const vertexCount = field('positions').groups(surface.positions, 3)
  const triangleCount = field('triangles').groups(surface.triangles, 3)
  const wedgeCount = surface.wedgeVertices.length
  field('wedgeVertices').allBelow(surface.wedgeVertices, vertexCount)
  field('triangles').allBelow(surface.triangles, wedgeCount)
  field('drawnEdges').hasLength(surface.drawnEdges, triangleCount)
  if (rig.space === '3d' && !surface.normals) field('normals').fail('is needed in a 3D rig')
  field('normals').hasLength(surface.normals, wedgeCount * 3)
  field('uvs').hasLength(surface.uvs, wedgeCount * 2)
  field('colors').hasLength(surface.colors, wedgeCount * 4)
  if (outlineCount > vertexCount) place.at('outlineCount').fail(`is more than the ${vertexCount} vertices`)

  place.at('morphs').each(morphs, ({ offsets, normalOffsets }, morph) => {
    morph.at('offsets').hasLength(offsets, vertexCount * 3)
    morph.at('normalOffsets').hasLength(normalOffsets, wedgeCount * 3)
  })
  place
    .at('parts')
    .each(parts, ({ material }, part) => part.at('material').refersTo(rig.materials, material, 'a material'))
  const covered = parts.reduce((sum, part) => sum + part.triangleCount, 0)
  if (rig.space === '3d' && covered !== triangleCount) {
    place.at('parts').fail(`covers ${covered} triangles, but the mesh has ${triangleCount}`)
  }
}

function checkBinding(rig: Rig, binding: Binding, vertexCount: number, place: Place): void {
  const { bones, recipe, weights, coverage, corrections } = binding
  const bound = place.at('bones')
  bound.hasNoRepeats(bones.map(({ bone }) => bone))
  const boundBones = bones.map(({ bone }, index) => bound.at(index, 'bone').find(rig.bones, bone, 'a bone'))
  const check = (chunks: Weights, where: Place): void => checkWeights(chunks, vertexCount, bones.length, where)

  check(weights, place.at('weights'))
  if (recipe.painted) check(recipe.painted, place.at('recipe', 'painted'))
  const base = place.at('recipe', 'base')
  if ('weights' in recipe.base) check(recipe.base.weights, base.at('weights'))
  if (recipe.base.kind === 'rigid') base.at('bone').refersTo(boundBones, recipe.base.bone, 'a bound bone')
  place.at('recipe', 'anchors').each(recipe.anchors, (anchor, where) => {
    where.at('bone').refersTo(boundBones, anchor.bone, 'a bound bone')
    checkShape(anchor, where.at('shape'))
  })
  place.at('coverage', 'uncovered').allBelow(coverage.uncovered, vertexCount)
  place.at('corrections').hasLength(corrections, influenceCountOf(weights) * 2)
}

function checkShape({ shape }: Anchor, place: Place): void {
  const pointCount = place.at('points').groups(shape.points, 3)
  if (shape.kind === 'polygon') return
  place.at('triangles').allBelow(shape.triangles, pointCount)
  place.at('drawnEdges').hasLength(shape.drawnEdges, place.at('triangles').groups(shape.triangles, 3))
}

function checkWeights(weights: Weights, vertexCount: number, boneCount: number, place: Place): void {
  place.hasLength(weights, Math.ceil(vertexCount / CHUNK_VERTICES))
  place.each(weights, ({ starts, bones, values }, chunk, index) => {
    chunk.at('starts').hasLength(starts, Math.min(CHUNK_VERTICES, vertexCount - index * CHUNK_VERTICES) + 1)
    if (starts[0] !== 0) chunk.at('starts', 0).fail('should be 0')
    chunk.at('starts').neverFalls(starts)
    chunk.at('bones').hasLength(bones, starts[starts.length - 1])
    chunk.at('bones').allBelow(bones, boneCount)
    chunk.at('values').hasLength(values, bones.length)
  })
}
