import { groupBy, range } from '../../base/arrays.ts'
import { EditError } from '../../base/errors.ts'
import { memoize } from '../../base/memo.ts'
import { contentsOfAnchors } from '../../bind/anchor-contents.ts'
import { solveRecipe } from '../../bind/solve-recipe.ts'
import { DisjointSets } from '../../geometry/disjoint-sets.ts'
import { gather } from '../../geometry/polygon-mesh.ts'
import type { Surface } from '../../geometry/surface.ts'
import type { DeformTimeline } from '../../rig/animation.ts'
import type { MeshAttachment } from '../../rig/attachment.ts'
import type { Id } from '../../rig/id.ts'
import { meshById, vertexCountOf } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { mapTimelines, withAttachment } from '../replace.ts'
import { duplicateIntoNewSlot } from './duplicate-parts.ts'
import { cutPiece, influencesAt, type Piece } from './mesh-piece.ts'
import { withOutlineFirst } from './outline-first.ts'
import { mapDeforms } from '../deform-timelines.ts'

/** More meshes than this would swamp the tree, and they nearly always mean that a model's faces were never welded. */
const MOST_PIECES = 1000

/** The groups of triangles that hang together by shared vertices. */
export const piecesOf = memoize(({ positions, triangles, wedgeVertices }: Surface): Piece[] => {
  const sets = new DisjointSets(positions.length / 3)
  const isUsed = new Uint8Array(positions.length / 3)
  for (let at = 0; at < triangles.length; at++) {
    sets.join(wedgeVertices[triangles[at - (at % 3)]], wedgeVertices[triangles[at]])
    isUsed[wedgeVertices[triangles[at]]] = 1
  }
  const used = range(isUsed.length).filter((vertex) => isUsed[vertex] === 1)
  const vertices = groupBy(used, (vertex) => sets.find(vertex))
  const groups = groupBy(range(triangles.length / 3), (triangle) => sets.find(wedgeVertices[triangles[triangle * 3]]))
  return [...groups].map(([root, own]) => ({ vertices: vertices.get(root) ?? [], triangles: own }))
})

export function whyNotSplit(rig: Rig, id: Id): string | undefined {
  const { name, surface } = meshById(rig, id)
  const { length } = piecesOf(surface)
  if (length < 2) return `"${name}" is all in one piece.`
  if (length > MOST_PIECES) return `"${name}" has ${length.toLocaleString('en')} loose parts; the limit is 1,000.`
  return whyShared(rig, id)
}

export function whyShared(rig: Rig, id: Id): string | undefined {
  const linked = rig.attachments.find((other) => other.kind === 'linkedMesh' && other.source === id)
  return linked && `"${linked.name}" shares the vertices of "${meshById(rig, id).name}". Unlink it first.`
}

/** Makes each loose part a mesh in a slot of its own, with its weights, anchors, morphs and keys. The first keeps the id. */
export function splitMesh(rig: Rig, id: Id): { rig: Rig; ids: Id[] } {
  const reason = whyNotSplit(rig, id)
  if (reason) throw new EditError(reason)
  const mesh = meshById(rig, id)
  const pieces = piecesOf(mesh.surface).map((piece) => {
    const ordered = rig.space === '2d' ? withOutlineFirst(mesh.surface, piece) : { ...piece, outlineCount: 0 }
    if (!ordered)
      throw new EditError(`A part of "${mesh.name}" has a hole or a pinch, and a 2D mesh needs one outline.`)
    return ordered
  })
  const anchorShapes = mesh.binding?.recipe.anchors.map(({ shape }) => shape) ?? []
  const held = contentsOfAnchors(anchorShapes, mesh.surface.positions).map(({ vertices }) => new Set(vertices))

  let next = rig
  const ids = [id]
  while (ids.length < pieces.length) {
    const copy = duplicateIntoNewSlot(next, ids[ids.length - 1])
    next = copy.rig
    ids.push(copy.id)
  }
  const dropped = new Set<Id>()
  pieces.forEach((piece, index) => {
    const whole = meshById(next, ids[index])
    const cut = cutPiece(whole, piece)
    const morphs = cut.morphs.filter(
      ({ offsets, normalOffsets }) => offsets.some(Boolean) || normalOffsets?.some(Boolean),
    )
    for (const morph of cut.morphs) if (!morphs.includes(morph)) dropped.add(morph.id)
    // An anchor that holds nothing stays with the first piece.
    const keepsAnchor = (at: number): boolean =>
      held[at].size === 0 ? index === 0 : piece.vertices.some((vertex) => held[at].has(vertex))
    const own = withAnchors(rig, { ...cut, morphs, outlineCount: piece.outlineCount }, keepsAnchor)
    next = mapDeforms(withAttachment(next, own), own.id, (timeline) => cutDeform(timeline, mesh, piece))
  })
  return { rig: mapTimelines(next, (line) => (line.kind === 'morph' && dropped.has(line.morph) ? [] : line)), ids }
}

/** Keeps some of the anchors and all the weights, and counts the coverage again. */
export function withAnchors(rig: Rig, mesh: MeshAttachment, keeps: (anchor: number) => boolean): MeshAttachment {
  const { binding } = mesh
  if (!binding) return mesh
  const recipe = { ...binding.recipe, anchors: binding.recipe.anchors.filter((_, at) => keeps(at)) }
  const { coverage } = solveRecipe(rig.bones, mesh.surface.positions, binding.bones, recipe)
  return { ...mesh, binding: { ...binding, recipe, coverage } }
}

function cutDeform(timeline: DeformTimeline, mesh: MeshAttachment, { vertices }: Piece): DeformTimeline {
  const keyCount = timeline.keys.times.length
  const own = timeline.per === 'vertex' ? vertices : influencesAt(mesh.binding?.weights ?? [], vertices)
  const size = timeline.per === 'vertex' ? vertexCountOf(mesh) : timeline.offsets.length / keyCount / 2
  const picks = range(keyCount).flatMap((key) => own.map((at) => key * size + at))
  return { ...timeline, offsets: gather(timeline.offsets, 2, picks) }
}
